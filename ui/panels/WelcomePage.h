#pragma once

#include <QList>

class QAction;
class QWidget;

namespace setpiece {

class Documents;

/// What the window shows while no level is open: ways to start, recent levels, mods and stages.
QWidget* makeWelcomePage(Documents& documents, const QList<QAction*>& starts);
QString recentLabel(const QStringList& paths);

} // namespace setpiece
