#pragma once

#include "core/model/Level.h"
#include "core/model/NameIndex.h"

namespace setpiece {

/// Hands out names that no object of a level has: after Ring7 comes Ring8.
class NamePool {
public:
    explicit NamePool(const Level& level) : m_level(level) {}

    std::string next(std::string_view like);
    /// The name itself if it is free.
    std::string unique(const std::string& name);

private:
    [[nodiscard]] bool isTaken(const std::string& name) const;

    const Level& m_level;
    NameIndex m_given;
    /// By stem. It goes on where a number is too long for the index to count.
    std::unordered_map<std::string, std::size_t> m_nextNumber;
};

} // namespace setpiece
