#pragma once

#include "core/storage/mods/Install.h"

// What the game and its mod loader will make of an archive.
namespace setpiece {

class ArchiveStore;

/// The archive that an append (`+#name`) adds to: beside it, in its mod, or in the game. Empty if
/// `archive` is no append, or none is found.
std::string baseOfAppend(const std::string& archive);

const Game& gameOf(const ArchiveStore& store);
/// Why the game will not load all that the archive holds, in sentences. Never throws.
std::vector<std::string> loadWarnings(const ArchiveStore& store);
/// Why the game would not load a layer of that name that is added. Empty if it would.
std::string newLayerWarning(const ArchiveStore& store, std::string_view name);

/// Throws an Error if `path` is one of a game's own files.
void refuseGameFile(const std::string& path);

} // namespace setpiece
