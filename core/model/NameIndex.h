#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

namespace setpiece {

/// The names in use, by what comes before their final digits.
class NameIndex {
public:
    void add(std::string_view name);
    /// Takes back one `add`.
    void remove(std::string_view name);

    [[nodiscard]] bool contains(const std::string& name) const { return m_uses.contains(name); }
    /// After Ring7, 8 for any name like Ring. 1 if there is no such name.
    [[nodiscard]] std::size_t nextNumber(std::string_view like) const;

    static std::string stemOf(std::string_view name);

private:
    std::unordered_map<std::string, std::size_t> m_uses;
    std::unordered_map<std::string, std::map<std::size_t, std::size_t>> m_usesOfNumbers;
};

} // namespace setpiece
