#pragma once

#include <string>
#include <string_view>

namespace setpiece {

/// Finds the name that a misspelt one was most likely meant to be.
class NearestName {
public:
    explicit NearestName(std::string_view typed)
        : m_typed(typed), m_distance(typed.size() < 6 ? 2 : 3) {}
    void consider(std::string_view name);
    /// ` Did you mean "x"?`, or nothing if no name was close.
    [[nodiscard]] std::string suggestion() const;

private:
    std::string_view m_typed;
    std::string_view m_nearest;
    std::size_t m_distance;
};

} // namespace setpiece
