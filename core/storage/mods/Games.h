#pragma once

#include <span>
#include <string>
#include <vector>

namespace setpiece {

/// Where the file that names a game's parameters is published.
struct TemplateSource {
    std::string fileName;
    std::string address;
    std::string sha256;
};

/// A game whose archives can be edited.
struct Game {
    std::string name;
    /// Empty if Steam does not have it.
    std::string steamId;
    std::string steamFolder;
    /// Any of these, in a folder, shows that the game is installed there.
    std::vector<std::string> markers;
    /// The folders of an install that hold its own files, the one that wins first.
    std::vector<std::string> dataFolders;
    std::string modsFolder;
    /// Where its levels go, under an include folder of a mod.
    std::string levelFolder;
    /// Empty if its layouts name their own parameters.
    TemplateSource types;
};

extern const Game frontiers, shadowGenerations, generations, unleashed;
std::span<const Game* const> games();
/// Their layouts are loose files, and their installs are not looked for.
extern const Game lostWorld, sonic06;

/// The game of an archive with layouts: by the version of a .pac, and by the folder of an .ar or
/// else the names of its layers.
const Game& gameOf(const std::string& archive, std::span<const std::string> layers = {});
/// `w1r03` for `w1r03_gedit.pac`, `ghz200` for `+#ghz200.ar.00`.
std::string stageOf(const std::string& archive);
/// The archives under `folder` that are named as levels are: the .pac, the .ar or the .ar.00.
/// Does not enter other mods.
std::vector<std::string> levelArchivesUnder(const std::string& folder, int depth);

} // namespace setpiece
