#include "app/hson/Command.h"
#include "app/hson/Terminal.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/Conversion.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Parser.h"
#include "core/types/Spelling.h"

#include <algorithm>

namespace setpiece::cli {
namespace {

ObjectId objectNamed(const Level& level, const std::string& wanted) {
    const auto id = Uuid::parse(wanted.starts_with('{') ? wanted : concat('{', wanted, '}'));
    Objects found;
    if (id)
        std::ranges::copy(level.holders(*id), std::back_inserter(found));
    // An instance inherits its source's name, which should not make that name ambiguous.
    if (found.empty())
        std::ranges::copy_if(level.allObjects(), std::back_inserter(found), [&](ObjectId object) {
            return level.record(object).has(Property::Name) && level.record(object).name == wanted;
        });
    if (found.empty())
        throw Error(concat("No object has the id or name ", mention(wanted), '.'));
    if (found.size() > 1)
        throw Error::inFile({},
                            concat(counted(found.size(), "object"), " answer to ", mention(wanted),
                                   ". Use a unique id."),
                            level.locate(0, found[1], 0));
    return found.front();
}

/// Runs `work` on the object that a call names, and lets its errors point at that object.
Status withObject(const Call& call,
                  const std::function<void(Level&, ObjectId, const ValuePath&)>& work) {
    Status status = Status::Done;
    Level& level = openLevel(std::span(call.arguments).first(1), call.formatOptions(), status);
    if (status != Status::Done)
        return status;
    blamingFile(call.arguments[0], [&] {
        const ObjectId id = objectNamed(level, call.arguments[1]);
        try {
            work(level, id, splitPath(call.arguments[2]));
        } catch (Error& error) {
            if (error.file.empty()) {
                error.position = level.locate(0, id, 0);
                error.excerpt.clear();
            }
            throw;
        }
    });
    return status;
}

void warn(const Level& level, ObjectId id, std::string_view message) {
    tell(Stream::Messages, level.layer(0).origin(), level.locate(0, id, 0), Severity::Warning,
         message);
}

/// Why not all that the object inherits is known; empty if it is.
std::string missingSource(const Level& level, ObjectId id) {
    ObjectId last = id;
    while (level.source(last) != noObject)
        last = level.source(last);
    const Uuid& wanted = level.record(last).instanceOf;
    if (wanted.isNull() || level.object(last).namedSource != noObject)
        return {};
    return concat(mention(level.label(id)), " inherits from ", wanted.toString(),
                  ", which is not in this file");
}

/// The path to what `path` takes an item of, if `object` has no such value.
std::optional<ValuePath> missingList(const Value& object, const ValuePath& path) {
    ValuePath list;
    for (const std::string& step : path) {
        if (arrayIndex(step) && !object.at(list))
            return list;
        list.push_back(step);
    }
    return std::nullopt;
}

/// Groups merge with what is inherited, whatever that is, but a list replaces it as a whole.
void checkMissingList(const Level& level, ObjectId id, const Value& object, const ValuePath& path) {
    const std::optional<ValuePath> list = missingList(object, path);
    if (!list)
        return;
    const std::string name = mention(joinPath(*list));
    if (const std::string cause = missingSource(level, id); !cause.empty())
        throw Error(concat(cause, ", so the rest of ", name, " is not known. Set all of it."));
    if (list->size() > 1 || !propertyNamed(list->front()))
        warn(level, id, concat("There is no list at ", name, ", so a group is made there."));
}

/// Offers a key of `object` for the first step of `path` that it lacks, if one is close.
std::string suggestedKey(const Value& object, const ValuePath& path) {
    const Value* group = &object;
    auto step = path.begin();
    for (; step != path.end() && group->find(*step); ++step)
        group = group->find(*step);
    // Any two keys of a letter or two are close.
    if (step == path.end() || step->size() < 3 || !group->is(Kind::Object))
        return {};
    NearestName nearest(*step);
    if (group == &object) {
        if (propertyNamed(*step))
            return {};
        for (const std::string_view key : propertyKeys)
            nearest.consider(key);
    }
    for (const Value& member : group->children())
        nearest.consider(member.key());
    return nearest.suggestion();
}

void warnIfDangling(const Level& level, ObjectId id, const ValuePath& path) {
    const Record& record = level.record(id);
    const Uuid named = path == ValuePath{"parentId"}     ? record.parentId
                       : path == ValuePath{"instanceOf"} ? record.instanceOf
                                                         : Uuid();
    if (!named.isNull() && level.find(named) == noObject)
        warn(level, id, concat("No object in this file has the id ", named.toString(), '.'));
}

} // namespace

Status get(const Call& call) {
    return withObject(call, [](Level& level, ObjectId id, const ValuePath& path) {
        Value object = EffectiveValues(level).value(id);
        if (const std::string cause = missingSource(level, id);
            !cause.empty() && path != ValuePath{"id"}) {
            const std::string name = mention(joinPath(path));
            if (!object.at(path))
                throw Error(
                    concat(cause, ", so ", name, " is not known. Use resolve on the whole level."));
            if (object.at(path)->is(Kind::Object))
                warn(level, id, concat(cause, ", so ", name, " may have more members."));
        }
        const auto property = path.empty() ? std::nullopt : propertyNamed(path.front());
        if (const auto standard = property ? defaultOf(*property) : std::nullopt;
            standard && !object.find(path.front()))
            object.add(path.front(), *standard);
        const Value* value = object.at(path);
        if (!value)
            throw Error(concat(mention(level.label(id)), " has no value at ",
                               mention(joinPath(path)), '.', suggestedKey(object, path)));
        write(Stream::Results, writeDocument(*value));
    });
}

Status set(const Call& call) {
    const std::string output = call.value("-o", call.arguments[0]);
    if (gameFormatOf(output) || gameFormatOf(call.arguments[0]))
        throw UsageError("set edits .hson and .hjson files. Use convert for game files.");
    const std::string& typed = call.arguments[3];
    for (const std::string& word : {call.arguments[2], typed}) {
        if (validUtf8Length(word) != word.size())
            throw UsageError("VALUE_PATH and VALUE must be UTF-8 text.");
    }
    Value value;
    try {
        value = Uuid::parse(typed) ? Value::string(typed) : parseArgument(typed);
    } catch (const Error& error) {
        throw Error(concat("VALUE is not Hjson: ", error.what()));
    }
    return withObject(call, [&](Level& level, ObjectId id, const ValuePath& path) {
        const Value before = EffectiveValues(level).value(id);
        checkMissingList(level, id, before, path);
        Transaction edit(level);
        if (path == ValuePath{"id"})
            changeId(edit, id, value);
        else
            setValue(edit, {{id}}, path, value);
        const bool changed = !edit.commit().changes.empty();
        if (output == level.layer(0).path && output != "-" && changedOnDisk(level.layer(0)))
            throw Error("The file changed while it was being edited. Nothing was written.");
        warnIfDangling(level, id, path);
        if (const std::string suggestion = suggestedKey(before, path); !suggestion.empty())
            warn(level, id, concat(mention(joinPath(path)), " is a new key.", suggestion));
        if (changed || call.has("-o") || output == "-")
            saveLayer(level, 0, output);
        if (hasExtension(output, ".hson") && !hasExtension(call.arguments[0], ".hson") &&
            usesHjsonSyntax(level, 0))
            tell(Stream::Messages, output, {}, Severity::Warning,
                 "The file keeps its Hjson syntax, which HedgeLib and libHSON refuse. Use convert "
                 "--strict for them.");
    });
}

} // namespace setpiece::cli
