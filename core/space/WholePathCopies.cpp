#include "core/edit/Arrange.h"
#include "core/edit/Clipboard.h"
#include "core/edit/Layers.h"
#include "core/edit/Structure.h"
#include "core/space/PathNumbers.h"
#include "core/space/WholePaths.h"

#include <QHash>
#include <algorithm>

// Copying paths, and nodes without their path.
namespace setpiece {
namespace {

/// For each path that lists one of the objects but is not among them: its id, and its nodes' ids.
Value placesInPaths(const Level& level, const Looks& looks, const Objects& objects) {
    const Objects all = withDescendants(level, objects);
    ObjectSet seen(all);
    const auto idOf = [&](ObjectId id) {
        return Value::string((id == noObject ? Uuid() : level.record(id).id).toString());
    };
    Value places = Value::array();
    for (const ObjectId id : all) {
        const auto users = level.referrers(level.record(id).id);
        // A node that two paths share belongs with the one that is copied too.
        if (std::ranges::all_of(users, [&](ObjectId user) { return seen.contains(user); }))
            continue;
        const Objects paths = pathsThrough(level, looks, id);
        if (paths.empty() ||
            std::ranges::any_of(paths, [&](ObjectId path) { return seen.contains(path); }))
            continue;
        seen.insert(paths.front());
        Value& place = places.children().emplace_back(Value::object());
        place.add("path", idOf(paths.front()));
        Value& nodes = place.add("nodes", Value::array());
        for (const ObjectId node :
             listedNodes(level, paths.front(), looks.of(level.type(paths.front()))))
            nodes.children().push_back(idOf(node));
    }
    return places;
}

ObjectId objectNamedBy(const Level& level, const Value* id) {
    return level.find(id ? idIn(*id).value_or(Uuid()) : Uuid());
}

/// A path without an id is known by the nodes that it still has.
ObjectId pathOfPlace(const Level& level, const Looks& looks, const Value* id, const Value& nodes) {
    ObjectId path = objectNamedBy(level, id);
    for (auto next = nodes.children().begin(); path == noObject && next != nodes.children().end();
         ++next) {
        if (const ObjectId node = objectNamedBy(level, &*next); node != noObject)
            path = nodePathOf(level, looks, node);
    }
    return path != noObject && goesThroughNodes(looks.of(level.type(path))) ? path : noObject;
}

/// Lists the copies of a run of nodes after that run or, if it is gone, where it was.
void joinOnePath(Transaction& edit, const Looks& looks, ObjectId path, const Value& nodes,
                 const QHash<Uuid, std::vector<std::size_t>>& copiesOf) {
    const Level& level = edit.level();
    std::vector<std::size_t> run;
    std::size_t index = 0;
    const auto listRun = [&] {
        std::ranges::sort(run);
        Objects copies;
        for (const std::size_t made : std::exchange(run, {}))
            copies.push_back(edit.copies[made].copy);
        listNodes(edit, looks, path, index, copies);
        std::erase_if(copies, [&](ObjectId id) {
            return level.object(id).layer == level.object(path).layer;
        });
        moveObjects(edit, copies, level.object(path).layer);
    };
    Objects listed = listedNodes(level, path, looks.of(level.type(path)));
    for (const Value& id : nodes.children()) {
        const Uuid original = idIn(id).value_or(Uuid());
        const std::vector<std::size_t> copies =
            original.isNull() ? std::vector<std::size_t>() : copiesOf.value(original);
        if (copies.empty() && !run.empty()) {
            listRun();
            listed = listedNodes(level, path, looks.of(level.type(path)));
        }
        const auto found = std::find(listed.begin() + std::ptrdiff_t(index), listed.end(),
                                     level.find(original, level.object(path).layer));
        if (found != listed.end())
            index = static_cast<std::size_t>(found - listed.begin()) + 1;
        std::ranges::copy_if(copies, std::back_inserter(run), [&](std::size_t made) {
            return pathsThrough(level, looks, edit.copies[made].copy).empty();
        });
    }
    if (!run.empty())
        listRun();
}

void joinPaths(Transaction& edit, const Looks& looks, const Value& places) {
    if (places.children().empty())
        return;
    edit.flush();
    QHash<Uuid, std::vector<std::size_t>> copiesOf;
    for (std::size_t made = 0; made < edit.copies.size(); ++made)
        copiesOf[edit.copies[made].original].push_back(made);
    for (const Value& place : places.children()) {
        const Value* nodes = place.find("nodes");
        if (const ObjectId path =
                nodes ? pathOfPlace(edit.level(), looks, place.find("path"), *nodes) : noObject;
            path != noObject)
            joinOnePath(edit, looks, path, *nodes, copiesOf);
    }
}

} // namespace

Objects duplicateWhole(Transaction& edit, const Looks& looks, const Objects& objects,
                       CopyKind kind) {
    edit.flush();
    const Objects all = withPathNodes(edit.level(), looks, objects);
    const Value places = placesInPaths(edit.level(), looks, all);
    Objects copies = duplicate(edit, all, kind);
    renumberCopiedPaths(edit, looks);
    joinPaths(edit, looks, places);
    return copies;
}

void repeatWhole(Transaction& edit, const Looks& looks, const Objects& objects,
                 std::span<const Mat4> moves, CopyKind kind) {
    edit.flush();
    const Value places = placesInPaths(edit.level(), looks, objects);
    repeat(edit, objects, moves, kind);
    renumberCopiedPaths(edit, looks, objects);
    joinPaths(edit, looks, places);
}

LayerId duplicateLayerWhole(Transaction& edit, const Looks& looks, LayerId layer) {
    const LayerId copy = duplicateLayer(edit, layer);
    renumberCopiedPaths(edit, looks);
    edit.selection = Objects();
    return copy;
}

std::string copyWhole(const Level& level, const Looks& looks, const Objects& objects) {
    const Objects all = withPathNodes(level, looks, objects);
    Value notes = Value::object();
    if (Value places = placesInPaths(level, looks, all); !places.children().empty())
        notes.add("paths", std::move(places));
    return clipboardText(level, all, notes);
}

void pasteWhole(Transaction& edit, const Looks& looks, std::string_view text, LayerId layer,
                const std::optional<Vec3>& centre) {
    const Value notes = paste(edit, text, layer, centre);
    renumberCopiedPaths(edit, looks);
    if (const Value* places = notes.find("paths"))
        joinPaths(edit, looks, *places);
}

} // namespace setpiece
