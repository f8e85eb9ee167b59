#include "ui/properties/PropertyView.h"

#include "ui/Text.h"
#include "ui/properties/PropertyDelegate.h"

#include <QApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

namespace setpiece {

using Editor = PropertyRow::Editor;

PropertyView::PropertyView(Session& session, Viewport& viewport)
    : m_session(session), m_viewport(viewport), m_rows(new PropertyModel(session, this)),
      m_delegate(new PropertyDelegate(*m_rows, this)) {
    setModel(m_rows);
    setItemDelegate(m_delegate);
    setHeaderHidden(true);
    setUniformRowHeights(true);
    setIndentation(12);
    setFrameShape(NoFrame);
    setMouseTracking(true);
    setEditTriggers(NoEditTriggers);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    keepPlaceThroughResets();
    connect(m_delegate, &PropertyDelegate::entered, this,
            [this](const QModelIndex& index, const QString& text) {
                const QPoint below = this->viewport()->mapToGlobal(visualRect(index).bottomLeft());
                const auto explain = connect(
                    &m_session, &Session::told, this, [&](const QString& reason, bool refused) {
                        if (refused)
                            QToolTip::showText(below, asToolTip(reason), nullptr, {}, 5000);
                    });
                if (index.column() == PropertyModel::Label)
                    commandsFor(index).rename(text);
                else
                    commandsFor(index).enter(m_delegate->component, text);
                disconnect(explain);
            });
    connect(&session, &Session::settling, this, &PropertyView::finishTyping);
    connect(&session, &Session::revealed, this, &PropertyView::showField);
}

void PropertyView::keepPlaceThroughResets() {
    for (const auto signal : {&QTreeView::expanded, &QTreeView::collapsed}) {
        connect(this, signal, this, [this](const QModelIndex& index) {
            if (!m_restoring && !m_filtering)
                m_opened[keyOf(index)] = isExpanded(index);
        });
    }
    connect(m_rows, &QAbstractItemModel::modelAboutToBeReset, this, [this] {
        m_currentPath = currentIndex().isValid() ? m_rows->rowAt(currentIndex()).path : ValuePath();
        m_scroll = verticalScrollBar()->value();
    });
    connect(m_rows, &QAbstractItemModel::modelReset, this, [this] {
        m_restoring = true;
        restoreGroups({});
        setAutoScroll(false);
        setCurrentIndex(m_rows->indexOf(m_currentPath));
        setAutoScroll(true);
        doItemsLayout();
        verticalScrollBar()->setValue(m_scroll);
        m_restoring = false;
    });
}

QString PropertyView::keyOf(const QModelIndex& index) const {
    const PropertyRow& row = m_rows->rowAt(index);
    return QString::fromStdString(row.path.empty() ? '/' + row.label : joinPath(row.path));
}

void PropertyView::restoreGroups(const QModelIndex& parent) {
    for (int i = 0; i < m_rows->rowCount(parent); ++i) {
        const QModelIndex index = m_rows->index(i, 0, parent);
        const PropertyRow& row = m_rows->rowAt(index);
        if (row.children.empty())
            continue;
        const bool usually =
            row.editor == Editor::Section || (row.editor == Editor::Group && !row.isItem &&
                                              row.children.size() <= 8 && row.label != "tags");
        if (m_filtering ? row.editor != Editor::Vector : m_opened.value(keyOf(index), usually))
            expand(index);
        restoreGroups(index);
    }
}

void PropertyView::setFilter(const QString& text) {
    m_filtering = !text.trimmed().isEmpty();
    m_rows->setFilter(text);
}

void PropertyView::showField(const ValuePath& path) {
    const QModelIndex index = m_rows->indexOf(path);
    if (!index.isValid())
        return;
    scrollTo(index.siblingAtColumn(0));
    setCurrentIndex(index);
}

RowCommands PropertyView::commandsFor(const QModelIndex& index) {
    return {m_session, m_viewport, *this, m_rows->subject(), m_rows->rowAt(index)};
}

void PropertyView::finishTyping() {
    for (QLineEdit* editor : viewport()->findChildren<QLineEdit*>()) {
        if (editor->isVisible()) {
            commitData(editor);
            if (editor->isVisible())
                closeEditor(editor, QAbstractItemDelegate::NoHint);
        }
    }
    m_scrub.reset();
}

void PropertyView::open(const QModelIndex& field) {
    const PropertyRow& row = m_rows->rowAt(field);
    m_delegate->component = std::min(m_delegate->component, row.components() - 1);
    if (row.editor == Editor::ShowAll)
        m_rows->compareAll();
    else if (isEditableField(row) && row.value.text().find('\n') == std::string::npos)
        edit(field);
    else if (!row.children.empty())
        setExpanded(field.siblingAtColumn(0), !isExpanded(field.siblingAtColumn(0)));
    else
        commandsFor(field).activate(viewport()->mapToGlobal(visualRect(field).bottomLeft()));
}

std::optional<std::size_t> PropertyView::gripAt(const QPoint& position) const {
    const QModelIndex index = indexAt(position);
    if (!index.isValid() || !isNumeric(m_rows->rowAt(index)))
        return std::nullopt;
    const FieldLayout layout(m_rows->rowAt(index), visualRect(index));
    if (index.column() == PropertyModel::Label)
        return layout.boxes.size() == 1 ? std::optional<std::size_t>(0) : std::nullopt;
    for (std::size_t i = 0; i < layout.boxes.size(); ++i) {
        if (layout.grip(i).contains(position))
            return i;
    }
    return std::nullopt;
}

void PropertyView::mousePressEvent(QMouseEvent* event) {
    m_session.settle();
    const QPoint position = event->pos();
    const QModelIndex index = indexAt(position);
    if (!index.isValid() || event->button() != Qt::LeftButton)
        return;
    setCurrentIndex(index.siblingAtColumn(PropertyModel::Field));
    if (const auto component = gripAt(position)) {
        m_scrub = {commandsFor(index), *component, position.x()};
        return;
    }
    if (index.column() == PropertyModel::Label) {
        setExpanded(index, !isExpanded(index));
        return;
    }
    const FieldLayout layout(m_rows->rowAt(index), visualRect(index));
    for (const auto& [button, rect] : layout.buttons) {
        if (rect.contains(position)) {
            commandsFor(index).press(button,
                                     viewport()->mapToGlobal(visualRect(index).bottomLeft()));
            return;
        }
    }
    m_delegate->component = static_cast<std::size_t>(std::ranges::count_if(
        layout.boxes, [&](const QRect& box) { return box.right() < position.x(); }));
    if (m_delegate->component < layout.boxes.size())
        open(index);
}

void PropertyView::mouseMoveEvent(QMouseEvent* event) {
    if (!m_scrub) {
        viewport()->setCursor(gripAt(event->pos()) ? Qt::SizeHorCursor : Qt::ArrowCursor);
        return;
    }
    constexpr int pixelsPerStep = 4;
    const int steps = (event->pos().x() - m_scrub->lastX) / pixelsPerStep;
    if (steps == 0)
        return;
    m_scrub->lastX += steps * pixelsPerStep;
    m_scrub->steps += steps * (event->modifiers().testFlag(Qt::ShiftModifier)     ? 0.1
                               : event->modifiers().testFlag(Qt::ControlModifier) ? 10
                                                                                  : 1);
    m_scrub->commands.scrub(m_scrub->component, m_scrub->steps);
}

void PropertyView::mouseReleaseEvent(QMouseEvent*) {
    if (const std::optional<Scrub> scrub = std::exchange(m_scrub, std::nullopt))
        m_session.commitPreview(tr("Set ") + scrub->commands.stepName());
}

bool PropertyView::wantsKey(const QKeyEvent& event) const {
    if (!currentIndex().isValid() || event.modifiers().testFlag(Qt::ControlModifier))
        return false;
    const PropertyRow& row = m_rows->rowAt(currentIndex());
    return (event.key() == Qt::Key_Delete && !row.standard) ||
           (event.key() == Qt::Key_F2 && isCustomMember(row)) ||
           (event.key() == Qt::Key_Escape && (m_scrub || state() == EditingState)) ||
           (isNumeric(row) && event.text().size() == 1 &&
            QString("0123456789+-*/(.,").contains(event.text()));
}

bool PropertyView::event(QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride || !wantsKey(*static_cast<QKeyEvent*>(event)))
        return QTreeView::event(event);
    event->accept();
    return true;
}

