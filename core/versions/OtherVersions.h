#pragma once

#include "core/compare/Comparison.h"
#include "core/document/Document.h"

// The versions that an open level can be compared or merged with. Each throws an Error if there is
// none, or if it cannot be read whole.
namespace setpiece {

struct OtherVersion {
    std::shared_ptr<const Level> level;
    Extent extent = Extent::SharedLayers;

    /// A file, a folder, an archive, or a mod that has an archive of the level's name.
    static OtherVersion at(const Document& document, const std::string& path);
    static OtherVersion lastSaved(const Document& document);
    static OtherVersion ofGame(const Document& document);
    /// As it was last committed.
    static OtherVersion inGit(const Document& document);
};

/// The game's own archive of the level's stage. Empty if there is none, or the game is not known.
std::string gamesOwnCopy(const Document& document);
bool isInRepository(const Document& document);

} // namespace setpiece
