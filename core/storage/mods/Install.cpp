#include "core/storage/mods/Install.h"

#include "core/binary/Wrappers.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/UserFolders.h"
#include "core/storage/archive/ArFiles.h"
#include "core/storage/mods/Ini.h"
#include "core/storage/mods/Steam.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

#include <QDir>

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

constexpr int deepestStage = 3;

Install forThisRun;

std::string pointedFile() {
    return userConfigFolder().toStdString() + "/games.ini";
}

const Game* gameInstalledIn(const std::string& folder) {
    for (const Game* game : games()) {
        if (std::ranges::any_of(game->markers,
                                [&](const auto& marker) { return existsUnder(folder, marker); }))
            return game;
    }
    if (!existsUnder(folder, "image/x64/raw/gedit") || existsUnder(folder, "mod.ini"))
        return nullptr;
    const auto archives = levelArchivesUnder(pathUnder(folder, "image/x64/raw/gedit"), 0);
    return archives.empty() ? nullptr : &gameOf(archives[0]);
}

/// The folders that the user has named for a game, the one that counts first.
std::vector<std::string> pointedFolders(const Game& game) {
    std::vector<std::string> folders;
    if (forThisRun.game == &game)
        folders.push_back(forThisRun.folder);
    const Ini pointed = Ini::ofFile(pointedFile());
    for (const char* section : {"installed", "unpacked"}) {
        if (const std::string folder = pointed.value(section, folded(game.name));
            !folder.empty() && isFolder(folder))
            folders.push_back(folder);
    }
    return folders;
}

bool mayHaveLayouts(const std::string& archive) {
    const std::optional<ArPath> parts = ArPath::of(archive);
    try {
        const auto names = parts ? ArList::read(unwrapped(readFile(parts->list())).view).names
                                 : std::vector<std::string>();
        return names.empty() || std::ranges::any_of(names, [](const std::string& name) {
                   return hasExtension(name, ".set.xml");
               });
    } catch (const Error&) {
        return true;
    }
}

bool isSameFolder(const std::string& a, const std::string& b) {
    return folded(canonicalPath(a)) == folded(canonicalPath(b));
}

} // namespace

std::vector<Install> Install::all() {
    std::vector<Install> installs;
    for (const Game* game : games()) {
        if (std::optional<Install> install = of(*game))
            installs.push_back(std::move(*install));
    }
    return installs;
}

std::optional<Install> Install::of(const Game& game) {
    Install install{&game};
    for (const std::string& folder : pointedFolders(game)) {
        std::string& slot = gameInstalledIn(folder) ? install.folder : install.unpacked;
        slot = slot.empty() ? folder : slot;
    }
    if (install.folder.empty())
        install.folder = steamFolderOf(game);
    if (install.folder.empty())
        install.folder = install.unpacked;
    return install.folder.empty() ? std::nullopt : std::optional(install);
}

Install Install::at(const std::string& folder) {
    if (!isFolder(folder))
        throw Error::inFile(folder, "There is no such folder.");
    const std::string given = absolutePath(folder);
    if (Mod::holding(given + "/mod.ini"))
        throw Error::inFile(folder, "This is a mod, and not a game's own folder.");
    for (std::string above = given; !above.empty(); above = parentOf(above)) {
        if (const Game* game = gameInstalledIn(above))
            return {game, above};
    }
    // The other games keep their archives loose, so they have no reason to be anywhere else.
    for (const std::string& archive : levelArchivesUnder(given, 2)) {
        if (&gameOf(archive) == &generations)
            return {&generations, given, given};
    }
    throw Error::inFile(folder,
                        "This is not the folder of Frontiers, Shadow Generations, "
                        "Generations or Unleashed Recompiled, and holds no unpacked bb.cpk.");
}

Install Install::pointAt(const std::string& folder) {
    const Install install = at(folder);
    const Ini old = Ini::ofFile(pointedFile());
    std::string text = "[Setpiece]\nversion=1\n";
    for (const std::string section : {"installed", "unpacked"}) {
        Ini::Section folders = old.section(section);
        if (install.unpacked.empty() == (section == "installed"))
            folders[folded(install.game->name)] = install.folder;
        text += concat("\n[", section, "]\n");
        for (const auto& [game, path] : folders)
            text += concat(game, "=\"", path, "\"\n");
    }
    QDir().mkpath(userConfigFolder());
    replaceFile(pointedFile(), text);
    return install;
}

