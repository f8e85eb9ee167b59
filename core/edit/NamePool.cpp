#include "core/edit/NamePool.h"

#include <algorithm>

namespace setpiece {

bool NamePool::isTaken(const std::string& name) const {
    return m_given.contains(name) || m_level.names().contains(name);
}

std::string NamePool::next(std::string_view like) {
    const std::string stem = NameIndex::stemOf(like);
    std::size_t& number = m_nextNumber[stem];
    number = std::max({number, m_given.nextNumber(like), m_level.names().nextNumber(like)});
    while (isTaken(concat(stem, number)))
        ++number;
    return unique(concat(stem, number));
}

std::string NamePool::unique(const std::string& name) {
    if (isTaken(name))
        return next(name);
    m_given.add(name);
    return name;
}

} // namespace setpiece
