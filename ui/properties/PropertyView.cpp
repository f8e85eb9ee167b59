#include "ui/properties/PropertyView.h"

#include "ui/Text.h"
#include "ui/properties/PropertyDelegate.h"
#include "ui/viewport/Viewport.h"

#include <QApplication>
#include <QLineEdit>
#include <QMenu>
#include <QMouseEvent>
#include <QSettings>
#include <QToolTip>

namespace setpiece {

using Editor = PropertyRow::Editor;

constexpr auto labelShareKey = "window/labelShare";

PropertyView::PropertyView(Session& session, Viewport& viewport)
    : m_session(session), m_viewport(viewport), m_rows(new PropertyModel(session, this)),
      m_delegate(new PropertyDelegate(*m_rows, this)),
      m_labelShare(QSettings().value(labelShareKey, 0.48).toDouble()) {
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
    connect(&session, &Session::comparisonChanged, this, &PropertyView::followComparison);
}

void PropertyView::followComparison() {
    if (state() != EditingState)
        m_rows->followComparison();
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
    return {m_session, m_viewport, *this, *m_rows, m_rows->rowAt(index)};
}

void PropertyView::finishTyping() {
    for (QLineEdit* editor : viewport()->findChildren<QLineEdit*>()) {
        if (editor->isVisible()) {
            commitData(editor);
            if (editor->isVisible())
                closeEditor(editor, QAbstractItemDelegate::NoHint);
            m_viewport.setFocus();
        }
    }
    m_scrub.reset();
}

void PropertyView::open(const QModelIndex& field) {
    const PropertyRow& row = m_rows->rowAt(field);
    m_delegate->component = std::min(m_delegate->component, row.components() - 1);
    if (row.editor == Editor::ShowAll)
        m_rows->compareAll();
    else if (row.editor == Editor::Earlier)
        m_rows->takeBack(field);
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
    m_viewport.setFocus();
    m_draggingDivider = event->button() == Qt::LeftButton && isOnDivider(position);
    if (!index.isValid() || event->button() != Qt::LeftButton || m_draggingDivider)
        return;
    setCurrentIndex(index.siblingAtColumn(PropertyModel::Field));
    if (const auto component = gripAt(position)) {
        m_scrub = {commandsFor(index), *component, position.x()};
        setFocus();
        return;
    }
    if (m_rows->rowAt(index).editor == Editor::Earlier && index.column() == PropertyModel::Field) {
        // The second click of a double one would meet the next row.
        if (event->type() == QEvent::MouseButtonPress)
            open(index);
        return;
    }
    if (index.column() == PropertyModel::Label) {
        setExpanded(index, !isExpanded(index));
        setFocus();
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
    if (m_draggingDivider) {
        m_labelShare = event->position().x() / viewport()->width();
        placeDivider();
        return;
    }
    if (!m_scrub) {
        viewport()->setCursor(isOnDivider(event->pos()) ? Qt::SplitHCursor
                              : gripAt(event->pos())    ? Qt::SizeHorCursor
                                                        : Qt::ArrowCursor);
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
    if (std::exchange(m_draggingDivider, false))
        QSettings().setValue(labelShareKey, m_labelShare);
    if (const std::optional<Scrub> scrub = std::exchange(m_scrub, std::nullopt)) {
        m_session.commitPreview("Set " + scrub->commands.stepName());
        m_viewport.setFocus();
    }
}

bool PropertyView::wantsKey(const QKeyEvent& event) const {
    if (!currentIndex().isValid() || event.modifiers().testFlag(Qt::ControlModifier))
        return false;
    const PropertyRow& row = m_rows->rowAt(currentIndex());
    return (event.key() == Qt::Key_F2 && isCustomMember(row)) ||
           (event.key() == Qt::Key_Escape && (m_scrub || state() == EditingState));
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
        if (!event->isAutoRepeat())
            open(field);
    } else if (key == Qt::Key_Escape) {
        m_session.settle();
    } else if (key == Qt::Key_F2) {
        edit(field.siblingAtColumn(PropertyModel::Label));
    } else if (event->modifiers().testFlag(Qt::AltModifier) &&
               (key == Qt::Key_Up || key == Qt::Key_Down) && m_rows->rowAt(field).isItem) {
        const ValuePath target =
            childPath(parentPath(m_rows->rowAt(field).path),
                      std::to_string(std::max(field.row() + (key == Qt::Key_Up ? -1 : 1), 0)));
        commandsFor(field).moveBy(key == Qt::Key_Up ? -1 : 1);
        showField(target);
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
    if (state() == EditingState)
        return;
    if (hint != QAbstractItemDelegate::NoHint)
        m_viewport.setFocus();
    QTimer::singleShot(0, this, &PropertyView::followComparison);
}

void PropertyView::contextMenuEvent(QContextMenuEvent* event) {
    const QModelIndex index =
        event->reason() == QContextMenuEvent::Mouse ? indexAt(event->pos()) : currentIndex();
    if (!index.isValid() || m_rows->rowAt(index).editor == Editor::Earlier)
        return;
    setCurrentIndex(index.siblingAtColumn(PropertyModel::Field));
    QMenu menu(this);
    commandsFor(index).fillMenu(
        menu, [this] { edit(currentIndex().siblingAtColumn(PropertyModel::Label)); });
    if (!menu.isEmpty())
        menu.exec(event->globalPos());
}

} // namespace setpiece
