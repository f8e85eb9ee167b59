#include "core/edit/Groups.h"

#include "core/edit/NamePool.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/model/Conventions.h"
#include "core/model/EffectiveValues.h"

#include <algorithm>

namespace setpiece {

ObjectId group(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    Objects members = topmost(level, objects);
    level.sortInFileOrder(members);
    const LayerId layer = level.object(members.front()).layer;
    if (level.object(members.back()).layer != layer)
        throw Error("A group lies in one layer. Move the objects to one first.");
    ObjectId parent = level.parent(members.front());
    if (std::ranges::any_of(members, [&](ObjectId id) { return level.parent(id) != parent; })) {
        parent = noObject;
        edit.remark("They had different parents, and have left them.");
    }

    const Mat4 toParent =
        parent == noObject ? Mat4(1) : inverted(level.world(parent)).value_or(Mat4(1));
    Value object = Value::object();
    object.add("id", edit.freshId(layer));
    object.add("name", Value::string(NamePool(level).next(groupType)));
    if (parent != noObject)
        object.add("parentId", edit.referenceTo(parent));
    object.add("type", Value::string(groupType));
    object.add(
        "position",
        toValue(glm::round(transformPoint(toParent, centreOf(level, members)) * 1e3) / 1e3 + 0.0));
    object.add("isExcluded", Value::boolean(true));
    const ObjectId id = edit.add(layer, edit.frame(layer).newRecord(object), members.front());
    reparent(edit, members, id);
    placeAfterDependencies(edit, {id});
    edit.selection = {id};
    return id;
}

void ungroup(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    ObjectSet seen;
    Objects groups;
    for (const ObjectId id : objects) {
        const ObjectId meant = isGroup(level, id) ? id : level.parent(id);
        if (meant != noObject && isGroup(level, meant) && seen.insert(meant))
            groups.push_back(meant);
    }
    if (groups.empty())
        throw Error("Select a group, or something that is in one.");

    Objects freed;
    for (const ObjectId id : groups) {
        if (level.object(id).inParentCycle)
            throw Error("This group is its own ancestor. Break that cycle first.");
        Objects members = level.object(id).children;
        level.sortInFileOrder(members);
        reparent(edit, members, level.parent(id));
        freed.insert(freed.end(), members.begin(), members.end());
    }
    std::erase_if(freed, [&](ObjectId id) { return seen.contains(id); });
    deleteObjects(edit, groups);
    edit.selection = freed;
}

Objects withGroupsOpened(const Level& level, Objects objects) {
    ObjectSet seen(objects);
    for (std::size_t i = 0; i < objects.size(); ++i) { // NOLINT(modernize-loop-convert): it grows
        if (isGroup(level, objects[i]))
            std::ranges::copy_if(level.object(objects[i]).children, std::back_inserter(objects),
                                 [&](ObjectId child) { return seen.insert(child); });
    }
    std::erase_if(objects, [&](ObjectId id) { return isGroup(level, id); });
    return objects;
}

} // namespace setpiece
