#include "core/edit/Outline.h"

#include "core/edit/Structure.h"
#include "core/model/EffectiveValues.h"

#include <algorithm>

namespace setpiece {
namespace {

// A tree view recurses over depth, so deeper objects are listed beside their parent.
constexpr int deepest = 48;

bool isNested(const Level& level, ObjectId id) {
    return level.parent(id) != noObject &&
           level.object(level.parent(id)).layer == level.object(id).layer;
}

} // namespace

Objects outlineParents(const Level& level) {
    Objects parents(level.idLimit(), noObject);
    std::vector<std::pair<ObjectId, int>> stack;
    for (const ObjectId root : level.allObjects()) {
        if (!level.object(root).children.empty() && !isNested(level, root))
            stack.emplace_back(root, 0);
        while (!stack.empty()) {
            const auto [id, depth] = stack.back();
            stack.pop_back();
            for (const ObjectId child : level.object(id).children) {
                if (isNested(level, child)) {
                    parents[child] = depth < deepest ? id : parents[id];
                    stack.emplace_back(child, depth + 1);
                }
            }
        }
    }
    return parents;
}

std::optional<ObjectId> outlineParent(const Level& level, ObjectId id) {
    int depth = 0;
    for (ObjectId above = id; isNested(level, above); above = level.parent(above)) {
        if (++depth > deepest)
            return std::nullopt;
    }
    return depth == 0 ? noObject : level.parent(id);
}

std::string sharedLayerPrefix(const Level& level) {
    std::vector<std::string_view> stems;
    for (const LayerId layer : level.openLayers())
        stems.push_back(level.layer(layer).stem());
    if (stems.size() < 2)
        return {};
    std::ranges::sort(stems);
    std::string_view shared = stems[stems.size() / 2];
    const auto isOdd = [word = shared.substr(0, shared.find('_') + 1)](std::string_view stem) {
        return !stem.starts_with(word);
    };
    if (std::ranges::count_if(stems, isOdd) * 3 < std::ssize(stems))
        std::erase_if(stems, isOdd);
    for (const std::string_view stem : stems) {
        // Never the whole of a name.
        while (!shared.empty() &&
               !(shared.ends_with('_') && stem.starts_with(shared) && stem.size() > shared.size()))
            shared.remove_suffix(1);
    }
    return std::string(shared);
}

std::vector<std::string> shortLayerNames(const Level& level) {
    const std::string shared = sharedLayerPrefix(level);
    std::vector<std::string> shortened(level.layerCount());
    for (const LayerId layer : level.openLayers()) {
        const std::string_view stem = level.layer(layer).stem();
        shortened[layer] = stem.substr(stem.starts_with(shared) ? shared.size() : 0);
    }
    std::vector<std::string> names = shortened;
    for (const LayerId layer : level.openLayers()) {
        if (std::ranges::count(shortened, shortened[layer]) > 1)
            names[layer] = level.layer(layer).name();
    }
    return names;
}

void dropAt(Transaction& edit, const Objects& objects, const OutlinePlace& place) {
    edit.flush();
    const Level& level = edit.level();
    const auto changesLayer = [&](ObjectId id) { return level.object(id).layer != place.layer; };
    Objects reparented = topmost(level, objects);
    if (place.parent == noObject) {
        std::erase_if(reparented, [&](ObjectId id) {
            return !isNested(level, id) || !(place.showsParents || changesLayer(id));
        });
        if (std::ranges::any_of(reparented, changesLayer))
            edit.remark(concat(counted(reparented.size(), "object"), " left a parent behind."));
    }
    reparent(edit, reparented, place.parent);

    Objects moved = withDescendants(level, objects);
    if (!place.before)
        std::erase_if(moved, [&](ObjectId id) { return !changesLayer(id); });
    moveAlone(edit, moved, place.layer, place.before.value_or(noObject));
}

} // namespace setpiece
