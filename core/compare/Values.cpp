#include "core/compare/Values.h"

#include "core/model/Conventions.h"
#include "core/text/Number.h"

#include <algorithm>
#include <cmath>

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
    const auto turnOf = [](const Value& list) {
        const std::vector<Value>& n = list.children();
        return unitRotation({n[3].asDouble(), n[0].asDouble(), n[1].asDouble(), n[2].asDouble()});
    };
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

class ChangeFinder {
public:
    explicit ChangeFinder(Omitted omitted) : m_omitted(omitted) {}

    void compare(const Value* before, const Value* after) {
        if (sameAt(m_path, before, after, m_omitted))
            return;
        const auto opens = [](const Value* group, const Value* other) {
            return group ? group->is(Kind::Object) : !other->children().empty();
        };
        if (opens(before, after) && opens(after, before)) {
            compareMembers(before ? *before : m_nothing, after ? *after : m_nothing);
        } else if (before && after && haveSlots(m_path, *before, *after)) {
            for (std::size_t i = 0; i < before->children().size(); ++i)
                compareAt(std::to_string(i), &before->children()[i], &after->children()[i]);
        } else {
            changes.push_back({m_path, before ? std::optional(*before) : std::nullopt,
                               after ? std::optional(*after) : std::nullopt});
        }
    }

    void compareMembers(const Value& before, const Value& after) {
        const MemberIndex inBefore(before);
        const MemberIndex inAfter(after);
        for (const Value& member : after.children())
            compareAt(member.key(), inBefore.find(member.key()), &member);
        for (const Value& member : before.children()) {
            if (!inAfter.find(member.key()))
                compareAt(member.key(), &member, nullptr);
        }
    }

    std::vector<ValueChange> changes;

private:
    void compareAt(const std::string& step, const Value* before, const Value* after) {
        if (m_path.empty() && (step == "id" || step == "$schema" || isFormatNote(step)))
            return;
        m_path.push_back(step);
        compare(before, after);
        m_path.pop_back();
    }

    Omitted m_omitted;
    ValuePath m_path;
    const Value m_nothing = Value::object();
};

} // namespace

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
    ChangeFinder finder(omitted);
    if (before.is(Kind::Object) && after.is(Kind::Object))
        finder.compareMembers(before, after);
    else if (!sameValue(before, after))
        finder.changes.push_back({{}, before, after});
    return std::move(finder.changes);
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
