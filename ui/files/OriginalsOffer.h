#pragma once

#include "ui/files/DiskWatcher.h"

namespace setpiece {

/// For a game file that the user has agreed to replace with something else. Says so if it fails.
void keepOriginalAt(const Place& place, Session& session);

/// Asks which of the level's game files to put back as they were before the editor first saved
/// them, and does so.
void offerOriginals(Session& session, QWidget& window, DiskWatcher& watcher);

} // namespace setpiece
