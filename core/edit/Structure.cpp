#include "core/edit/Structure.h"

#include "core/edit/NamePool.h"
#include "core/edit/Placement.h"
#include "core/edit/Restyle.h"
#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Number.h"

#include <algorithm>
#include <map>

namespace setpiece {
namespace {

std::vector<bool> flagsFor(const Level& level, const Objects& objects) {
    std::vector<bool> flags(level.idLimit());
    for (const ObjectId id : objects)
        flags[id] = true;
    return flags;
}

void detach(TextEditor& text, const Value& inherited) {
    fillMissing(text, inherited);
    text.remove({"instanceOf"});
}

/// Takes over what the deleted sources gave, and inherits the rest from the first that stays.
void bypassSources(Transaction& edit, ObjectId instance, const std::vector<bool>& goes,
                   EffectiveValues& values) {
    const Level& level = edit.level();
    Value given = Value::object();
    ObjectId source = level.source(instance);
    for (; source != noObject && goes[source]; source = level.source(source)) {
        Value older = level.record(source).parse().toValue();
        older.overlay(std::move(given));
        given = std::move(older);
    }
    given.remove("id");
    given.remove("instanceOf");
    const Value reference = source == noObject ? Value() : edit.referenceTo(source);
    edit.edit(instance, [&](TextEditor& text) {
        if (source == noObject) {
            detach(text, values.inherited(instance));
            return;
        }
        fillMissing(text, given);
        text.set({"instanceOf"}, reference);
    });
}

/// A comment above an object may be a heading for all that follow, so it stays in the file.
void keepComments(Transaction& edit, LayerId layer, const std::vector<bool>& goes) {
    const Frame& frame = edit.frame(layer);
    std::string comments;
    const auto before = [&](std::string_view rest) {
        const bool breaks = rest.starts_with('\n') || rest.starts_with('\r');
        return concat(std::exchange(comments, {}), breaks ? "" : frame.list.lineBreak, rest);
    };
    for (const ObjectId id : edit.level().layer(layer).objects) {
        const Record& record = edit.record(id);
        if (goes[id]) {
            for (const std::string_view comment : commentsIn(record.item.lead))
                comments += concat(frame.list.lineBreak, comment);
        } else if (!comments.empty()) {
            edit.replace(id, record.withTrivia(before(record.item.lead), record.item.trail));
        }
    }
    if (!comments.empty()) {
        auto withComments = std::make_shared<Frame>(frame);
        withComments->closing = before(frame.closing);
        edit.replaceFrame(layer, withComments);
    }
}

std::size_t countLinksInto(const Level& level, const std::vector<bool>& goes) {
    std::size_t count = 0;
    for (const ObjectId id : level.allObjects()) {
        if (goes[id])
            continue;
        for (const Uuid& link : level.record(id).links) {
            const auto holders = level.holders(link);
            count += !holders.empty() &&
                             std::ranges::all_of(holders, [&](ObjectId o) { return goes[o]; })
                         ? 1
                         : 0;
        }
    }
    return count;
}

} // namespace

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

void deleteObjects(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    const Objects all = withDescendants(level, objects);
    const std::vector<bool> goes = flagsFor(level, all);
    EffectiveValues values(level);
    for (const ObjectId id : all) {
        for (const ObjectId instance : level.object(id).instances) {
            if (!goes[instance])
                bypassSources(edit, instance, goes, values);
        }
    }
    for (const LayerId layer : level.openLayers())
        keepComments(edit, layer, goes);
    edit.note = concat("Deleted ", counted(all.size(), "object"), '.');
    if (const std::size_t links = countLinksInto(level, goes); links > 0)
        edit.note += concat(' ', counted(links, "link"), links == 1 ? " now points" : " now point",
                            " nowhere.");
    for (const ObjectId id : all)
        edit.remove(id);
}

void makeIndependent(Transaction& edit, const Objects& objects) {
    const Level& level = edit.level();
    if (std::ranges::all_of(objects, [&](ObjectId id) { return level.source(id) == noObject; }))
        throw Error("Nothing that is selected is an instance.");
    EffectiveValues values(level);
    for (const ObjectId id : objects) {
        if (level.source(id) != noObject)
            edit.edit(id, [&](TextEditor& text) { detach(text, values.inherited(id)); });
    }
}

void placeAfterDependencies(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    for (const ObjectId id : objects) {
        const LayerId layer = level.object(id).layer;
        std::uint32_t last = level.object(id).row;
        for (const ObjectId needed : {level.parent(id), level.source(id)}) {
            if (needed != noObject && level.object(needed).layer == layer)
                last = std::max(last, level.object(needed).row);
        }
        // What lies between and depends on this object has to stay behind it.
        const Objects& rows = level.layer(layer).objects;
        Objects moving{id};
        const auto moves = [&](ObjectId other) {
            return std::ranges::find(moving, other) != moving.end();
        };
        for (std::uint32_t row = level.object(id).row + 1; row < last; ++row) {
            if (moves(level.parent(rows[row])) || moves(level.source(rows[row])))
                moving.push_back(rows[row]);
        }
        if (last == level.object(id).row)
            continue;
        for (const ObjectId other : moving)
            edit.move(other, layer, last + 1 < rows.size() ? rows[last + 1] : noObject);
        edit.flush();
    }
}

void reparent(Transaction& edit, const Objects& objects, ObjectId parent) {
    edit.flush();
    const Level& level = edit.level();
    Objects tops = topmost(level, objects);
    std::erase_if(tops, [&](ObjectId id) {
        return level.object(id).namedParent == parent && parent != noObject;
    });
    std::unordered_map<ObjectId, Mat4> worlds;
    const Value reference =
        parent == noObject ? Value::string(Uuid().toString()) : edit.referenceTo(parent);
    for (const ObjectId id : tops) {
        worlds[id] = level.world(id);
        const ObjectId source = level.source(id);
        const bool inheritsOne =
            source != noObject && !level.provider(source, Property::ParentId).parentId.isNull();
        edit.edit(id, [&](TextEditor& text) {
            if (parent == noObject && !inheritsOne)
                text.remove({"parentId"});
            else
                text.set({"parentId"}, reference);
        });
    }
    // Instances that inherit the parent change parent too, and must not jump.
    Objects kept = tops;
    for (std::size_t i = 0; i < kept.size(); ++i) { // NOLINT(modernize-loop-convert): it grows
        for (const ObjectId instance : level.object(kept[i]).instances) {
            if (!level.record(instance).has(Property::ParentId) &&
                worlds.emplace(instance, level.world(instance)).second)
                kept.push_back(instance);
        }
    }
    placeObjects(edit, kept, [&](ObjectId id) { return worlds.at(id); });
    placeAfterDependencies(edit, tops);
}

void moveObjects(Transaction& edit, const Objects& objects, LayerId layer, ObjectId before) {
    edit.flush();
    const Level& level = edit.level();
    Objects all = withDescendants(level, objects);
    level.sortInFileOrder(all);
    for (const ObjectId id : all) {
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
    placeAfterDependencies(edit, all);
}

void replaceLayer(Transaction& edit, LayerId layer, const LayerFile& content) {
    const Level& level = edit.level();
    const auto identityOf = [](const Record& record) {
        return record.id.isNull() ? concat(record.type, '/', record.name) : record.id.toString();
    };
    std::multimap<std::string, ObjectId> known;
    for (const ObjectId id : level.layer(layer).objects)
        known.emplace(identityOf(level.record(id)), id);
    edit.allowCycles();
    edit.replaceFrame(layer, content.frame);
    for (const RecordPtr& record : content.records) {
        const std::string identity = identityOf(*record);
        const auto same = known.lower_bound(identity);
        if (same == known.end() || same->first != identity) {
            edit.add(layer, record);
            continue;
        }
        edit.replace(same->second, record);
        edit.move(same->second, layer, noObject);
        known.erase(same);
    }
    for (const auto& [identity, id] : known)
        edit.remove(id);
}

} // namespace setpiece
