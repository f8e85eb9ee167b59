#pragma once

#include "ui/tree/ObjectTreeModel.h"

#include <QTreeView>

namespace setpiece {

class ObjectTreeView : public QTreeView {
    Q_OBJECT
public:
    ObjectTreeView(ObjectTreeModel& model, const Session& session);

signals:
    /// By Enter or Escape.
    void renamingFinished();

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    // The base class works out each changed row's rectangle, which is slow for thousands.
    void selectionChanged(const QItemSelection&, const QItemSelection&) override {
        viewport()->update();
    }
    void dataChanged(const QModelIndex&, const QModelIndex&, const QList<int>&) override {
        viewport()->update();
    }

private:
    void finishTyping();
    bool toggles(const QMouseEvent& event);

    ObjectTreeModel& m_objects;
    bool m_pressToggled = false;
};

} // namespace setpiece
