#pragma once

#include "ui/Session.h"

// What mods and games add to opening and saving.
namespace setpiece {

/// If `paths` is one mod, or one folder with levels and no layers, the level to open in its place:
/// its only one, or the user's choice, or without a `window` the first that is active. Empty if the
/// user cancels. Throws an Error.
QStringList withLevelOfMod(const QStringList& paths, QWidget* window);

/// Moves the modified layers of a game's own archive to a copy in a mod, which it asks for. False
/// if the user cancels, or has been told why it failed.
bool leaveGameFiles(Session& session, QWidget& window);

/// Asks for a game's folder and remembers it. Returns the game's name, or nothing.
QString askForGame(QWidget& window);

} // namespace setpiece
