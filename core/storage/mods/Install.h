#pragma once

#include "core/storage/mods/Mod.h"

namespace setpiece {

/// A game on this machine.
struct Install {
    const Game* game = nullptr;
    std::string folder;
    /// Where the user has unpacked the game's .cpk files, if not inside `folder`. It may be all
    /// that is known of the game, and is then `folder` too.
    std::string unpacked;

    /// One for each game: the one for this run, else the one pointed at, else Steam's.
    static std::vector<Install> all();
    static std::optional<Install> of(const Game& game);
    /// The game that `folder` is or lies in, or whose unpacked files it holds. Throws an Error.
    static Install at(const std::string& folder);
    /// Remembers it for its game.
    static Install pointAt(const std::string& folder);
    /// Puts it first until the program ends. Call it before any thread is started.
    static void useForThisRun(const std::string& folder);
    /// The game of whose own files `path` is one. Mods in its folder are not its own.
    static std::optional<Install> owning(const std::string& path);
    /// The game whose folder `mod` is in, or else the one that is known.
    static std::optional<Install> serving(const std::optional<Mod>& mod, const Game& game);

    /// Its archives that are named as levels are. Of those with one name, the one that wins.
    [[nodiscard]] std::vector<std::string> archives() const;
    /// Those of them that have layouts, as far as can be told without unpacking them.
    [[nodiscard]] std::vector<StageFile> stages() const;
    /// Where the manager keeps mods. It need not exist.
    [[nodiscard]] std::string modsFolder() const;
    [[nodiscard]] std::vector<Mod> mods() const;
    /// Nothing if the mod is not one of this game's manager.
    [[nodiscard]] std::optional<bool> isTurnedOn(const Mod& mod) const;

private:
    [[nodiscard]] std::string database() const;
};

} // namespace setpiece
