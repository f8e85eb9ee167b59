#pragma once

#include "ui/Session.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QTreeWidget;
class QTreeWidgetItem;

namespace setpiece {

class Viewport;

/// The types that can be placed, by category: click one and then the level, or drag it in.
class PalettePanel : public QWidget {
    Q_OBJECT
public:
    PalettePanel(Session& session, Viewport& viewport);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refill();
    void filter();
    /// What Enter takes; null if nothing has been typed, or nothing matches.
    [[nodiscard]] QTreeWidgetItem* bestMatch() const;

    Session& m_session;
    QLineEdit* m_search;
    QLabel* m_noMatch;
    QTreeWidget* m_list;
    QStringList m_listed;
};

} // namespace setpiece
