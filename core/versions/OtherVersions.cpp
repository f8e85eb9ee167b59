#include "core/versions/OtherVersions.h"

#include "core/compare/Merge.h"
#include "core/document/Archives.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/mods/Loading.h"
#include "core/versions/Git.h"
#include "core/versions/LevelCopy.h"

#include <algorithm>
#include <list>

namespace setpiece {
namespace {

bool isWholeLevel(const Document& document) {
    const std::vector<std::string> paths = document.paths();
    return !paths.empty() && std::ranges::all_of(paths, [](const std::string& path) {
        return isFolder(path) || ArchiveStore::isArchive(path);
    });
}

OtherVersion readVersion(const Document& like, const LayerPlaces& places, Extent extent) {
    const auto document = std::make_shared<Document>();
    const Document::Opening opening = document->open(places, preferencesLike(like.level()));
    if (!opening.errors.empty())
        throw Error(opening.errors.front());
    refuseWhatIsNoLevel(document->level());
    return {{document, &document->level()}, extent};
}

/// `ghz200` for both `#ghz200.ar.00` and its append.
bool isOneStage(const std::string& a, const std::string& b) {
    return folded(stageOf(a)) == folded(stageOf(b)) &&
           hasExtension(a, ".pac") == hasExtension(b, ".pac");
}

std::string levelOfMod(const Mod& mod, const Document& document) {
    const auto archives = archivesOf(document);
    std::vector<StageFile> levels = mod.levels();
    std::ranges::stable_sort(levels, {},
                             [](const StageFile& it) { return !it.whyInactive.empty(); });
    for (const StageFile& level : levels) {
        if (!archives.empty() && isOneStage(level.path, archives[0]->containerOf({})))
            return level.path;
    }
    throw Error::inFile(mod.folder, "This mod has no copy of the open stage.");
}

} // namespace

OtherVersion OtherVersion::at(const Document& document, const std::string& path) {
    const std::optional<Mod> mod = Mod::at(path);
    const LayerPlaces places = LayerPlaces::of({{mod ? levelOfMod(*mod, document) : path}});
    return readVersion(document, places,
                       !places.stores.empty() && isWholeLevel(document) ? Extent::WholeLevel
                                                                        : Extent::SharedLayers);
}

OtherVersion OtherVersion::lastSaved(const Document& document) {
    LayerPlaces places;
    for (const LayerId layer : document.housedLayers()) {
        if (const Place& place = document.home(layer).place;
            place.store->stamp(place.member).exists())
            places.layers.push_back(place);
    }
    if (places.layers.empty())
        throw Error("The level has not been saved yet.");
    return readVersion(document, places, Extent::WholeLevel);
}

OtherVersion OtherVersion::ofGame(const Document& document) {
    const std::string path = gamesOwnCopy(document);
    if (path.empty())
        throw Error("No game on this machine is known to have this stage. File > Find a Game tells "
                    "Setpiece where one is.");
    return at(document, path);
}

OtherVersion OtherVersion::inGit(const Document& document) {
    if (!isInRepository(document))
        throw Error("The level is in no git repository.");
    std::list<Checkout> checkouts;
    std::vector<std::string> paths;
    for (const std::string& path : document.paths()) {
        const Place place = Place::of(path);
        const bool isAll = isFolder(path);
        const std::string file = absolutePath(isAll ? path : place.container());
        const std::string name(fileNameOf(file));
        const Checkout& files = checkouts.emplace_back(
            isAll ? file : parentOf(file), "HEAD", [&](const std::string& other) {
                return isAll ? isLayerName(other) || hasExtension(other, ".setpiece")
                             : belongsWith(other, name);
            });
        const bool isMember = archiveOf(place) && !place.member.empty();
        if (!files.names().empty())
            paths.push_back(files.pathOf(isAll      ? ""
                                         : isMember ? concat(name, '/', place.member)
                                                    : name));
    }
    if (paths.empty())
        throw Error("Git's HEAD has none of this level's files.");
    // An append is shown over an archive that the checkout may lack.
    const bool isAppend = std::ranges::any_of(archivesOf(document),
                                              [](const auto& it) { return !it->base().empty(); });
    return readVersion(document, LayerPlaces::of(paths),
                       isAppend ? Extent::SharedLayers : Extent::WholeLevel);
}

std::string gamesOwnCopy(const Document& document) {
    for (const auto& archive : archivesOf(document)) {
        const std::string path = archive->containerOf({});
        const auto install = Install::serving(Mod::holding(path), gameOf(*archive));
        for (const std::string& own : install ? install->archives() : std::vector<std::string>()) {
            if (isOneStage(own, path))
                return own;
        }
    }
    return {};
}

bool isInRepository(const Document& document) {
    const std::vector<LayerId> layers = document.housedLayers();
    if (layers.empty())
        return false;
    const Place& place = document.home(layers[0]).place;
    return isInRepository(parentOf(absolutePath(place.container())));
}

} // namespace setpiece
