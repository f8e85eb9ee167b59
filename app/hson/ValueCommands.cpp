#include "app/hson/Command.h"
#include "app/hson/Terminal.h"
#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Parser.h"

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

} // namespace

Status get(const Call& call) {
    return withObject(call, [](Level& level, ObjectId id, const ValuePath& path) {
        Value object = EffectiveValues(level).value(id);
        const auto property = path.empty() ? std::nullopt : propertyNamed(path.front());
        if (const auto standard = property ? defaultOf(*property) : std::nullopt;
            standard && !object.find(path.front()))
            object.add(path.front(), *standard);
        const Value* value = object.at(path);
        if (!value)
            throw Error(concat(mention(level.label(id)), " has no value at ",
                               mention(joinPath(path)), '.'));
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
        Transaction edit(level);
        if (path == ValuePath{"id"})
            changeId(edit, id, value);
        else
            setValue(edit, {{id}}, path, value);
        const bool changed = !edit.commit().changes.empty();
        if (output == level.layer(0).path && output != "-" && changedOnDisk(level.layer(0)))
            throw Error("The file changed while it was being edited. Nothing was written.");
        if (changed || call.has("-o") || output == "-")
            saveLayer(level, 0, output);
    });
}

} // namespace setpiece::cli
