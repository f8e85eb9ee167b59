#pragma once

#include "core/storage/mods/Games.h"

namespace setpiece {

/// Where Steam has installed the game; empty if it has not. SETPIECE_STEAM names Steam's folder,
/// where that is not the usual one.
std::string steamFolderOf(const Game& game);

/// A path from a file in the game's folder. Under Proton those have drive letters.
std::string hostPathOf(const std::string& written, const std::string& gameFolder, const Game& game);

} // namespace setpiece
