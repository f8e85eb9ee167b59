#pragma once

#include "core/storage/mods/Install.h"

class QWidget;

namespace setpiece {

/// For the first save of one of a game's own archives: asks for a mod, or makes a new one. Returns
/// where the copy belongs, with its folder made, or nothing. Asks before a copy there is replaced.
std::string askForPlaceInMod(QWidget& window, const Install& install, const std::string& archive);

} // namespace setpiece
