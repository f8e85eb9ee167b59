#include "core/space/WholePaths.h"

#include "core/edit/Groups.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"

#include <algorithm>

namespace setpiece {
namespace {

/// A path as it was before an edit.
class Carrier {
public:
    Carrier(const Level& level, ObjectId path, Objects nodes)
        : m_path(path), m_world(level.world(path)), m_parent(level.parent(path)),
          m_isVisible(level.isVisible(path)), m_isExcluded(level.isExcluded(path)),
          m_nodes(std::move(nodes)) {
        for (const ObjectId node : m_nodes)
            m_worlds[node] = level.world(node);
    }

    /// `covered` were moved by the edit itself, if it moved anything.
    void carry(Transaction& edit, const ObjectSet& covered) const {
        const Level& level = edit.level();
        if (!level.exists(m_path))
            return;
        Objects nodes = m_nodes;
        std::erase_if(nodes, [&](ObjectId node) { return !level.exists(node); });
        if (level.isVisible(m_path) != m_isVisible)
            setFlag(edit, nodes, Property::IsEditorVisible, !m_isVisible);
        if (level.isExcluded(m_path) != m_isExcluded)
            setFlag(edit, nodes, Property::IsExcluded, !m_isExcluded);

        // One that the path hangs from cannot follow it.
        ObjectSet above;
        for (ObjectId id = level.parent(m_path); id != noObject; id = level.parent(id))
            above.insert(id);
        std::erase_if(
            nodes, [&](ObjectId node) { return covered.contains(node) || above.contains(node); });
        if (level.parent(m_path) != m_parent) {
            reparent(edit, nodes, level.parent(m_path));
        } else if (const std::optional<Mat4> undone = inverted(m_world);
                   undone && level.world(m_path) != m_world) {
            std::erase_if(nodes,
                          [&](ObjectId node) { return level.world(node) != m_worlds.at(node); });
            placeObjects(edit, topmost(level, nodes),
                         [&, now = level.world(m_path)](ObjectId node) {
                             return carried(m_worlds.at(node), *undone, now);
                         });
            edit.flush();
        }
    }

private:
    /// A node turns with its path, and keeps its own scale.
    [[nodiscard]] Mat4 carried(const Mat4& node, const Mat4& undone, const Mat4& now) const {
        if (Mat3(now) == Mat3(m_world))
            return translation(originOf(now) - originOf(m_world)) * node;
        Mat4 world = rotationMatrix(Transform::nearest(now).rotation) *
                     glm::transpose(rotationMatrix(Transform::nearest(m_world).rotation)) * node;
        world[3] = now * undone * node[3];
        return world;
    }

    ObjectId m_path;
    Mat4 m_world;
    ObjectId m_parent;
    bool m_isVisible;
    bool m_isExcluded;
    Objects m_nodes;
    std::unordered_map<ObjectId, Mat4> m_worlds;
};

/// With every path that has a node among or under them, and all of those paths' nodes.
Objects withWholePaths(const Level& level, const Looks& looks, Objects objects) {
    for (std::size_t before = 0; std::exchange(before, objects.size()) != objects.size();) {
        const Objects all = withDescendants(level, objects);
        ObjectSet seen(all);
        const auto isSeen = [&](ObjectId id) { return seen.contains(id); };
        for (const ObjectId id : all) {
            if (!std::ranges::all_of(level.referrers(level.record(id).id), isSeen))
                std::ranges::copy_if(pathsThrough(level, looks, id), std::back_inserter(objects),
                                     [&](ObjectId path) { return seen.insert(path); });
        }
        objects = withPathNodes(level, looks, std::move(objects));
    }
    return objects;
}

} // namespace

void keepingPathsWhole(Transaction& edit, const Looks& looks, const Objects& objects,
                       const std::function<void()>& work) {
    edit.flush();
    const Level& level = edit.level();
    const Objects all =
        objects.size() < level.objectCount() ? withDescendants(level, objects) : Objects();
    const ObjectSet chosen(objects);
    std::vector<Carrier> carriers;
    for (const ObjectId id : all) {
        Objects nodes = listedNodes(level, id, looks.of(level.type(id)));
        std::erase_if(nodes,
                      [&](ObjectId node) { return node == noObject || chosen.contains(node); });
        if (!nodes.empty())
            carriers.emplace_back(level, id, std::move(nodes));
    }
    work();
    if (carriers.empty())
        return;
    edit.flush();
    const ObjectSet covered(all);
    for (const Carrier& carrier : carriers)
        carrier.carry(edit, covered);
}

void leavingNodes(Transaction& edit, const Looks& looks, const Objects& objects,
                  const std::function<void()>& work) {
    edit.flush();
    const Level& level = edit.level();
    const ObjectSet chosen(objects);
    std::unordered_map<ObjectId, Mat4> worlds;
    Objects staying;
    for (const ObjectId id : objects) {
        for (const ObjectId node : listedNodes(level, id, looks.of(level.type(id)))) {
            if (node != noObject && !chosen.contains(node) &&
                worlds.emplace(node, level.world(node)).second)
                staying.push_back(node);
        }
    }
    work();
    placeObjects(edit, topmost(level, staying), [&](ObjectId node) { return worlds.at(node); });
}

void deleteWhole(Transaction& edit, const Looks& looks, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    Objects doomed = withPathNodes(level, looks, objects);
    const ObjectSet goes(doomed.size() > objects.size() ? withDescendants(level, doomed)
                                                        : Objects());
    const auto isShared = [&](ObjectId node) {
        return !std::ranges::all_of(pathsThrough(level, looks, node),
                                    [&](ObjectId path) { return goes.contains(path); });
    };
    doomed.erase(std::remove_if(doomed.begin() + std::ssize(objects), doomed.end(), isShared),
                 doomed.end());
    unlistNodes(edit, looks, doomed);
    deleteObjects(edit, doomed);
}

void groupWhole(Transaction& edit, const Looks& looks, const Objects& objects) {
    edit.flush();
    group(edit, withPathNodes(edit.level(), looks, objects));
}

void dropWhole(Transaction& edit, const Looks& looks, const Objects& objects,
               const OutlinePlace& place) {
    edit.flush();
    const Level& level = edit.level();
    const bool changesLayer = std::ranges::any_of(
        objects, [&](ObjectId id) { return level.object(id).layer != place.layer; });
    if (changesLayer)
        dropAt(edit, withWholePaths(level, looks, objects), place);
    else
        keepingPathsWhole(edit, looks, objects, [&] { dropAt(edit, objects, place); });
}

void moveToLayer(Transaction& edit, const Looks& looks, const Objects& objects, LayerId layer) {
    dropWhole(edit, looks, objects, {.layer = layer, .showsParents = false});
}

void setFlagOfWhole(Transaction& edit, const Looks& looks, Objects objects, Property flag,
                    bool value) {
    edit.flush();
    const Objects members = withGroupsOpened(edit.level(), objects);
    if (flag == Property::IsExcluded)
        objects.clear();
    ObjectSet seen(objects);
    std::ranges::copy_if(members, std::back_inserter(objects),
                         [&](ObjectId id) { return seen.insert(id); });
    keepingPathsWhole(edit, looks, objects, [&] { setFlag(edit, objects, flag, value); });
}

} // namespace setpiece
