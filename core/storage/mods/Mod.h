#pragma once

#include "core/storage/mods/Games.h"

#include <optional>

namespace setpiece {

/// An archive with layouts, or loose ones, in a mod or in a game.
struct StageFile {
    /// Of the .pac, the .ar or the .ar.00; of a folder of .set files; or of a stage's first .orc.
    std::string path;
    const Game* game = nullptr;
    /// Why the game will not load this copy. Empty if it is active.
    std::string whyInactive;
    /// Why it cannot be opened.
    std::string fault;
    /// All the .orc files of the stage, since their folder has other stages too.
    std::vector<std::string> layers;

    /// What to open.
    [[nodiscard]] std::vector<std::string> paths() const {
        return layers.empty() ? std::vector{path} : layers;
    }
};

/// A folder with a `mod.ini`, as Hedge Mod Manager has them.
struct Mod {
    /// Absolute, as are all paths here.
    std::string folder;
    std::string title;
    /// The one that wins comes first. They need not exist.
    std::vector<std::string> includeFolders;

    /// `path` is the folder or its `mod.ini`. Throws an Error if that cannot be read.
    static std::optional<Mod> at(const std::string& path);
    /// The nearest that `file` lies in.
    static std::optional<Mod> holding(const std::string& file);
    /// Makes a folder in `parent`, with a `mod.ini`. Throws an Error if the name is taken or bad.
    static Mod create(const std::string& parent, const std::string& title);

    [[nodiscard]] std::vector<StageFile> levels() const;
    /// With forward slashes.
    [[nodiscard]] std::string relative(const std::string& path) const;
    /// The archives called `name`, such as `#ghz200.ar.00`, that the loader finds in this mod. The
    /// one that wins comes first.
    [[nodiscard]] std::vector<std::string> copiesOf(const std::string& name,
                                                    const Game& game) const;
    [[nodiscard]] std::string whyInactive(const std::string& archive, const Game& game) const;
    /// Where a copy of one of the game's own archives belongs. It may be there already.
    [[nodiscard]] std::string placeFor(const std::string& archive, const Game& game) const;
};

/// The levels near the top of a folder that is no mod, such as a part of one, or a download that
/// wraps one.
std::vector<StageFile> levelsUnder(const std::string& folder);

} // namespace setpiece
