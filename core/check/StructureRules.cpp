#include "core/check/Fixes.h"
#include "core/model/RootShape.h"
#include "core/text/SyntaxTraps.h"

#include <algorithm>
#include <map>
#include <unordered_map>

// What the specification demands of one object, or of a layer's root, taken alone.
namespace setpiece {
namespace {

constexpr std::array idProperties{Property::Id, Property::ParentId, Property::InstanceOf};

bool lacksOnlyBraces(Node value) {
    return Uuid::parse(concat('{', value.asString(), '}')).has_value();
}

void missingVersion(Inspection& in) {
    if (!in.root().find("version"))
        in.report({"version"}, "The file has no \"version\", which HSON requires.");
}

void newerVersion(Inspection& in) {
    const Node version = in.root().find("version");
    if (version.asDouble() > 1 && whyNotAtRoot({"version"}, version).empty())
        in.report({"version"}, concat("The file is HSON version ", version.source(),
                                      ", and is read as version 1."));
}

void wrongShapeAtRoot(Inspection& in) {
    const auto check = [&](const ValuePath& path) {
        const Node value = in.root().at(path);
        if (value && (path.back() != "date" || !value.is(Kind::String))) {
            if (const std::string reason = whyNotAtRoot(path, value); !reason.empty())
                in.report(path, reason);
        }
    };
    for (const std::string_view key : rootKeys)
        check({std::string(key)});
    for (const std::string_view key : metadataKeys)
        check({"metadata", std::string(key)});
}

void badDate(Inspection& in) {
    const ValuePath path{"metadata", "date"};
    if (const Node date = in.root().at(path); date.is(Kind::String) && !isRfc3339(date.asString()))
        in.report(path, whyNotAtRoot(path, date));
}

void wrongShape(Inspection& in) {
    const Record& record = in.record();
    if (record.oddities.notAnObject)
        in.report({}, concat("Each entry of \"objects\" must be an object, but this is ",
                             describe(in.root().kind()), '.'));
    for (std::size_t i = 0; record.malformed != 0 && i < propertyKeys.size(); ++i) {
        const auto property = static_cast<Property>(i);
        if (record.isMalformed(property) &&
            std::ranges::find(idProperties, property) == idProperties.end())
            in.report({keyOf(property)},
                      whyNot(property, in.root().find(propertyKeys[i]).toValue()));
    }
}

void malformedId(Inspection& in) {
    for (const Property property : idProperties) {
        if (!in.record().isMalformed(property))
            continue;
        const Node value = in.root().find(keyOf(property));
        if (!lacksOnlyBraces(value))
            in.report({keyOf(property)}, whyNot(property, value.toValue())).fixable =
                property == Property::Id;
    }
}

void idWithoutBraces(Inspection& in) {
    for (const Property property : idProperties) {
        if (in.record().isMalformed(property) && lacksOnlyBraces(in.root().find(keyOf(property))))
            in.report({keyOf(property)}, concat(keyOf(property), " needs braces around the UUID."));
    }
}

void addBraces(Transaction& edit, const Problem& problem) {
    editWhere(edit, problem, [&](TextEditor& text) {
        const Node bare = text.root().at(problem.path);
        if (lacksOnlyBraces(bare))
            text.set(problem.path, Value::string(concat('{', bare.asString(), '}')));
    });
}

void missingType(Inspection& in) {
    const Record& record = in.record();
    if (!record.has(Property::Type) && record.instanceOf.isNull() &&
        !record.isMalformed(Property::InstanceOf) && !record.oddities.notAnObject)
        in.report({"type"}, "It has no type, and is not an instance of an object that has one.");
}

void illegalName(Inspection& in) {
    if (!in.oddities().illegalName)
        return;
    in.walk([&](Node value, const ValuePath& path) {
        if (const std::string reason = whyNotAName(path.back()); !reason.empty())
            in.report(value, path, reason);
    });
}

void duplicateKey(Inspection& in) {
    const auto checkGroup = [&](Node group, const ValuePath& path) {
        std::unordered_map<std::string, std::uint32_t> firsts;
        for (const Node member : group.is(Kind::Object) ? group : Node()) {
            const auto [first, isNew] = firsts.try_emplace(member.key(), member.token().keyBegin);
            if (!isNew)
                in.report(member, childPath(path, member.key()),
                          concat("The key ", mention(member.key()),
                                 " is there more than once. The last one counts."))
                    .first = first->second;
        }
    };
    if (in.oddities().repeatedKey) {
        checkGroup(in.root(), {});
        in.walk(checkGroup);
    }
}

void dropShadowed(Transaction& edit, std::span<const Problem> problems) {
    std::map<std::tuple<LayerId, ObjectId, ValuePath>, std::vector<const Problem*>> groups;
    for (const Problem& problem : problems)
        groups[{problem.layer, problem.object, parentPath(problem.path)}].push_back(&problem);
    for (const auto& group : groups) {
        std::set<std::string> keys;
        for (const Problem* problem : group.second)
            keys.insert(problem->path.back());
        const Problem& first = *group.second.front();
        editWhere(edit, first,
                  [&](TextEditor& text) { text.dropShadowed(parentPath(first.path), keys); });
    }
}

void notANumber(Inspection& in) {
    if (!in.oddities().nonFinite)
        return;
    in.walk([&](Node value, const ValuePath& path) {
        // A stage or an object may well be called Infinity.
        const bool meantAsText =
            in.id == noObject ? path.size() == 2 && path[0] == "metadata" &&
                                    std::ranges::find(metadataKeys, path[1]) != metadataKeys.end()
                              : path[0] == "name" || path[0] == "type";
        if (value.is(Kind::String) && isNonFiniteWord(value.source()) && !meantAsText)
            in.report(value, path,
                      concat(mention(joinPath(path)), " is ", mention(value.source()),
                             ", which JSON cannot hold as a number. It is read as text."));
    });
}

void setToZero(Transaction& edit, std::span<const Problem> problems) {
    respellCulprits(edit, problems, [](Node value) -> std::optional<std::string> {
        if (!isNonFiniteWord(value.source()))
            return std::nullopt;
        return concat("0.0", swallowedComma(value));
    });
}

void rotationNotUnit(Inspection& in) {
    // Some tools round to three decimals, which is close enough.
    const double length = glm::length(in.record().local.rotation);
    if (std::abs(length - 1) > 2e-3)
        in.report({"rotation"},
                  length == 0 ? "The rotation is all zeros, and is shown as no rotation."
                              : "The rotation is not of unit length, and is shown normalised.");
}

void normalise(Transaction& edit, const Problem& problem) {
    const Quat unit = unitRotation(edit.record(problem.object).local.rotation);
    editWhere(edit, problem, [&](TextEditor& text) { text.set({"rotation"}, toValue(unit)); });
}

void identicalObjects(Inspection& in) {
    if (in.twin != noObject)
        in.report({}, concat("It is in the same place as ", mention(in.level.label(in.twin)),
                             ", with the same type and parameters."));
}

constexpr std::array structureTable{
    Rule{"missing-version", Severity::Error, nullptr, missingVersion, "Add version 1",
         each<setVersionOne>},
    Rule{"newer-version", Severity::Warning, nullptr, newerVersion},
    Rule{"wrong-shape", Severity::Error, wrongShape, wrongShapeAtRoot},
    Rule{"bad-date", Severity::Warning, nullptr, badDate},
    Rule{"malformed-id", Severity::Error, malformedId, nullptr, "Give it a fresh id",
         each<giveFreshId>},
    Rule{"id-without-braces", Severity::Error, idWithoutBraces, nullptr, "Add the braces",
         each<addBraces>},
    Rule{"missing-type", Severity::Error, missingType},
    Rule{"illegal-name", Severity::Error, illegalName, illegalName},
    Rule{"duplicate-key", Severity::Warning, duplicateKey, duplicateKey, "Keep only the last",
         dropShadowed},
    Rule{"not-a-number", Severity::Warning, notANumber, notANumber, "Set to 0", setToZero},
    Rule{"rotation-not-unit", Severity::Warning, rotationNotUnit, nullptr, "Normalise",
         each<normalise>},
    Rule{"identical-objects", Severity::Warning, identicalObjects},
};

} // namespace

std::span<const Rule> structureRules() {
    return structureTable;
}

} // namespace setpiece
