#pragma once

#include "core/model/EffectiveValues.h"

namespace setpiece {

/// An object's parameters, read through one group of its Look, whose strings name them.
class Described {
public:
    Described(const Level& level, ObjectId id, const Value& description);

    /// Whether the object can have the parameter that `key` names. It does not parse.
    static bool mayHave(const Level& level, ObjectId id, const Value& description,
                        std::string_view key);
    /// From the object to the parameter; empty if the description names none.
    [[nodiscard]] ValuePath pathOf(std::string_view key) const;
    [[nodiscard]] Node parameter(std::string_view key) const;
    /// The description may give the number itself.
    [[nodiscard]] double number(std::string_view key, double fallback) const;
    [[nodiscard]] Vec3 vector(std::string_view key, const Vec3& fallback) const;
    /// What the description's group `table` says about the value of parameter `key`.
    [[nodiscard]] const Value& lookUp(std::string_view key, std::string_view table) const;
    /// The description's own value; null if it has none.
    [[nodiscard]] const Value& setting(std::string_view key) const;

private:
    const Value& m_description;
    SyntaxTree m_tree;
};

Vec3 toVector(const Value& list, const Vec3& fallback);

} // namespace setpiece
