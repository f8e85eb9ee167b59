#pragma once

#include "ui/properties/RowCommands.h"

#include <QTreeView>

namespace setpiece {

class PropertyDelegate;

/// The property grid. One click edits a field, and dragging a number's label scrubs it. It takes
/// text only in an open field, and hands the keyboard back to the view when that closes.
class PropertyView : public QTreeView {
    Q_OBJECT
public:
    PropertyView(Session& session, Viewport& viewport);

    [[nodiscard]] PropertyModel& rows() const { return *m_rows; }
    void setFilter(const QString& text);
    void showField(const ValuePath& path);

    [[nodiscard]] QRect visualRect(const QModelIndex& index) const override;
    [[nodiscard]] QModelIndex indexAt(const QPoint& position) const override;

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option,
                 const QModelIndex& index) const override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    struct Scrub {
        RowCommands commands;
        std::size_t component;
        int lastX;
        double steps = 0;
    };
    [[nodiscard]] RowCommands commandsFor(const QModelIndex& index);
    [[nodiscard]] std::optional<std::size_t> gripAt(const QPoint& position) const;
    [[nodiscard]] bool isOnDivider(const QPoint& position) const;
    void placeDivider();
    [[nodiscard]] bool wantsKey(const QKeyEvent& event) const;
    [[nodiscard]] QString keyOf(const QModelIndex& index) const;
    void open(const QModelIndex& field);
    void editNeighbour(int direction);
    void finishTyping();
    void followComparison();
    void restoreGroups(const QModelIndex& parent);
    void keepPlaceThroughResets();

    Session& m_session;
    Viewport& m_viewport;
    PropertyModel* m_rows;
    PropertyDelegate* m_delegate;
    std::optional<Scrub> m_scrub;
    /// Of the width, what the labels get.
    double m_labelShare;
    bool m_draggingDivider = false;
    /// The groups that the user opened or closed, whichever object they were on.
    QHash<QString, bool> m_opened;
    bool m_filtering = false;
    bool m_restoring = false;
    ValuePath m_currentPath;
    int m_scroll = 0;
};

} // namespace setpiece
