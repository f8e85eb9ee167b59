#pragma once

#include "core/model/Level.h"

#include <unordered_map>
#include <unordered_set>

namespace setpiece {

/// Hands out names that no object of a level has: after Ring7 comes Ring8.
class NamePool {
public:
    explicit NamePool(const Level& level);
    std::string next(std::string_view like);
    /// The name itself if it is free.
    std::string unique(std::string_view name);

private:
    void take(std::string_view name);

    std::unordered_set<std::string> m_taken;
    std::unordered_map<std::string, std::size_t> m_nextNumber;
};

} // namespace setpiece