void Install::useForThisRun(const std::string& folder) {
    forThisRun = at(folder);
}

std::optional<Install> Install::owning(const std::string& path) {
    const std::string file =
        FileStamp::of(path).exists()
            ? canonicalPath(path)
            : concat(canonicalPath(parentOf(absolutePath(path))), '/', fileNameOf(path));
    const std::optional<Install> known = of(generations);
    for (std::string folder = parentOf(file); !folder.empty(); folder = parentOf(folder)) {
        if (FileStamp::of(folder + "/mod.ini").exists())
            break;
        if (known && !known->unpacked.empty() && isSameFolder(folder, known->unpacked))
            return known;
        const auto keepsDataHere = [name = folded(fileNameOf(folder))](const Game* game) {
            return std::ranges::count(game->dataFolders, name) > 0;
        };
        if (const std::string root = parentOf(folder);
            std::ranges::any_of(games(), keepsDataHere)) {
            if (const Game* game = gameInstalledIn(root); game && keepsDataHere(game))
                return Install{game, root};
        }
    }
    return std::nullopt;
}

std::optional<Install> Install::serving(const std::optional<Mod>& mod, const Game& game) {
    const std::optional<Install> known = of(game);
    const std::string root = mod ? parentOf(parentOf(mod->folder)) : "";
    if (root.empty() || gameInstalledIn(root) != &game)
        return known;
    return Install{&game, root, known ? known->unpacked : std::string()};
}

std::vector<std::string> Install::archives() const {
    std::vector<std::string> places;
    for (const std::string& name : folder == unpacked ? decltype(places)() : game->dataFolders)
        places.push_back(pathUnder(folder, name));
    if (!unpacked.empty())
        places.push_back(unpacked);
    std::vector<std::string> archives;
    std::set<std::string> names;
    for (const std::string& place : places) {
        for (const std::string& archive : levelArchivesUnder(place, deepestStage)) {
            if (names.insert(folded(fileNameOf(archive))).second)
                archives.push_back(archive);
        }
    }
    return archives;
}

std::vector<StageFile> Install::stages() const {
    std::vector<StageFile> stages;
    for (const std::string& archive : archives()) {
        if (mayHaveLayouts(archive))
            stages.push_back({archive, game});
    }
    std::ranges::sort(stages, {}, [](const StageFile& file) { return folded(stageOf(file.path)); });
    return stages;
}

std::string Install::database() const {
    const std::string named =
        Ini::ofFile(pathUnder(folder, "cpkredir.ini")).value("cpkredir", "modsdbini");
    return hostPathOf(named.empty() ? game->modsFolder + "/ModsDB.ini" : named, folder, *game);
}

std::string Install::modsFolder() const {
    return parentOf(database());
}

std::vector<Mod> Install::mods() const {
    std::vector<std::string> paths = foldersIn(modsFolder());
    for (const auto& [id, path] : Ini::ofFile(database()).section("mods"))
        paths.push_back(hostPathOf(path, folder, *game));
    std::vector<Mod> mods;
    std::set<std::string> seen;
    for (const std::string& path : paths) {
        try {
            if (auto mod = Mod::at(path);
                mod && seen.insert(folded(canonicalPath(mod->folder))).second)
                mods.push_back(std::move(*mod));
        } catch (const Error&) {
            // The database goes on listing mods that have been deleted.
        }
    }
    std::ranges::sort(mods, {}, [](const Mod& mod) { return folded(mod.title); });
    return mods;
}

std::optional<bool> Install::isTurnedOn(const Mod& mod) const {
    const Ini ini = Ini::ofFile(database());
    const std::vector<std::string> active = ini.list("main", "activemod");
    std::optional<bool> isOn;
    if (ini.has("main") && isSameFolder(parentOf(mod.folder), modsFolder()))
        isOn = false;
    for (const auto& [id, path] : ini.section("mods")) {
        if (isSameFolder(parentOf(hostPathOf(path, folder, *game)), mod.folder))
            isOn = isOn.value_or(false) || std::ranges::count(active, id, folded) > 0;
    }
    return isOn;
}

} // namespace setpiece
