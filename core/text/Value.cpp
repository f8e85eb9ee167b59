#include "core/text/Value.h"

#include "core/text/Number.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace setpiece {

std::string_view describe(Kind kind) {
    constexpr std::array<std::string_view, 6> names{"null", "true or false", "a number",
                                                    "text", "a list",        "a group"};
    return names[static_cast<std::size_t>(kind)];
}

Value Value::boolean(bool value) {
    return {Kind::Bool, value ? "true" : "false"};
}

Value Value::integer(std::int64_t value) {
    return {Kind::Number, std::to_string(value)};
}

Value Value::number(double value) {
    return {Kind::Number, spellFloat(value)};
}

Value Value::spelled(std::string number) {
    return {Kind::Number, std::move(number)};
}

Value Value::string(std::string_view text) {
    return {Kind::String, std::string(text)};
}

Value Value::array(std::vector<Value> items) {
    Value list(Kind::Array, {});
    list.m_children = std::move(items);
    return list;
}

Value Value::numbers(std::span<const double> values) {
    Value list = array();
    list.m_children.reserve(values.size());
    for (const double value : values)
        list.m_children.push_back(number(value));
    return list;
}

Value Value::object() {
    return {Kind::Object, {}};
}

double Value::asDouble() const {
    return is(Kind::Number) ? toDouble(m_text) : 0.0;
}

const Value* Value::find(std::string_view step) const {
    if (is(Kind::Array)) {
        const auto index = arrayIndex(step);
        return index && *index < m_children.size() ? &m_children[*index] : nullptr;
    }
    const auto found = std::find_if(m_children.rbegin(), m_children.rend(),
                                    [&](const Value& member) { return member.m_key == step; });
    return found == m_children.rend() ? nullptr : &*found;
}

Value* Value::find(std::string_view step) {
    return const_cast<Value*>(std::as_const(*this).find(step));
}

const Value* Value::at(const ValuePath& path) const {
    const Value* value = this;
    for (auto step = path.begin(); value && step != path.end(); ++step)
        value = value->find(*step);
    return value;
}

Value* Value::at(const ValuePath& path) {
    return const_cast<Value*>(std::as_const(*this).at(path));
}

Value& Value::add(std::string key, Value value) {
    value.m_key = std::move(key);
    return m_children.emplace_back(std::move(value));
}

Value& Value::set(std::string key, Value value) {
    Value* member = find(key);
    if (!member)
        return add(std::move(key), std::move(value));
    member->assign(std::move(value));
    return *member;
}

void Value::remove(std::string_view key) {
    std::erase_if(m_children, [&](const Value& member) { return member.m_key == key; });
}

void Value::assign(Value value) {
    value.m_key = std::move(m_key);
    *this = std::move(value);
}

void Value::dropRepeatedKeys() {
    const MemberIndex index(*this);
    const auto wins = [&](const Value& member) { return index.find(member.m_key) == &member; };
    if (std::ranges::all_of(m_children, wins))
        return;
    std::vector<Value> kept;
    std::vector<bool> taken(m_children.size());
    for (const Value& member : m_children) {
        const Value* last = index.find(member.m_key);
        const auto place = static_cast<std::size_t>(last - m_children.data());
        if (!taken[place])
            kept.push_back(*last);
        taken[place] = true;
    }
    m_children = std::move(kept);
}

void Value::overlay(Value overrides) {
    if (!is(Kind::Object) || !overrides.is(Kind::Object)) {
        assign(std::move(overrides));
        return;
    }
    std::vector<Value> added;
    const MemberIndex index(*this);
    for (Value& member : overrides.m_children) {
        if (const Value* inherited = index.find(member.m_key))
            m_children[static_cast<std::size_t>(inherited - m_children.data())].overlay(
                std::move(member));
        else
            added.push_back(std::move(member));
    }
    std::ranges::move(added, std::back_inserter(m_children));
}

bool Value::operator==(const Value& other) const {
    if (m_kind != other.m_kind || m_children.size() != other.m_children.size())
        return false;
    if (is(Kind::Number))
        return sameNumber(m_text, other.m_text);
    if (!is(Kind::Object))
        return m_text == other.m_text && m_children == other.m_children;
    const MemberIndex index(other);
    return std::ranges::all_of(m_children, [&](const Value& member) {
        const Value* counterpart = index.find(member.m_key);
        return counterpart && member == *counterpart;
    });
}

std::size_t Value::hash() const {
    const std::hash<std::string> hashText;
    std::size_t sum =
        mixHash(static_cast<std::size_t>(m_kind),
                is(Kind::Number) ? std::hash<double>()(asDouble()) : hashText(m_text));
    for (const Value& child : m_children) {
        sum = is(Kind::Array) ? mixHash(sum, child.hash())
                              : sum + mixHash(hashText(child.m_key), child.hash());
    }
    return sum;
}

MemberIndex::MemberIndex(const Value& object) : m_object(object) {
    constexpr std::size_t fewEnoughToScan = 32;
    if (object.children().size() <= fewEnoughToScan || !object.is(Kind::Object))
        return;
    m_table.resize(std::bit_ceil(object.children().size() * 2));
    for (const Value& member : object.children()) {
        std::size_t slot = std::hash<std::string_view>()(member.key()) & (m_table.size() - 1);
        while (m_table[slot] && m_table[slot]->key() != member.key())
            slot = (slot + 1) & (m_table.size() - 1);
        m_table[slot] = &member;
    }
}

const Value* MemberIndex::find(std::string_view key) const {
    if (m_table.empty())
        return m_object.find(key);
    std::size_t slot = std::hash<std::string_view>()(key) & (m_table.size() - 1);
    while (m_table[slot] && m_table[slot]->key() != key)
        slot = (slot + 1) & (m_table.size() - 1);
    return m_table[slot];
}

} // namespace setpiece
