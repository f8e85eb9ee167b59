#pragma once

#include "core/storage/mods/Mod.h"

#include <QString>

class QWidget;

namespace setpiece {

/// Lists the mod's levels, with their game and whether each copy is active. Returns the path
/// of the chosen one, or nothing.
QString askForLevel(QWidget& window, const Mod& mod, const std::vector<StageFile>& levels);

} // namespace setpiece
