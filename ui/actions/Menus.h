#pragma once

#include "ui/actions/Commands.h"

class QDockWidget;
class QToolBar;

namespace setpiece {

class Comparer;
class Documents;
class TreePanel;
class Viewport;

using Needs = Commands::Needs;

/// What commands act on. Each part outlives them.
struct Workbench {
    Session& session;
    Commands& commands;
    Documents& documents;
    Viewport& viewport;
    TreePanel& tree;
    QWidget& window;
};

void fillFileMenu(QMenu& menu, const Workbench& bench);
void fillEditMenu(QMenu& menu, const Workbench& bench);
void fillSelectMenu(QMenu& menu, const Workbench& bench);
void fillObjectMenu(QMenu& menu, const Workbench& bench);
void fillLayerMenu(QMenu& menu, const Workbench& bench);
void fillToolMenu(QMenu& menu, const Workbench& bench);
void fillLevelMenu(QMenu& menu, const Workbench& bench);
void fillCompareMenu(QMenu& menu, const Workbench& bench, Comparer& comparer);
void fillViewMenu(QMenu& menu, const Workbench& bench, const QList<QDockWidget*>& docks);
void fillHelpMenu(QMenu& menu, const Workbench& bench);
void fillToolBar(QToolBar& bar, const Workbench& bench);
void connectContextMenus(const Workbench& bench);

} // namespace setpiece
