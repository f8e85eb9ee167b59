#include "core/storage/mods/Mod.h"

#include "core/storage/ArchiveStore.h"
#include "core/storage/archive/ArFiles.h"
#include "core/storage/archive/Archive.h"
#include "core/storage/mods/Ini.h"
#include "core/storage/mods/Install.h"

#include <QDate>
#include <QDirIterator>
#include <QMap>
#include <QUuid>

#include <algorithm>

namespace setpiece {
namespace {

constexpr int deepestLevel = 12;

/// The loader of Generations takes its three disks for one folder.
std::vector<std::string> levelFoldersOf(const Game& game) {
    if (&game == &generations)
        return {"disk/bb", "disk/bb2", "disk/bb3", "bb", "bb2", "bb3", ""};
    return {game.levelFolder};
}

/// The same for every file of an archive.
std::string keyOf(const std::string& archive) {
    const std::optional<ArPath> parts = ArPath::of(archive);
    return folded(absolutePath(parts ? parts->unsplit : archive));
}

bool isThere(const std::string& folder, const std::string& name) {
    const std::optional<ArPath> parts = ArPath::of(name);
    return existsUnder(folder, name) || (parts && existsUnder(folder, parts->list()));
}

std::optional<StageFile> levelAt(const std::string& archive) {
    std::vector<std::string> layers;
    try {
        const ArchiveStore store(archive);
        for (const Store::Member& member : store.list()) {
            if (hasExtension(member.name, ArPath::of(archive) ? ".set.xml" : ".gedit"))
                layers.push_back(member.name);
        }
        if (layers.empty())
            return std::nullopt;
        return StageFile{store.containerOf({}), &gameOf(archive, layers)};
    } catch (const Error& error) {
        return StageFile{archive, &gameOf(archive), {}, error.what()};
    }
}

std::vector<StageFile> looseLevelsOf(const Mod& mod) {
    std::vector<std::string> files;
    for (QDirIterator found(QString::fromStdString(mod.folder), {"*.orc", "*.set"}, QDir::Files,
                            QDirIterator::Subdirectories);
         found.hasNext();)
        files.push_back(found.next().toStdString());
    std::ranges::sort(files);
    QMap<std::string, StageFile> stages;
    for (const std::string& file : files) {
        const std::string holder = parentOf(file);
        const bool isOfSonic06 = hasExtension(file, ".set");
        // Files of other kinds are called .orc too, and are kept in other folders.
        if ((!isOfSonic06 && folded(fileNameOf(holder)) != "set") ||
            Mod::holding(file).value_or(mod).folder != mod.folder)
            continue;
        StageFile& stage = stages[isOfSonic06 ? holder : holder + '/' + folded(stageOf(file))];
        if (!stage.game)
            stage = isOfSonic06 ? StageFile{holder, &sonic06} : StageFile{file, &lostWorld};
        if (!isOfSonic06)
            stage.layers.push_back(file);
        const auto holds = [&](const std::string& include) {
            return isOfSonic06 ? file.starts_with(include + '/')
                               : folded(holder).starts_with(folded(include) + "/disk/") ||
                                     parentOf(holder) == include;
        };
        if (std::ranges::none_of(mod.includeFolders, holds))
            stage.whyInactive = "mod.ini does not include its folder";
    }
    return {stages.begin(), stages.end()};
}

} // namespace

std::optional<Mod> Mod::at(const std::string& path) {
    const bool isIni = folded(fileNameOf(path)) == "mod.ini";
    if (!isIni && !isFolder(path))
        return std::nullopt;
    Mod mod{isIni ? parentOf(absolutePath(path)) : absolutePath(path)};
    const std::string file = isIni ? path : pathUnder(mod.folder, "mod.ini");
    if (!isIni && !QFileInfo(QString::fromStdString(file)).isFile())
        return std::nullopt;
    const Ini ini(readFile(file).view);
    const bool isOld = ini.has("details") || ini.has("filesystem");
    mod.title = ini.value(ini.has("details") ? "details" : "desc", "title");
    if (mod.title.empty())
        mod.title = fileNameOf(mod.folder);
    for (std::string name :
         isOld ? std::vector<std::string>{"."} : ini.list("main", "includedir")) {
        std::ranges::replace(name, '\\', '/');
        const bool isAbsolute =
            QDir::isAbsolutePath(QString::fromStdString(name)) && isFolder(name);
        const std::string folder = absolutePath(isAbsolute ? name : pathUnder(mod.folder, name));
        if (std::ranges::count(mod.includeFolders, folder) == 0)
            mod.includeFolders.push_back(folder);
    }
    return mod;
}

std::optional<Mod> Mod::holding(const std::string& file) {
    for (std::string folder = parentOf(absolutePath(file)); !folder.empty();
         folder = parentOf(folder)) {
        try {
            if (std::optional<Mod> mod = at(folder))
                return mod;
        } catch (const Error&) {
            break;
        }
    }
    return std::nullopt;
}

Mod Mod::create(const std::string& parent, const std::string& title) {
    const std::string fault =
        title.ends_with('.') || title.ends_with(' ') || title.starts_with('.')
            ? "The name of a folder cannot start with a dot, or end in a dot or a space."
            : faultOfName(title);
    if (!fault.empty())
        throw Error(concat("A mod cannot be called ", mention(title), ". ", fault));
    const std::string folder = pathUnder(absolutePath(parent), title);
    if (FileStamp::of(folder).exists() && !QDir(QString::fromStdString(folder)).isEmpty())
        throw Error::inFile(folder, "There is already a folder of that name.");
    if (!QDir().mkpath(QString::fromStdString(folder)))
        throw Error::inFile(folder, "Cannot make the folder.");
    const QString ini =
        QString("[Desc]\nTitle=\"%1\"\nDescription=\"\"\nVersion=\"1.0\"\n"
                "Date=\"%2\"\nAuthor=\"\"\nAuthorURL=\"\"\n\n"
                "[Main]\nID=\"%3\"\nIncludeDir0=\".\"\nIncludeDirCount=1\n"
                "DependsCount=0\n")
            .arg(QString::fromStdString(title), QDate::currentDate().toString(Qt::ISODate),
                 QUuid::createUuid().toString(QUuid::Id128).left(8).toUpper())
            .replace("\n", "\r\n");
    replaceFile(folder + "/mod.ini", ini.toStdString());
    return {folder, title, {folder}};
}

std::vector<StageFile> Mod::levels() const {
    std::vector<StageFile> levels = looseLevelsOf(*this);
    for (const std::string& archive : levelArchivesUnder(folder, deepestLevel)) {
        if (std::optional<StageFile> level = levelAt(archive)) {
            level->whyInactive = whyInactive(level->path, *level->game);
            levels.push_back(std::move(*level));
        }
    }
    std::ranges::sort(levels, {}, &StageFile::path);
    return levels;
}

std::vector<StageFile> levelsUnder(const std::string& folder) {
    std::vector<StageFile> levels;
    for (const std::string& inner : foldersIn(absolutePath(folder))) {
        if (const std::optional<Mod> mod = Mod::at(inner))
            std::ranges::move(mod->levels(), std::back_inserter(levels));
    }
    for (const std::string& archive : levelArchivesUnder(absolutePath(folder), 3)) {
        std::optional<StageFile> level = levelAt(archive);
        if (!level)
            continue;
        if (const std::optional<Mod> mod = Mod::holding(archive))
            level->whyInactive = mod->whyInactive(level->path, *level->game);
        else if (!Install::owning(archive))
            level->whyInactive = "it is in no mod";
        levels.push_back(std::move(*level));
    }
    std::ranges::sort(levels, {}, &StageFile::path);
    return levels;
}

std::string Mod::relative(const std::string& path) const {
    return QDir(QString::fromStdString(folder))
        .relativeFilePath(QString::fromStdString(absolutePath(path)))
        .toStdString();
}

std::vector<std::string> Mod::copiesOf(const std::string& name, const Game& game) const {
    std::vector<std::string> copies;
    for (const std::string& include : includeFolders) {
        for (const std::string& place : levelFoldersOf(game)) {
            if (const std::string holder = pathUnder(include, place); isThere(holder, name))
                copies.push_back(pathUnder(holder, name));
        }
    }
    return copies;
}

std::string Mod::whyInactive(const std::string& archive, const Game& game) const {
    const std::vector<std::string> copies = copiesOf(std::string(fileNameOf(archive)), game);
    const std::string key = keyOf(archive);
    const bool isAppend = fileNameOf(archive).starts_with('+');
    const std::string holder = parentOf(absolutePath(archive));
    const auto found = std::ranges::find(copies, key, keyOf);
    if (found == copies.end()) {
        const bool isMisplaced = !game.levelFolder.empty() && &game != &generations &&
                                 !hasExtension(holder, '/' + game.levelFolder);
        return isMisplaced ? concat("it is not in ", game.levelFolder, ", where the game looks")
                           : "mod.ini does not include its folder";
    }
    if (const std::optional<ArPath> parts = ArPath::of(archive); isAppend && parts)
        return existsUnder(holder, fileNameOf(parts->list())) ? "" : "an append needs its .arl";
    return found == copies.begin() ? ""
                                   : concat(printable(relative(copies[0])), " comes before it");
}

std::string Mod::placeFor(const std::string& archive, const Game& game) const {
    const std::string name(fileNameOf(archive));
    if (const std::vector<std::string> copies = copiesOf(name, game); !copies.empty())
        return copies[0];
    if (includeFolders.empty())
        throw Error::inFile(pathUnder(folder, "mod.ini"),
                            "The mod includes no folder, so the game loads nothing from it.");
    // Options come first and are switched by the manager. The mod's own folder, or else the last
    // that is there, stays.
    std::string include = includeFolders.back();
    for (const std::string& other : includeFolders)
        include = isFolder(other) ? other : include;
    include = std::ranges::count(includeFolders, folder) > 0 ? folder : include;
    const std::string disk = folded(fileNameOf(parentOf(absolutePath(archive)))).substr(0, 3);
    const bool isLaterDisk = &game == &generations && (disk == "bb2" || disk == "bb3");
    return pathUnder(pathUnder(include, isLaterDisk ? "disk/" + disk : game.levelFolder), name);
}

} // namespace setpiece
