#pragma once

#include "ui/Session.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QTreeView;

namespace setpiece {

class ObjectTreeModel;

/// The tree of layers and objects, with its search field.
class TreePanel : public QWidget {
    Q_OBJECT
public:
    explicit TreePanel(Session& session);

    void focusSearch();
    void selectMatches();
    void renameSelected();

signals:
    void frameRequested();
    void matchesSelected();
    void objectMenuRequested(const QPoint& globalPosition);
    void layerMenuRequested(const QPoint& globalPosition);

private:
    void showSelection();
    void scrollToSelection();
    void takeSelection();
    void search(const QString& query);
    void showMatches();

    Session& m_session;
    ObjectTreeModel* m_model;
    QLineEdit* m_search;
    QWidget* m_matchBar;
    QLabel* m_matchCount;
    QTreeView* m_view;
    /// The layers that were open before the search.
    std::set<LayerId> m_expandedLayers;
    bool m_syncing = false;
};

} // namespace setpiece
