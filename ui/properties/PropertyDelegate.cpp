#include "ui/properties/PropertyDelegate.h"

#include "ui/look/ChangeColours.h"
#include "ui/properties/FieldLayout.h"
#include "ui/properties/PropertyModel.h"

#include <QAbstractItemView>
#include <QLineEdit>
#include <QPainter>

namespace setpiece {
namespace {

using Editor = PropertyRow::Editor;

QColor inkFor(const PropertyRow& row, const QPalette& palette) {
    if (row.editor == Editor::Earlier)
        return colourOf(ObjectChange::Fate::Changed);
    return row.origin == PropertyRow::Origin::Inherited ? inheritedColour()
           : row.origin == PropertyRow::Origin::Default ? palette.color(QPalette::PlaceholderText)
                                                        : palette.color(QPalette::Text);
}

void drawElided(QPainter& painter, const QRect& rect, const QString& text) {
    painter.drawText(rect, Qt::AlignVCenter | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, rect.width()));
}

void paintCheck(QPainter& painter, const QRect& box, const PropertyRow& row,
                const QPalette& palette) {
    const QRectF square(box.left() + 0.5, box.center().y() - 6.5, 14, 14);
    painter.setPen(palette.color(QPalette::PlaceholderText));
    painter.setBrush(palette.alternateBase());
    painter.drawRoundedRect(square, 3, 3);
    painter.setPen(QPen(inkFor(row, palette), 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    const QPointF at = square.topLeft();
    if (row.mixed != 0)
        painter.drawLine(at + QPointF(4, 7), at + QPointF(10, 7));
    else if (row.value.asBool())
        painter.drawPolyline(
            QPolygonF({at + QPointF(3.5, 7.5), at + QPointF(6, 10), at + QPointF(10.5, 4.5)}));
}

const char* iconName(RowButton button) {
    constexpr std::array names{"reset", "add", "remove", "jump", "pick", "more"};
    return names[static_cast<std::size_t>(button)];
}

} // namespace

void PropertyDelegate::paintField(QPainter& painter, const QStyleOptionViewItem& option,
                                  const QModelIndex& index) const {
    const PropertyRow& row = m_model.rowAt(index);
    const FieldLayout layout(row, fieldRect(row, option.rect));
    const bool boxed = isEditableField(row) || row.editor == Editor::Layer ||
                       row.editor == Editor::Choice || row.editor == Editor::Link;
    const bool isList = row.editor == Editor::Choice || row.editor == Editor::Layer;
    const bool hasArrow =
        isList || (!layout.buttons.empty() && layout.buttons.back().first == RowButton::Suggest);
    for (std::size_t i = 0; i < layout.boxes.size(); ++i) {
        const QRect& box = layout.boxes[i];
        if (row.editor == Editor::Boolean) {
            paintCheck(painter, box, row, option.palette);
            continue;
        }
        const bool focused = option.state.testFlag(QStyle::State_HasFocus) &&
                             i == std::min(component, layout.boxes.size() - 1);
        painter.setPen(focused ? QPen(option.palette.link(), 1) : QPen(Qt::NoPen));
        painter.setBrush(option.palette.alternateBase());
        if (boxed)
            painter.drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
        if (layout.boxes.size() > 1) {
            painter.setPen(i < 3 ? axisColour(static_cast<int>(i))
                                 : option.palette.color(QPalette::PlaceholderText));
            painter.drawText(layout.grip(i), Qt::AlignCenter, QString(QChar("XYZW"[i])));
        }
        const bool leadsSomewhere =
            row.editor == Editor::ShowAll || (row.target != noObject && row.mixed == 0);
        const bool faint = row.mixed >> i & 1U || row.editor == Editor::List ||
                           row.editor == Editor::Null || row.editor == Editor::Link ||
                           row.editor == Editor::Backlink;
        painter.setPen(leadsSomewhere && row.origin == PropertyRow::Origin::Set
                           ? option.palette.color(QPalette::Link)
                       : faint && !leadsSomewhere ? option.palette.color(QPalette::PlaceholderText)
                                                  : inkFor(row, option.palette));
        const QRect room = box.adjusted(layout.boxes.size() > 1 ? layout.grip(i).width() : 5, 0,
                                        hasArrow ? -20 : -1, 0);
        const QString text = m_model.fieldText(row, i, false);
        drawElided(painter, room,
                   layout.boxes.size() > 1 ? fitted(text, painter.fontMetrics(), room.width())
                                           : text);
    }
    const auto paintIcon = [&](const char* name, const QPoint& centre) {
        icon(name, option.state.testFlag(QStyle::State_MouseOver) ? 0.95 : 0.5)
            .paint(&painter, QRect(centre - QPoint(7, 7), QSize(16, 16)));
    };
    if (row.editor == Editor::Earlier)
        paintIcon("undo",
                  {(layout.boxes[0].right() + option.rect.right()) / 2, option.rect.center().y()});
    if (isList)
        paintIcon("more", {layout.boxes[0].right() - 11, option.rect.center().y()});
    for (const auto& [button, rect] : layout.buttons) {
        // An override always shows its way back. Elsewhere that would be an arrow on every row.
        if (button != RowButton::Reset || row.overrides ||
            option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_Selected))
            paintIcon(iconName(button), rect.center());
    }
}

QString PropertyDelegate::labelOf(const QModelIndex& index, const QFontMetrics& metrics,
                                  int width) const {
    QString label = index.data().toString();
    if (metrics.horizontalAdvance(label) <= width)
        return label;
    constexpr int mostCompared = 100;
    QStringList others;
    for (int row = std::max(index.row() - mostCompared, 0);
         row < std::min(m_model.rowCount(index.parent()), index.row() + mostCompared); ++row) {
        if (const QString other = index.siblingAtRow(row).data().toString();
            other != label && other.left(2) == label.left(2))
            others << other;
    }
    return toldApart(label, others, metrics, width);
}

void PropertyDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                             const QModelIndex& index) const {
    const PropertyRow& row = m_model.rowAt(index);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    QFont font = option.font;
    font.setBold(row.editor == Editor::Section ||
                 (row.overrides && index.column() == PropertyModel::Label));
    font.setItalic(row.origin == PropertyRow::Origin::Inherited);
    painter->setFont(font);
    if (row.editor != Editor::Section && row.editor != Editor::Remark)
        painter->setClipRect(option.rect, Qt::IntersectClip);
    if (index.column() == PropertyModel::Field) {
        paintField(*painter, option, index);
    } else {
        painter->setPen(option.state.testFlag(QStyle::State_Selected)
                            ? option.palette.color(QPalette::Link)
                        : row.editor == Editor::Remark ? warningColour()
                                                       : inkFor(row, option.palette));
        const QRect room = option.rect.adjusted(2, 0, row.editor == Editor::Section ? 120 : -3, 0);
        drawElided(*painter, room, labelOf(index, painter->fontMetrics(), room.width()));
        if (row.standard && row.components() > 1) {
            // Each cell paints its own part of a field that reaches into the labels' column.
            const auto& view = *static_cast<const QAbstractItemView*>(option.widget);
            const QModelIndex field = index.siblingAtColumn(PropertyModel::Field);
            QStyleOptionViewItem wide = option;
            wide.rect = view.visualRect(field);
            wide.state.setFlag(QStyle::State_HasFocus,
                               view.hasFocus() && view.currentIndex() == field);
            font.setBold(false);
            painter->setFont(font);
            paintField(*painter, wide, field);
        }
    }
    painter->restore();
}