void PropertyView::keyPressEvent(QKeyEvent* event) {
    const QModelIndex field = currentIndex().siblingAtColumn(PropertyModel::Field);
    const int key = event->key();
    if (!field.isValid() || state() == EditingState) {
        QTreeView::keyPressEvent(event);
        return;
    }
    if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space) {
        open(field);
    } else if (key == Qt::Key_Escape) {
        m_session.settle();
    } else if (key == Qt::Key_Delete) {
        commandsFor(field).remove();
    } else if (key == Qt::Key_F2) {
        edit(field.siblingAtColumn(PropertyModel::Label));
    } else if (event->modifiers().testFlag(Qt::AltModifier) &&
               (key == Qt::Key_Up || key == Qt::Key_Down) && m_rows->rowAt(field).isItem) {
        const ValuePath target =
            childPath(parentPath(m_rows->rowAt(field).path),
                      std::to_string(std::max(field.row() + (key == Qt::Key_Up ? -1 : 1), 0)));
        commandsFor(field).moveBy(key == Qt::Key_Up ? -1 : 1);
        showField(target);
    } else if (wantsKey(*event)) {
        open(field);
        if (QWidget* editor = indexWidget(field))
            QCoreApplication::sendEvent(editor, event);
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        setExpanded(field.siblingAtColumn(0), key == Qt::Key_Right);
    } else {
        QTreeView::keyPressEvent(event);
    }
}

