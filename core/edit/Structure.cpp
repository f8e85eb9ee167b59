#include "core/edit/Structure.h"

#include "core/edit/NamePool.h"
#include "core/edit/Placement.h"
#include "core/edit/Restyle.h"
#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Number.h"

#include <map>
#include <set>

namespace setpiece {
namespace {

/// Before `objects` move to `layer`: where that has another object with the id of one of them, or
/// of what they name, the stranger gets a new id, and all that names it follows.
void avoidIdsOfLayer(Transaction& edit, const Objects& objects, LayerId layer) {
    const Level& level = edit.level();
    std::map<ObjectId, Value> renewed;
    const auto consider = [&](ObjectId id) {
        if (id == noObject || !level.object(id).sharesId || level.object(id).layer == layer)
            return;
        if (level.object(level.find(level.record(id).id, layer)).layer == layer &&
            !renewed.contains(id))
            renewed.emplace(id, edit.freshId(layer, level.source(id) != noObject));
    };
    for (const ObjectId id : objects) {
        consider(id);
        consider(level.object(id).namedParent);
        consider(level.object(id).namedSource);
        for (const Uuid& link : level.record(id).links)
            consider(level.find(link, level.object(id).layer));
    }
    if (renewed.empty())
        return;
    std::set<ObjectId> affected;
    for (const auto& [id, fresh] : renewed) {
        affected.insert(id);
        for (const ObjectId referrer : level.referrers(level.record(id).id))
            affected.insert(referrer);
    }
    for (const ObjectId id : affected) {
        const auto follow = [&](const Uuid& named, Property in) {
            const auto entry =
                renewed.find(in == Property::Id ? id : level.find(named, level.object(id).layer));
            return entry == renewed.end() ? nullptr : &entry->second;
        };
        edit.edit(id, [&](TextEditor& text) { exchangeIds(text, follow); });
    }
    edit.note = concat(counted(renewed.size(), "object"), " got a new id, since ",
                       level.layer(layer).name(), " uses the old one.");
    edit.flush();
}

} // namespace

bool sourceGivesParent(const Level& level, ObjectId id) {
    const ObjectId source = level.source(id);
    return source != noObject && !level.provider(source, Property::ParentId).parentId.isNull();
}

Objects inDependencyOrder(const Level& level, Objects objects,
                          std::unordered_set<ObjectId>& detached) {
    level.sortInFileOrder(objects);
    std::unordered_set<ObjectId> waiting(objects.begin(), objects.end());
    std::unordered_set<ObjectId> onStack;
    Objects ordered;
    Objects stack;
    for (const ObjectId start : objects) {
        if (waiting.contains(start))
            stack.push_back(start);
        while (!stack.empty()) {
            const ObjectId id = stack.back();
            onStack.insert(id);
            const ObjectId needed = waiting.contains(level.parent(id)) ? level.parent(id)
                                    : detached.contains(id)            ? noObject
                                                                       : level.source(id);
            if (!waiting.contains(needed)) {
                waiting.erase(id);
                onStack.erase(id);
                ordered.push_back(id);
                stack.pop_back();
            } else if (!onStack.contains(needed)) {
                stack.push_back(needed);
            } else {
                // Parents alone always have an order.
                for (const ObjectId member : std::exchange(stack, {start})) {
                    onStack.erase(member);
                    if (level.source(member) != noObject)
                        detached.insert(member);
                }
            }
        }
    }
    return ordered;
}

ObjectId createObject(Transaction& edit, LayerId layer, std::string_view type,
                      const Transform& where, const Value& parameters) {
    if (type.empty())
        throw Error("An object needs a type.");
    edit.flush();
    const auto rounded = [](Value numbers) {
        for (Value& number : numbers.children())
            number = Value::number(roundCoordinate(number.asDouble()));
        return numbers;
    };
    Value object = Value::object();
    object.add("id", edit.freshId(layer));
    if (const auto& medium = edit.level().layer(layer).medium; !medium || medium->holdsNames())
        object.add("name", Value::string(NamePool(edit.level()).next(type)));
    object.add("type", Value::string(type));
    object.add("position", rounded(toValue(where.position)));
    if (where.rotation != Transform().rotation)
        object.add("rotation", rounded(toValue(where.rotation)));
    if (!parameters.children().empty())
        object.add("parameters", parameters);
    const ObjectId id = edit.add(layer, edit.frame(layer).newRecord(object));
    edit.selection = {id};
    return id;
}

void reparent(Transaction& edit, const Objects& objects, ObjectId parent) {
    edit.flush();
    const Level& level = edit.level();
    Objects tops = topmost(level, objects);
    std::erase_if(tops, [&](ObjectId id) {
        return level.object(id).namedParent == parent && parent != noObject;
    });
    if (tops.empty())
        return;
    // Nothing may jump: neither instances that inherit the parent, nor those that inherit a place.
    const Objects kept = withInstances(level, tops);
    struct Before {
        ObjectId parent;
        Transform local;
        Mat4 world;
    };
    std::unordered_map<ObjectId, Before> before;
    for (const ObjectId id : kept)
        before.emplace(id, Before{level.parent(id), level.local(id), level.world(id)});
    const Mat4 target = parent == noObject ? Mat4(1) : level.world(parent);
    const Value reference = edit.referenceTo(parent);
    for (const ObjectId id : tops) {
        edit.edit(id, [&](TextEditor& text) {
            if (parent == noObject && !sourceGivesParent(level, id))
                text.remove({"parentId"});
            else
                text.set({"parentId"}, reference);
        });
    }
    setLocals(edit, kept, [&](ObjectId id) {
        const Before& was = before.at(id);
        return was.parent == level.parent(id) ? was.local : localFor(level, id, was.world, target);
    });
    placeAfterDependencies(edit, tops);
}

void moveObjects(Transaction& edit, const Objects& objects, LayerId layer, ObjectId before) {
    edit.flush();
    moveAlone(edit, withDescendants(edit.level(), objects), layer, before);
}

void moveAlone(Transaction& edit, Objects objects, LayerId layer, ObjectId before) {
    edit.flush();
    const Level& level = edit.level();
    if (before != noObject && level.object(before).layer != layer)
        throw Error("That place is in another layer.");
    level.sortInFileOrder(objects);
    avoidIdsOfLayer(edit, objects, layer);
    for (const ObjectId id : objects) {
        const Record& record = level.record(id);
        if (level.object(id).layer != layer) {
            const bool annotated = hasComments(record);
            if (annotated && isStrict(level.layer(layer)))
                edit.note = concat("The comments came along, so ", level.layer(layer).name(),
                                   " is no longer strict JSON.");
            edit.replace(id, restyled(record, level.frameOf(id), edit.frame(layer),
                                      annotated || !isStrict(level.layer(layer)) ? Comments::Keep
                                                                                 : Comments::Drop));
        }
        edit.move(id, layer, before);
    }
    placeAfterDependencies(edit, withInstances(level, objects));
}

void replaceLayer(Transaction& edit, LayerId layer, const LayerFile& content) {
    edit.flush();
    const Level& level = edit.level();
    const auto identityOf = [](const Record& record) {
        return record.id.isNull() ? concat(record.type, '/', record.name) : record.id.toString();
    };
    const Objects& objects = level.layer(layer).objects;
    // Those that the level cannot find by their id.
    std::multimap<std::string, ObjectId> unlisted;
    for (const ObjectId id : objects) {
        if (level.object(id).sharesId || level.record(id).id.isNull())
            unlisted.emplace(identityOf(level.record(id)), id);
    }
    std::vector<bool> isTaken(objects.size());
    const auto isFree = [&](ObjectId id) {
        return level.object(id).layer == layer && !isTaken[level.object(id).row];
    };
    const auto predecessorOf = [&](const Record& record) {
        if (const auto holders = level.holders(record.id); holders.size() == 1)
            return isFree(holders[0]) ? holders[0] : noObject;
        const std::string identity = identityOf(record);
        for (auto same = unlisted.lower_bound(identity);
             same != unlisted.end() && same->first == identity; same = unlisted.erase(same)) {
            if (isFree(same->second))
                return same->second;
        }
        return noObject;
    };

    edit.allowCycles();
    edit.replaceFrame(layer, content.frame);
    // Objects that keep their order stay where they are, and the others are put between them.
    std::size_t nextRow = 0;
    for (const RecordPtr& record : content.records) {
        const ObjectId next = nextRow < objects.size() ? objects[nextRow] : noObject;
        const bool isNext = next != noObject && level.object(next).record == record;
        const ObjectId id = isNext ? next : predecessorOf(*record);
        if (id == noObject) {
            edit.add(layer, record, next);
            continue;
        }
        const Object& object = level.object(id);
        isTaken[object.row] = true;
        if (object.record != record)
            edit.replace(id, record);
        if (object.row < nextRow)
            edit.move(id, layer, next);
        else
            nextRow = object.row + std::size_t{1};
    }
    for (std::size_t row = 0; row < objects.size(); ++row) {
        if (!isTaken[row])
            edit.remove(objects[row]);
    }
}

} // namespace setpiece
