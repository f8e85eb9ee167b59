#pragma once

#include "core/document/Recovery.h"
#include "ui/files/RecoveryFile.h"

class QWidget;

namespace setpiece {

/// Asks about each abandoned recovery file until `restore` has opened one, and returns that one.
/// The others wait for the next start.
std::optional<RecoveryFile> offerAbandonedWork(QWidget& window,
                                               const std::function<bool(const Recovery&)>& restore);

} // namespace setpiece
