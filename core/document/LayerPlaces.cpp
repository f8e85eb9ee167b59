#include "core/document/LayerPlaces.h"

#include "core/document/Archives.h"
#include "core/formats/GameFormat.h"
#include "core/storage/LoosePaths.h"

#include <algorithm>
#include <set>

namespace setpiece {

std::vector<Store::Member> layersAmong(const Store& store, std::vector<Store::Member> members) {
    // HSON in an archive was packed by mistake: no game reads it.
    const bool hasHson = std::ranges::any_of(members, [&](const Store::Member& member) {
        return isHsonName(member.name) &&
               store.containerOf(member.name) == store.pathOf(member.name);
    });
    std::erase_if(members, [&](const Store::Member& member) {
        return hasHson ? !isHsonName(member.name) : !gameFormatOf(member.name);
    });
    return members;
}

bool hasLayers(const std::string& path) {
    const Place folder = isFolder(path) ? Place::of(path) : Place();
    return folder.store && !layersAmong(*folder.store, folder.store->list()).empty();
}

LayerPlaces LayerPlaces::of(std::span<const std::string> paths) {
    LayerPlaces found;
    std::set<std::string> seen;
    const auto add = [&](const Place& layer) {
        if (seen.insert(layer.identity()).second)
            found.layers.push_back(layer);
    };
    for (const std::string& path : paths) {
        const Place place = Place::of(path);
        if (!place.member.empty()) {
            add(place);
            continue;
        }
        found.stores.push_back(place);
        const std::vector<Store::Member> members = layersAmong(*place.store, place.store->list());
        if (const auto archive = archiveOf(place); archive && members.empty()) {
            const std::vector<std::string> notices = archive->notices();
            throw Error::inFile(path, concat("The archive has no layouts: there is no ",
                                             archive->layoutExtension(), " file in it.",
                                             notices.empty() ? "" : ' ' + notices[0]));
        }
        if (members.empty() && existsUnder(path, "mod.ini"))
            throw Error::inFile(path,
                                "This is a mod. Name one of the levels that hson levels lists.");
        if (members.empty())
            throw Error::inFile(path, concat("There is no ", listOfExtensions(), " file in it."));
        for (const Store::Member& member : members) {
            if (member.fault.empty())
                add({place.store, member.name});
            else
                found.errors.push_back(
                    Error::inFile(place.store->pathOf(member.name), member.fault));
        }
    }
    return found;
}

} // namespace setpiece
