#include "core/types/Spelling.h"

#include "core/text/Error.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace setpiece {

void NearestName::consider(std::string_view name) {
    constexpr std::size_t longest = 200;
    if (name.size() > longest || name.size() >= m_typed.size() + m_distance ||
        m_typed.size() >= name.size() + m_distance)
        return;
    std::vector<std::size_t> edits(name.size() + 1);
    std::iota(edits.begin(), edits.end(), 0);
    for (const char typed : m_typed) {
        std::size_t diagonal = edits[0]++;
        for (std::size_t i = 1; i < edits.size(); ++i) {
            const std::size_t swap = diagonal + ((typed | 0x20) == (name[i - 1] | 0x20) ? 0 : 1);
            diagonal = std::exchange(edits[i], std::min({swap, edits[i] + 1, edits[i - 1] + 1}));
        }
        if (std::ranges::min(edits) >= m_distance)
            return;
    }
    if (edits.back() < m_distance) {
        m_distance = edits.back();
        m_nearest = name;
    }
}

std::string NearestName::suggestion() const {
    return m_nearest.empty() ? std::string() : concat(" Did you mean ", mention(m_nearest), '?');
}

} // namespace setpiece