void PropertyView::editNeighbour(int direction) {
    QModelIndex index = currentIndex().siblingAtColumn(0);
    std::size_t component = m_delegate->component + static_cast<std::size_t>(direction);
    while (index.isValid() && !(isEditableField(m_rows->rowAt(index)) &&
                                component < m_rows->rowAt(index).components())) {
        index = direction > 0 ? indexBelow(index) : indexAbove(index);
        component = direction > 0 || !index.isValid() ? 0 : m_rows->rowAt(index).components() - 1;
    }
    if (!index.isValid())
        return;
    m_delegate->component = component;
    setCurrentIndex(index.siblingAtColumn(PropertyModel::Field));
    open(currentIndex());
}

void PropertyView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    // An edit that changed the rows has taken its editor away already.
    if (state() == EditingState)
        QTreeView::closeEditor(editor, QAbstractItemDelegate::NoHint);
    else if (!QApplication::focusWidget() || hint != QAbstractItemDelegate::NoHint)
        setFocus();
    if (hint == QAbstractItemDelegate::EditNextItem ||
        hint == QAbstractItemDelegate::EditPreviousItem)
        editNeighbour(hint == QAbstractItemDelegate::EditNextItem ? 1 : -1);
}

void PropertyView::contextMenuEvent(QContextMenuEvent* event) {
    const QModelIndex index =
        event->reason() == QContextMenuEvent::Mouse ? indexAt(event->pos()) : currentIndex();
    if (!index.isValid())
        return;
    setCurrentIndex(index.siblingAtColumn(PropertyModel::Field));
    QMenu menu(this);
    commandsFor(index).fillMenu(
        menu, [this] { edit(currentIndex().siblingAtColumn(PropertyModel::Label)); });
    if (!menu.isEmpty())
        menu.exec(event->globalPos());
}

void PropertyView::resizeEvent(QResizeEvent* event) {
    header()->resizeSection(PropertyModel::Label, viewport()->width() * 43 / 100);
    QTreeView::resizeEvent(event);
}

void PropertyView::drawRow(QPainter* painter, const QStyleOptionViewItem& option,
                           const QModelIndex& index) const {
    if (m_rows->rowAt(index).editor == Editor::Section)
        painter->fillRect(option.rect.adjusted(0, 1, 0, -1), palette().window());
    // The fields show the focus themselves, and a bar of colour would hide inherited values'
    // colour.
    QStyleOptionViewItem plain = option;
    plain.palette.setBrush(QPalette::Highlight, Qt::transparent);
    QTreeView::drawRow(painter, plain, index);
}

} // namespace setpiece
