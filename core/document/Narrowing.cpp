#include "core/document/Narrowing.h"

#include "core/document/Archives.h"
#include "core/document/Companion.h"
#include "core/formats/gedit/StoredObject.h"
#include "core/text/Parallel.h"

#include <atomic>

namespace setpiece {

LayerPlaces narrowedTo(LayerPlaces places, const std::optional<Uuid>& id, std::string_view name,
                       std::string_view property, const Preferences& preferences) {
    const bool needsTemplate = property == "parameters";
    if (!needsTemplate && property != "position" && property != "rotation" && property != "name")
        return places;
    const auto archive = places.layers.size() > 1 ? archiveOf(places.layers[0]) : nullptr;
    if (!archive || archive->layoutExtension() != ".gedit" ||
        FileStamp::of(Companion::pathFor(places.layers[0])).exists())
        return places;
    std::vector<char> isNeeded(places.layers.size(), 1);
    std::atomic<bool> isFound = false, spansLayers = false;
    inParallel(places.layers.size(), 1, [&](std::size_t layer, std::size_t) {
        std::vector<gedit::StoredObject> objects;
        try {
            objects = gedit::readObjects(archive->read(places.layers[layer].member).view);
        } catch (const Error&) {
            return;
        }
        isNeeded[layer] = 0;
        std::vector<std::string> ids;
        ids.reserve(objects.size());
        for (const gedit::StoredObject& object : objects) {
            ids.push_back(gedit::bytesOfId(object.id));
            if (object.id == id || object.name == name) {
                isNeeded[layer] = 1;
                isFound = true;
            }
        }
        std::ranges::sort(ids);
        for (const gedit::StoredObject& object : objects) {
            if (!object.parentId.isNull() &&
                !std::ranges::binary_search(ids, gedit::bytesOfId(object.parentId)))
                spansLayers = true;
        }
    });
    if (!isFound || spansLayers)
        return places;
    TemplateChoice choice(preferences);
    for (std::size_t layer = 0; needsTemplate && layer < isNeeded.size(); ++layer) {
        if (isNeeded[layer] == 0)
            continue;
        const std::string& member = places.layers[layer].member;
        try {
            choice.weigh(layer, *gameFormatOf(member), archive->read(member));
        } catch (const Error&) {
            return places;
        }
        if (choice.isTied(layer))
            return places;
    }
    std::vector<Place> all = std::exchange(places.layers, {});
    for (std::size_t layer = 0; layer < all.size(); ++layer) {
        if (isNeeded[layer] != 0)
            places.layers.push_back(std::move(all[layer]));
    }
    return places;
}

} // namespace setpiece
