#include "core/scenery/StageFiles.h"

#include "core/storage/LoosePaths.h"
#include "core/storage/archive/ArFiles.h"
#include "core/storage/mods/Install.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

#include <algorithm>
#include <map>
#include <set>

namespace setpiece {
namespace {

using Folders = std::vector<std::string>;

std::string foldedNameOf(const std::string& path) {
    return folded(fileNameOf(path));
}

/// Those of `names` that are there, under each of `folders` in turn.
Folders foldersUnder(const Folders& folders, const Folders& names) {
    Folders found;
    for (const std::string& folder : folders) {
        for (const std::string& name : names) {
            const std::string path = folder.empty() ? "" : pathUnder(folder, name);
            if (!path.empty() && isFolder(path) && std::ranges::count(found, path) == 0)
                found.push_back(path);
        }
    }
    return found;
}

/// The folders in which the game looks for its files. `own` come first, unless the mod gives them
/// their place.
Folders rootsOf(const std::string& path, const Game& game, const Folders& own, const Folders& inMod,
                const Folders& inGame) {
    const std::optional<Mod> mod = Mod::holding(path);
    Folders roots = mod ? foldersUnder(mod->includeFolders, inMod) : Folders();
    if (!own.empty() && std::ranges::count(roots, own[0]) == 0)
        roots.insert(roots.begin(), own.begin(), own.end());
    if (const auto install = mod ? Install::serving(*mod, game) : Install::of(game)) {
        std::ranges::copy(foldersUnder({install->folder, install->unpacked}, inGame),
                          std::back_inserter(roots));
    }
    return foldersUnder(roots, {""});
}

/// The loose files that override it, its append, and the archive itself.
void addAr(std::vector<ArchivePlace>& places, const Folders& folders, const std::string& name) {
    for (const std::string& loose : foldersUnder(folders, {name}))
        places.push_back({loose});
    for (const std::string& stem : {'+' + name, name}) {
        const auto holds = [&](const std::string& folder) {
            for (const char* ending : {".ar.00", ".ar", ".arl"}) {
                if (const auto path = pathUnder(folder, stem + ending);
                    FileStamp::of(path).exists()) {
                    places.push_back({path, folders});
                    return true;
                }
            }
            return false;
        };
        (void)std::ranges::any_of(folders, holds);
    }
}

/// The file or folder that `path` is, or the archive that it is a member of.
std::string onDiskOf(const std::string& path) {
    const std::string whole = absolutePath(path);
    const std::string parent = parentOf(whole);
    return parent.empty() || isFolder(parent) ? whole : parent;
}

bool isOfPacs(const std::string& path) {
    const auto isTheirs = [](const std::string& file) {
        return hasExtension(file, ".pac") || hasExtension(file, ".gedit");
    };
    return isFolder(path) ? std::ranges::any_of(filesIn(path), isTheirs) : isTheirs(path);
}

/// `w1r03` for `w1r03_gedit.pac`, `w1r03_trr_s00.pac` and `w1r03_obj_area01.gedit`.
std::string codeOfPac(const std::string& path) {
    const std::string name = foldedNameOf(path);
    for (const char* kind : {"_gedit", "_trr_", "_misc", "_obj"}) {
        if (const std::size_t end = name.find(kind); end != std::string::npos)
            return name.substr(0, end);
    }
    return name.substr(0, name.find_first_of("_."));
}

} // namespace

StageFiles StageFiles::of(const std::string& path) {
    StageFiles stage;
    const std::string whole = onDiskOf(path);
    stage.m_hasPacs = isOfPacs(whole);
    if (stage.m_hasPacs)
        stage.findPacs(whole);
    else if (isFolder(whole) || ArPath::of(whole) || hasExtension(whole, ".pfd") ||
             hasExtension(whole, ".xml"))
        stage.findArs(whole);
    return stage;
}

void StageFiles::findPacs(const std::string& path) {
    const std::string folder = isFolder(path) ? path : parentOf(path);
    std::string file = path;
    for (const std::string& inside : isFolder(path) ? filesIn(path) : Folders()) {
        if (isOfPacs(inside) && (file == path || codeOfPac(inside) == foldedNameOf(path)))
            file = inside;
    }
    // An unpacked layout is a folder with the name of its archive.
    m_code = codeOfPac(
        foldedNameOf(folder).ends_with("_gedit") && !hasExtension(file, ".pac") ? folder : file);
    Folders own;
    std::string above = folder;
    for (int depth = 0; depth < 3 && own.empty() && !above.empty(); ++depth) {
        if (foldedNameOf(above) == "gedit" || foldedNameOf(above) == "stage")
            own = {parentOf(above)};
        above = parentOf(above);
    }
    std::map<std::string, std::string> archives;
    // A loose layout does not say which of the two games it is from.
    for (const Game* game : {&frontiers, &shadowGenerations}) {
        if (!archives.empty() || (hasExtension(file, ".pac") && game != &gameOf(file)))
            continue;
        m_roots = rootsOf(file, *game, own, {"raw"}, {"image/x64/raw"});
        Folders folders = foldersUnder(m_roots, {"stage/" + m_code, "stage/develop/" + m_code});
        if (std::ranges::count(folders, folder) == 0)
            folders.insert(folders.begin(), folder);
        for (const std::string& holder : folders) {
            for (const std::string& archive : filesIn(holder)) {
                const std::string name = foldedNameOf(archive);
                if (name.starts_with(m_code + '_') && name.ends_with(".pac") &&
                    !name.ends_with("_gedit.pac"))
                    archives.try_emplace(name.substr(m_code.size()), archive);
            }
        }
    }
    for (const auto& [ending, archive] : archives)
        (ending.starts_with("_trr_") || ending == "_misc.pac" ? placing : others)
            .push_back({archive});
}

void StageFiles::findArs(const std::string& path) {
    const bool isLoose = isFolder(path) || hasExtension(path, ".xml");
    const std::string folder = isFolder(path) ? path : parentOf(path);
    const std::string name = foldedNameOf(isLoose ? folder : path);
    if (name.starts_with("tg-") && !isLoose) {
        groups = {{path}};
        return;
    }
    const bool isLayout = name.starts_with('#') || name.starts_with("+#");
    std::string disk = isLoose ? parentOf(folder) : folder;
    Folders ownPacked;
    if (isLayout) {
        m_code = stageOf(isLoose ? folder : path);
    } else if (existsUnder(folder, "Stage.pfd") || foldedNameOf(parentOf(folder)) == "packed") {
        m_code = fileNameOf(folder);
        ownPacked = {folder};
        disk = parentOf(parentOf(folder));
    } else {
        return;
    }
    // The loader of Generations takes its three disks for one folder.
    Folders own{disk};
    if (foldedNameOf(disk).starts_with("bb"))
        std::ranges::copy(foldersUnder({parentOf(disk)}, {"bb3", "bb2", "bb"}),
                          std::back_inserter(own));
    const Folders disks{"disk/bb3", "disk/bb2", "disk/bb", "bb3", "bb2", "bb", ""};
    const auto search = [&](const Game& game, const Folders& inGame) {
        Folders inMod = disks;
        inMod.insert(inMod.begin(), "work");
        m_roots = rootsOf(folder + "/-", game, own, inMod, inGame);
    };
    search(generations, disks);
    if (foldersUnder(m_roots, {"Packed/" + m_code}).empty() &&
        &gameOf(concat(disk, "/#", m_code, ".ar")) == &unleashed && Install::of(unleashed))
        search(unleashed, unleashed.dataFolders);

    Folders codes{m_code};
    // A mission, such as ghz201, is played in its act.
    if (m_code.size() == 6 && !m_code.ends_with("00") &&
        m_code.find_first_not_of("0123456789", 3) == std::string::npos)
        codes.push_back(m_code.substr(0, 4) + "00");
    for (const std::string& code : codes) {
        addAr(layouts, m_roots, '#' + code);
        Folders packed = foldersUnder(m_roots, {"Packed/" + code});
        if (!ownPacked.empty() && std::ranges::count(packed, folder) == 0)
            packed.insert(packed.begin(), folder);
        const bool hasGroups = !groups.empty();
        for (const std::string& holder : hasGroups ? Folders() : packed) {
            if (const std::string loose = pathUnder(holder, "Stage"); isFolder(loose))
                groups.push_back({loose});
            if (existsUnder(holder, "Stage.pfd")) {
                groups.push_back({pathUnder(holder, "Stage.pfd")});
                break;
            }
        }
        addAr(others, packed, code);
        addAr(others, m_roots, code);
    }
    addAr(others, m_roots, m_code.substr(0, 3) + "_cmn");
}

std::vector<ArchivePlace> StageFiles::objects(const std::vector<std::string>& words) const {
    std::vector<ArchivePlace> places = others;
    const auto addPac = [&](const std::string& name) {
        if (const std::string path = find(name + ".pac"); !path.empty())
            places.push_back({path});
    };
    if (m_hasPacs) {
        std::erase_if(places, [](const ArchivePlace& place) {
            return foldedNameOf(place.path).find("_obj") == std::string::npos;
        });
        for (const char* name :
             {"CommonObject", "ObjectCommon", "stage/CyberObject", "stage/IslandObject"})
            addPac(name);
        for (const std::string& word : find("enemy").empty() ? Folders() : words)
            addPac("enemy/" + word.substr(folded(word).starts_with("enm_") ? 4 : 0));
        return places;
    }
    std::set<std::string> enemies;
    if (std::ranges::any_of(words, [](auto& word) { return folded(word).starts_with("enm_"); })) {
        for (const std::string& root : m_roots) {
            for (const std::string& file : filesIn(root)) {
                if (const auto parts = ArPath::of(file);
                    parts && foldedNameOf(file).starts_with("enemy"))
                    enemies.insert(folded(parts->name()));
            }
        }
    }
    for (const char* name : {"cmn200", "cmn100", "ActionCommon"})
        addAr(places, m_roots, name);
    for (const std::string& name : enemies)
        addAr(places, m_roots, name);
    return places;
}

std::string StageFiles::find(const std::string& relative) const {
    if (relative.find("..") != std::string::npos)
        return {};
    for (const std::string& root : m_roots) {
        if (const std::string path = pathUnder(root, relative);
            FileStamp::of(path).exists() || isFolder(path))
            return path;
    }
    return {};
}

} // namespace setpiece
