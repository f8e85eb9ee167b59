#pragma once

#include "ui/Session.h"

#include <QPersistentModelIndex>
#include <QWidget>

class QLabel;
class QLineEdit;

namespace setpiece {

class ObjectTreeModel;
class ObjectTreeView;

/// The tree of layers and objects, with its search field.
class TreePanel : public QWidget {
    Q_OBJECT
public:
    explicit TreePanel(Session& session);

    void focusSearch();
    /// Null unless there is a search.
    [[nodiscard]] const Objects* matches() const;
    void selectMatches();
    /// Goes to the next match, or with -1 to the one before.
    void stepThroughMatches(int direction);
    void renameSelected();
    void renameLayer(LayerId layer);
    /// The tree has the keyboard, and the active layer's row is all that is selected in it.
    [[nodiscard]] bool isOnALayer() const;
    /// Selects the rows of the session's selection, and so no layer's.
    void showSelection();

signals:
    void frameRequested();
    void typingFinished();
    void objectMenuRequested(const QPoint& globalPosition);
    void layerMenuRequested(const QPoint& globalPosition);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// Says why if there are none.
    Objects selectableMatches();
    void startRenaming(const QModelIndex& index);
    [[nodiscard]] QModelIndex branchOfSelection() const;
    void scrollToSelection();
    void takeSelection();
    void search(const QString& query);
    void showMatches();

    Session& m_session;
    ObjectTreeModel* m_model;
    QLineEdit* m_search;
    QWidget* m_matchBar;
    QLabel* m_matchCount;
    ObjectTreeView* m_view;
    /// The layers that were open before the search.
    std::set<LayerId> m_expandedLayers;
    QPersistentModelIndex m_branchBefore;
    bool m_syncing = false;
};

} // namespace setpiece
