#include "core/compare/Values.h"

#include "core/model/Conventions.h"
#include "core/text/Number.h"

#include <algorithm>

namespace setpiece {
namespace {

bool comesFromFloat32(double number) {
    const auto rounded = static_cast<float>(number);
    return rounded == number || toDouble(spellFloat(rounded)) == number;
}

bool sameButForRounding(const Value& a, const Value& b) {
    const double first = a.asDouble();
    const double second = b.asDouble();
    return !(isIntegerSpelling(a.text()) && isIntegerSpelling(b.text())) && fitsFloat32(first) &&
           fitsFloat32(second) && static_cast<float>(first) == static_cast<float>(second) &&
           (comesFromFloat32(first) || comesFromFloat32(second));
}

/// A game file may store angles, which give back the other sign and a few bits less.
bool sameTurn(const Value& a, const Value& b) {
    if (!whyNot(Property::Rotation, a).empty() || !whyNot(Property::Rotation, b).empty())
        return false;
    constexpr double tolerance = 2e-6;
    return std::min(glm::length(turnOf(a) - turnOf(b)), glm::length(turnOf(a) + turnOf(b))) <
           tolerance;
}

/// Bytes are shown as a link only while its target is in the file, so links count as their digits.
void appendCarriedBytes(const Value& carried, std::string& out) {
    if (carried.key() == "text" && carried.is(Kind::String)) {
        out += concat('"', carried.text(), '"');
    } else if (carried.isContainer()) {
        out += '(';
        for (const Value& part : carried.children())
            appendCarriedBytes(part, out);
        out += ')';
    } else {
        for (const char digit : carried.text()) {
            if (digit != '{' && digit != '}' && digit != '-')
                out += static_cast<char>(digit | 0x20);
        }
    }
}

bool isUndecoded(const ValuePath& path) {
    return path.size() == 2 && path[0] == "parameters" && path[1] == undecodedKey;
}

bool saysNothing(Property property, const Value& value, Omitted omitted) {
    if (property == Property::Parameters)
        return value.is(Kind::Object) && value.children().empty();
    if (omitted == Omitted::IsInherited)
        return false;
    if (property == Property::ParentId || property == Property::InstanceOf)
        return idIn(value) == Uuid();
    if (property == Property::Name)
        return value.is(Kind::String) && value.text().empty();
    const std::optional<Value> standard = defaultOf(property);
    return standard && sameAt({keyOf(property)}, &value, &*standard, omitted);
}

void findChanges(ValuePath& path, const Value* before, const Value* after, Omitted omitted,
                 std::vector<ValueChange>& changes) {
    if (sameAt(path, before, after, omitted))
        return;
    const auto findAt = [&](const std::string& step, const Value* was, const Value* is) {
        if (path.empty() && (step == "id" || step == "$schema" || isFormatNote(step)))
            return;
        path.push_back(step);
        findChanges(path, was, is, omitted, changes);
        path.pop_back();
    };
    const auto opens = [](const Value* group, const Value* other) {
        return group ? group->is(Kind::Object) : !other->children().empty();
    };
    if (opens(before, after) && opens(after, before)) {
        const Value nothing = Value::object();
        const MemberIndex inBefore(before ? *before : nothing);
        const MemberIndex inAfter(after ? *after : nothing);
        for (const Value& member : (after ? *after : nothing).children())
            findAt(member.key(), inBefore.find(member.key()), &member);
        for (const Value& member : (before ? *before : nothing).children()) {
            if (!inAfter.find(member.key()))
                findAt(member.key(), &member, nullptr);
        }
    } else if (!path.empty() && before && after && haveSlots(path, *before, *after)) {
        for (std::size_t i = 0; i < before->children().size(); ++i)
            findAt(std::to_string(i), &before->children()[i], &after->children()[i]);
    } else {
        changes.push_back({path, optionalOf(before), optionalOf(after)});
    }
}

} // namespace

Quat turnOf(const Value& list) {
    const std::vector<Value>& n = list.children();
    return unitRotation({n[3].asDouble(), n[0].asDouble(), n[1].asDouble(), n[2].asDouble()});
}

bool sameValue(const Value& a, const Value& b) {
    if (a.kind() != b.kind() || a.children().size() != b.children().size())
        return false;
    if (a.is(Kind::Number))
        return sameNumber(a.text(), b.text()) || sameButForRounding(a, b);
    if (a.is(Kind::Array))
        return std::ranges::equal(a.children(), b.children(), sameValue);
    if (!a.is(Kind::Object))
        return a.text() == b.text() || (idIn(a) && idIn(a) == idIn(b));
    const MemberIndex index(b);
    return std::ranges::all_of(a.children(), [&](const Value& member) {
        const Value* other = index.find(member.key());
        return other && sameValue(member, *other);
    });
}

bool sameAt(const ValuePath& path, const Value* a, const Value* b, Omitted omitted) {
    const auto property = path.size() == 1 ? propertyNamed(path[0]) : std::nullopt;
    if (!a || !b)
        return a == b || (property && saysNothing(*property, a ? *a : *b, omitted));
    if (sameValue(*a, *b))
        return true;
    if (!isUndecoded(path))
        return property == Property::Rotation && sameTurn(*a, *b);
    std::string first;
    std::string second;
    appendCarriedBytes(*a, first);
    appendCarriedBytes(*b, second);
    return first == second;
}

bool haveSlots(const ValuePath& path, const Value& a, const Value& b) {
    return a.is(Kind::Array) && b.is(Kind::Array) && a.children().size() == b.children().size() &&
           !isUndecoded(path) && std::ranges::all_of(a.children(), &Value::isContainer) &&
           std::ranges::all_of(b.children(), &Value::isContainer);
}

std::vector<ValueChange> changesBetween(const Value& before, const Value& after, Omitted omitted) {
    std::vector<ValueChange> changes;
    ValuePath path;
    findChanges(path, &before, &after, omitted, changes);
    return changes;
}

void renameIds(Value& value, const Level& level, LayerId layer, const Renaming& renaming) {
    if (renaming.empty())
        return;
    if (const std::optional<Uuid> id = idIn(value)) {
        if (const auto renamed = renaming.find(level.find(*id, layer)); renamed != renaming.end())
            value.assign(Value::string(renamed->second.toString()));
    }
    for (Value& child : value.children())
        renameIds(child, level, layer, renaming);
}

Value renamedValue(const Level& level, ObjectId id, const Renaming& renaming) {
    Value object = level.record(id).parse().toValue();
    for (Value& member : object.children()) {
        if (member.key() != "id")
            renameIds(member, level, level.object(id).layer, renaming);
    }
    return object;
}

} // namespace setpiece
