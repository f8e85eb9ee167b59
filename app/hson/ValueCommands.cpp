#include "app/hson/Input.h"
#include "app/hson/Terminal.h"
#include "core/document/Archives.h"
#include "core/document/Narrowing.h"
#include "core/document/Saving.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/Conversion.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Parser.h"
#include "core/text/SyntaxTraps.h"
#include "core/types/Spelling.h"

#include <algorithm>

namespace setpiece::cli {
namespace {

std::pair<std::string, TextPosition> placeOf(const Document& document, ObjectId id) {
    const LayerId layer = document.level().object(id).layer;
    return {document.level().layer(layer).path, document.locate(layer, id, {})};
}

std::optional<Uuid> idIn(const std::string& word) {
    return Uuid::parse(word.starts_with('{') ? word : concat('{', word, '}'));
}

ObjectId objectNamed(const Document& document, const std::string& wanted) {
    const Level& level = document.level();
    const auto id = idIn(wanted);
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
    if (found.size() == 1)
        return found.front();
    const auto [file, position] = placeOf(document, found[1]);
    throw Error::inFile(file,
                        concat(counted(found.size(), "object"), " answer to ", mention(wanted),
                               ". Use a unique id."),
                        position);
}

/// Runs `work` on the object that a call names, and lets its errors point at that object.
void withObject(const Call& call, const Preferences& preferences,
                const std::function<void(Document&, ObjectId, const ValuePath&)>& work) {
    if (isFolder(call.arguments[0]))
        throw Error::inFile(call.arguments[0], "This is a folder, and a file is needed here.");
    const std::string& wanted = call.arguments[1];
    const LayerPlaces places =
        narrowedTo(LayerPlaces::of({{call.arguments[0]}}), idIn(wanted), wanted,
                   call.arguments[2].substr(0, call.arguments[2].find('/')), preferences);
    Document& document = openLevel(places, preferences, Unreadable::IsPassedOver);
    if (hasFailed())
        return;
    blamingFile(call.arguments[0], [&] {
        const ObjectId id = objectNamed(document, wanted);
        try {
            work(document, id, splitPath(call.arguments[2]));
        } catch (Error& error) {
            if (error.file.empty()) {
                std::tie(error.file, error.position) = placeOf(document, id);
                error.excerpt.clear();
            }
            throw;
        }
    });
}

void warnAt(const Document& document, ObjectId id, std::string_view message) {
    const auto [file, position] = placeOf(document, id);
    tell(file, position, Severity::Warning, message);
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
void checkMissingList(const Document& document, ObjectId id, const Value& object,
                      const ValuePath& path) {
    const std::optional<ValuePath> list = missingList(object, path);
    if (!list)
        return;
    const std::string name = mention(joinPath(*list));
    if (const std::string cause = missingSource(document.level(), id); !cause.empty())
        throw Error(concat(cause, ", so the rest of ", name, " is not known. Set all of it."));
    if (list->size() > 1 || !propertyNamed(list->front()))
        warnAt(document, id, concat("There is no list at ", name, ", so a group is made there."));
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

void warnIfDangling(const Document& document, ObjectId id, const ValuePath& path) {
    const Level& level = document.level();
    const Record& record = level.record(id);
    const Uuid named = path == ValuePath{"parentId"}     ? record.parentId
                       : path == ValuePath{"instanceOf"} ? record.instanceOf
                                                         : Uuid();
    if (!named.isNull() && level.find(named) == noObject)
        warnAt(document, id, concat("No object in this file has the id ", named.toString(), '.'));
}

constexpr const char* whyBytes =
    " The object's parameters are carried as bytes, since no template that "
    "fits its type was given or found.";

bool hasBytesAt(const Value& object, const ValuePath& path) {
    return object.at({"parameters", std::string(undecodedKey)}) && path.size() > 1 &&
           path[0] == "parameters" && path[1] != "tags" && path[1] != undecodedKey;
}

void warnIfNumberBecomesText(const Document& document, ObjectId id, const Value* before,
                             const Value& value, const std::string& typed) {
    if (!value.is(Kind::String) || value.text() != typed)
        return;
    const std::string number = numberMeantBy(typed);
    if (before ? before->is(Kind::Number) : !number.empty())
        warnAt(document, id,
               concat(mention(typed), " is text, and no number.",
                      number.empty() ? "" : concat(" Write ", number, " for that.")));
}

/// Over its own file, or wherever `-o` says.
void saveLayer(const Call& call, const Preferences& preferences, Document& document,
               LayerId layer) {
    const std::string output = call.value("-o");
    const auto archive = archiveOf(document.home(layer).place);
    const bool copiesArchive =
        archive && call.has("-o") && output != "-" && !isLayerName(output) && !isFolder(output);
    if (copiesArchive && ArchiveStore(output).identityOf({}) != archive->identityOf({}))
        continueInCopy(document, *archive, output);
    SaveTarget target{layer, document.home(layer).place};
    if (call.has("-o") && !copiesArchive &&
        (output == "-" || Place::of(output).identity() != target.place.identity())) {
        target.place = Place::of(output);
        if (target.place.member.empty())
            throw Error::inFile(output, "This is a folder, and a file is needed here.");
        target.agreed = target.place.store->stamp(target.place.member);
        if (const GameFormat* format = gameFormatOf(output))
            target.options = TemplateChoice(preferences).optionsFor(*format, document.level());
    }
    // The world transforms of children in the archive's other layers follow.
    const bool staysInArchive = archive && (copiesArchive || !call.has("-o"));
    const SaveReport report =
        save(document, staysInArchive ? pendingSaves(document) : std::vector{target});
    if (!report.errors.empty())
        throw Error(report.errors.front());
    for (const std::string& companion : report.companions)
        tell(target.place.path(), {}, Severity::Note,
             concat("What the game's file cannot hold is kept in ", fileNameOf(companion), '.'));
}

} // namespace

void get(const Call& call) {
    withObject(
        call, preferencesOf(call), [](Document& document, ObjectId id, const ValuePath& path) {
            const Level& level = document.level();
            Value object = EffectiveValues(level).value(id);
            if (const std::string cause = missingSource(level, id);
                !cause.empty() && path != ValuePath{"id"}) {
                const std::string name = mention(joinPath(path));
                if (!object.at(path))
                    throw Error(concat(cause, ", so ", name,
                                       " is not known. Use resolve on the whole level."));
                if (object.at(path)->is(Kind::Object))
                    warnAt(document, id, concat(cause, ", so ", name, " may have more members."));
            }
            const auto property = path.empty() ? std::nullopt : propertyNamed(path.front());
            if (const auto standard = property ? defaultOf(*property) : std::nullopt;
                standard && !object.find(path.front()))
                object.add(path.front(), *standard);
            const Value* value = object.at(path);
            if (!value)
                throw Error(
                    concat(mention(level.label(id)), " has no value at ", mention(joinPath(path)),
                           '.', hasBytesAt(object, path) ? whyBytes : suggestedKey(object, path)));
            write(stdout, writeDocument(*value));
        });
}

void set(const Call& call) {
    const std::string output = call.value("-o", call.arguments[0]);
    const Preferences preferences = preferencesOf(call);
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
    withObject(call, preferences, [&](Document& document, ObjectId id, const ValuePath& path) {
        Level& level = document.level();
        const Value before = EffectiveValues(level).value(id);
        checkMissingList(document, id, before, path);
        if (hasBytesAt(before, path))
            throw Error(concat(mention(joinPath(path)), " cannot be set.", whyBytes));
        Transaction edit(level);
        if (path == ValuePath{"id"})
            changeId(edit, id, value);
        else
            setValue(edit, {{id}}, path, value);
        const bool changed = !edit.commit().changes.empty();
        const LayerId layer = level.object(id).layer;
        warnIfNumberBecomesText(document, id, before.at(path), value, typed);
        warnIfDangling(document, id, path);
        if (const std::string suggestion = suggestedKey(before, path); !suggestion.empty())
            warnAt(document, id, concat(mention(joinPath(path)), " is a new key.", suggestion));
        if (changed || call.has("-o") || output == "-")
            saveLayer(call, preferences, document, layer);
        if (hasExtension(output, ".hson") && !hasExtension(call.arguments[0], ".hson") &&
            usesHjsonSyntax(level, layer))
            tell(output, {}, Severity::Warning,
                 "The file keeps its Hjson syntax, which HedgeLib and libHSON refuse. Use "
                 "convert --strict for them.");
    });
}

} // namespace setpiece::cli
