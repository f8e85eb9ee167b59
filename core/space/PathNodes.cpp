#include "core/space/PathNodes.h"

#include "core/edit/ValueEdits.h"
#include "core/space/Described.h"

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

/// Runs `change` on the path's list, and keeps the nodes' numbers in order if they were.
void editList(Transaction& edit, const Looks& looks, ObjectId path,
              const std::function<void(const ValuePath& list, const Objects& nodes)>& change) {
    edit.flush();
    const Level& level = edit.level();
    const Look& look = looks.of(level.type(path));
    const Described described(level, path, look.path);
    const ValuePath number = described.pathOf("nodeNumber");
    const auto isNumbered = [&](ObjectId node, std::size_t place) {
        return node == noObject || Described(level, node, look.path).number("nodeNumber", 0) ==
                                       static_cast<double>(place + 1);
    };

    Objects nodes = listedNodes(level, path, look);
    bool inOrder = !number.empty();
    for (std::size_t i = 0; inOrder && i < nodes.size(); ++i)
        inOrder = isNumbered(nodes[i], i);
    change(described.pathOf("nodes"), nodes);
    edit.flush();
    nodes = listedNodes(level, path, look);
    for (std::size_t i = 0; inOrder && i < nodes.size(); ++i) {
        if (!isNumbered(nodes[i], i))
            setValue(edit, {{nodes[i]}}, number, Value::integer(static_cast<std::int64_t>(i + 1)));
    }
}

} // namespace

Objects listedNodes(const Level& level, ObjectId path, const Look& look) {
    if (!goesThroughNodes(look))
        return {};
    const Described described(level, path, look.path);
    Objects nodes;
    for (const Node link : described.parameter("nodes"))
        nodes.push_back(level.find(idIn(link).value_or(Uuid()), level.object(path).layer));
    return nodes;
}

Objects pathsThrough(const Level& level, const Looks& looks, ObjectId node) {
    const std::span<const ObjectId> referrers = level.referrers(level.record(node).id);
    Objects paths;
    for (const ObjectId id : std::set(referrers.begin(), referrers.end())) {
        if (std::ranges::count(listedNodes(level, id, looks.of(level.type(id))), node) > 0)
            paths.push_back(id);
    }
    level.sortInFileOrder(paths);
    return paths;
}

ObjectId nodePathOf(const Level& level, const Looks& looks, ObjectId id) {
    if (goesThroughNodes(looks.of(level.type(id))))
        return id;
    const Objects paths = pathsThrough(level, looks, id);
    return paths.empty() ? noObject : paths.front();
}

Objects withPathNodes(const Level& level, const Looks& looks, Objects objects) {
    if (objects.size() == level.objectCount())
        return objects;
    ObjectSet seen(objects);
    for (const ObjectId id : withDescendants(level, objects))
        std::ranges::copy_if(listedNodes(level, id, looks.of(level.type(id))),
                             std::back_inserter(objects),
                             [&](ObjectId node) { return node != noObject && seen.insert(node); });
    return objects;
}

void listNodes(Transaction& edit, const Looks& looks, ObjectId path, std::size_t index,
               const Objects& nodes) {
    editList(edit, looks, path, [&](const ValuePath& list, const Objects&) {
        for (const ObjectId node : nodes)
            insertItem(edit, {{path}}, list, index++, edit.referenceTo(node));
    });
}

void unlistNodes(Transaction& edit, const Looks& looks, const Objects& doomed) {
    edit.flush();
    const Level& level = edit.level();
    const Objects all = withDescendants(level, doomed);
    const ObjectSet goes(all);
    std::set<ObjectId> paths;
    for (std::size_t i = 0; i < all.size() && all.size() < level.objectCount(); ++i) {
        for (const ObjectId user : level.referrers(level.record(all[i]).id)) {
            if (!goes.contains(user) && goesThroughNodes(looks.of(level.type(user))))
                paths.insert(user);
        }
    }
    for (const ObjectId path : paths) {
        editList(edit, looks, path, [&](const ValuePath& list, const Objects& nodes) {
            for (std::size_t i = nodes.size(); i-- > 0;) {
                if (goes.contains(nodes[i]))
                    removeValue(edit, {{path}}, childPath(list, std::to_string(i)));
            }
        });
    }
}

} // namespace setpiece
