#pragma once

#include "core/text/ValuePath.h"

#include <cstdint>
#include <span>

namespace setpiece {

enum class Kind : std::uint8_t { Null, Bool, Number, String, Array, Object };

/// "a number", "a list", ... for messages.
std::string_view describe(Kind kind);

/// A JSON value that owns its content: what edits are made of. Files are read through Node.
class Value {
public:
    Value() = default;
    static Value boolean(bool value);
    static Value integer(std::int64_t value);
    static Value number(double value);
    /// A number with exactly this valid JSON spelling.
    static Value spelled(std::string number);
    static Value string(std::string_view text);
    static Value array(std::vector<Value> items = {});
    static Value numbers(std::span<const double> values);
    static Value object();

    [[nodiscard]] Kind kind() const { return m_kind; }
    [[nodiscard]] bool is(Kind kind) const { return m_kind == kind; }
    [[nodiscard]] bool isContainer() const { return m_kind >= Kind::Array; }
    /// The content of a string; the spelling of any other scalar.
    [[nodiscard]] const std::string& text() const { return m_text; }
    [[nodiscard]] bool asBool() const { return is(Kind::Bool) && m_text == "true"; }
    /// 0 for anything but a number.
    [[nodiscard]] double asDouble() const;
    /// The name this value has in its parent object.
    [[nodiscard]] const std::string& key() const { return m_key; }

    [[nodiscard]] const std::vector<Value>& children() const { return m_children; }
    std::vector<Value>& children() { return m_children; }
    /// A member by key or an item by index; null if there is none.
    [[nodiscard]] const Value* find(std::string_view step) const;
    Value* find(std::string_view step);
    [[nodiscard]] const Value* at(const ValuePath& path) const;
    Value* at(const ValuePath& path);

    /// Adds a member without looking for another of that name.
    Value& add(std::string key, Value value);
    /// Replaces the member or adds it.
    Value& set(std::string key, Value value);
    void remove(std::string_view key);
    /// Changes the content and keeps the key.
    void assign(Value value);
    /// Of members with one name, keeps the place of the first and the value of the last.
    void dropRepeatedKeys();
    /// Objects merge key by key at every depth; anything else is replaced.
    void overlay(Value overrides);

    /// Numbers compare by value, and the order of members does not matter.
    bool operator==(const Value& other) const;
    /// Equal values have equal hashes.
    [[nodiscard]] std::size_t hash() const;

private:
    Value(Kind kind, std::string text) : m_kind(kind), m_text(std::move(text)) {}

    Kind m_kind = Kind::Null;
    std::string m_text = "null";
    std::string m_key;
    std::vector<Value> m_children;
};

/// Finds members in constant time, so that work on a huge object stays linear.
class MemberIndex {
public:
    explicit MemberIndex(const Value& object);
    /// The last member of that name.
    [[nodiscard]] const Value* find(std::string_view key) const;

private:
    const Value& m_object;
    std::vector<const Value*> m_table;
};

inline std::size_t mixHash(std::size_t seed, std::size_t value) {
    const std::uint64_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15ULL + 0x632BE59BD9B4E019ULL;
    return static_cast<std::size_t>(mixed ^ (mixed >> 29U));
}

} // namespace setpiece
