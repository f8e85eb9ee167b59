#pragma once

#include "ui/files/DiskWatcher.h"

namespace setpiece {

/// Asks which of the level's game files to put back as they were before the editor first saved
/// them, and does so.
void offerOriginals(Session& session, QWidget& window, DiskWatcher& watcher);

} // namespace setpiece
