#pragma once

#include <QString>

// Where Setpiece keeps its own files. XDG_CONFIG_HOME and XDG_DATA_HOME move them, on Windows too.
namespace setpiece {

/// Names the application, and points QSettings at its file. Comes before any use of the others.
void useUserFolders();
/// For what the user writes, such as looks.
QString userConfigFolder();
/// For what Setpiece writes, such as recovery files.
QString userDataFolder();

} // namespace setpiece