QSize PropertyDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex&) const {
    return {80, option.fontMetrics.height() + 9};
}

QWidget* PropertyDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem&,
                                        const QModelIndex&) const {
    auto* editor = new QLineEdit(parent);
    editor->setMaxLength(INT_MAX);
    return editor;
}

void PropertyDelegate::setEditorData(QWidget* editor, const QModelIndex& index) const {
    const PropertyRow& row = m_model.rowAt(index);
    static_cast<QLineEdit*>(editor)->setText(index.column() == PropertyModel::Label
                                                 ? QString::fromStdString(row.label)
                                                 : m_model.fieldText(row, component, true));
}

void PropertyDelegate::setModelData(QWidget* editor, QAbstractItemModel*,
                                    const QModelIndex& index) const {
    // A field shows a rounded number, so one that was only visited must store nothing.
    if (auto* line = static_cast<QLineEdit*>(editor); line->isModified()) {
        line->setModified(false);
        emit entered(index, line->text());
    }
}

void PropertyDelegate::updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                                            const QModelIndex& index) const {
    const FieldLayout layout(m_model.rowAt(index), fieldRect(m_model.rowAt(index), option.rect));
    editor->setGeometry(
        index.column() == PropertyModel::Label
            ? option.rect
            : layout.boxes[std::min(component, layout.boxes.size() - 1)].adjusted(-1, -1, 1, 1));
}

} // namespace setpiece
