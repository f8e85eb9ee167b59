#include "ui/tree/ObjectTreeView.h"

#include "ui/look/ChangeColours.h"
#include "ui/look/Widgets.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QStyledItemDelegate>

namespace setpiece {
namespace {

/// An object's detail gets the room that its name leaves. A count is always shown.
class NameDelegate : public QStyledItemDelegate {
public:
    explicit NameDelegate(ObjectTreeModel& model) : QStyledItemDelegate(&model), m_model(model) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& given,
               const QModelIndex& index) const override {
        constexpr int gap = 10;
        QStyleOptionViewItem option = given;
        initStyleOption(&option, index);
        const QStyle& style = *option.widget->style();
        const QRect room = style.subElementRect(QStyle::SE_ItemViewItemText, &option, option.widget)
                               .adjusted(3, 0, -3, 0);
        if (const auto counts = index.data(ObjectTreeModel::changesRole).value<QList<int>>();
            !counts.isEmpty()) {
            paintWithChanges(*painter, option, room, counts, m_model.objectAt(index) != noObject);
            return;
        }
        const QString detail = index.data(ObjectTreeModel::detailRole).toString();
        const int wanted = given.fontMetrics.horizontalAdvance(detail) + 1;
        if (m_model.objectAt(index) == noObject)
            option.text = option.fontMetrics.elidedText(option.text, Qt::ElideMiddle,
                                                        room.width() - wanted - gap);
        style.drawControl(QStyle::CE_ItemViewItem, &option, painter, option.widget);

        const int left = room.width() - option.fontMetrics.horizontalAdvance(option.text) - gap;
        if (left < std::min(wanted - 1, 5 * gap))
            return;
        painter->save();
        painter->setPen(option.state.testFlag(QStyle::State_Selected)
                            ? given.palette.color(QPalette::HighlightedText)
                            : given.palette.color(QPalette::Disabled, QPalette::Text));
        painter->drawText(room, Qt::AlignRight | Qt::AlignVCenter,
                          given.fontMetrics.elidedText(detail, Qt::ElideRight, left + 2));
        painter->restore();
    }

private:
    /// The marks of a comparison take the place of the detail.
    static void paintWithChanges(QPainter& painter, QStyleOptionViewItem option, QRect room,
                                 const QList<int>& counts, bool isObject) {
        std::vector<std::pair<QString, QColor>> marks;
        int width = 0;
        for (int i = static_cast<int>(counts.size()); i-- > 0;) {
            const auto fate = static_cast<ObjectChange::Fate>(i);
            if (counts[i] == 0)
                continue;
            marks.emplace_back(' ' + signOf(fate) + (isObject ? "" : QString::number(counts[i])),
                               colourOf(fate));
            width += option.fontMetrics.horizontalAdvance(marks.back().first);
            if (isObject)
                option.palette.setColor(QPalette::Text, colourOf(fate));
        }
        option.text =
            option.fontMetrics.elidedText(option.text, Qt::ElideMiddle, room.width() - width);
        option.widget->style()->drawControl(QStyle::CE_ItemViewItem, &option, &painter,
                                            option.widget);
        painter.save();
        painter.setFont(option.font);
        for (const auto& [text, colour] : marks) {
            painter.setPen(option.state.testFlag(QStyle::State_Selected)
                               ? option.palette.color(QPalette::HighlightedText)
                               : colour);
            painter.drawText(room, Qt::AlignRight | Qt::AlignVCenter, text);
            room.setRight(room.right() - option.fontMetrics.horizontalAdvance(text));
        }
        painter.restore();
    }

    const ObjectTreeModel& m_model;
};

} // namespace

ObjectTreeView::ObjectTreeView(ObjectTreeModel& model, const Session& session) : m_objects(model) {
    setModel(&model);
    setItemDelegateForColumn(ObjectTreeModel::Name, new NameDelegate(model));
    setUpList(*this, "objectTree", ObjectTreeModel::Name);
    setIndentation(14);
    setTextElideMode(Qt::ElideMiddle);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(NoEditTriggers);
    setDragDropMode(InternalMove);
    setAutoExpandDelay(700);
    setContextMenuPolicy(Qt::CustomContextMenu);
    header()->setMinimumSectionSize(20);
    header()->resizeSection(ObjectTreeModel::Visible, 24);
    header()->resizeSection(ObjectTreeModel::Excluded, 24);
    connect(&session, &Session::settling, this, &ObjectTreeView::finishTyping);
}

void ObjectTreeView::mousePressEvent(QMouseEvent* event) {
    if (!toggles(*event))
        QTreeView::mousePressEvent(event);
}

void ObjectTreeView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!toggles(*event))
        QTreeView::mouseDoubleClickEvent(event);
}

void ObjectTreeView::mouseMoveEvent(QMouseEvent* event) {
    if (!m_pressToggled || event->buttons() == Qt::NoButton)
        QTreeView::mouseMoveEvent(event);
}

void ObjectTreeView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    QTreeView::closeEditor(editor, QAbstractItemDelegate::NoHint);
    if (hint != QAbstractItemDelegate::NoHint)
        emit renamingFinished();
}

void ObjectTreeView::finishTyping() {
    if (QWidget* editor = indexWidget(currentIndex().siblingAtColumn(ObjectTreeModel::Name))) {
        commitData(editor);
        closeEditor(editor, QAbstractItemDelegate::SubmitModelCache);
    }
}

bool ObjectTreeView::toggles(const QMouseEvent& event) {
    const QModelIndex index = indexAt(event.pos());
    m_pressToggled = event.button() == Qt::LeftButton && index.column() >= ObjectTreeModel::Visible;
    if (m_pressToggled)
        m_objects.toggle(index);
    return m_pressToggled;
}

} // namespace setpiece
