#include "core/edit/NamePool.h"

namespace setpiece {
namespace {

std::string_view stemOf(std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

} // namespace

NamePool::NamePool(const Level& level) {
    m_taken.reserve(level.objectCount());
    for (const ObjectId id : level.allObjects())
        take(level.record(id).name);
}

void NamePool::take(std::string_view name) {
    m_taken.emplace(name);
    std::size_t& next = m_nextNumber[std::string(stemOf(name))];
    // A number too long to count on from is no reason to overflow.
    const std::string_view digits = name.substr(stemOf(name).size());
    next = std::max(next, (digits.size() > 9 ? 1 : arrayIndex(digits).value_or(1)) + 1);
}

std::string NamePool::next(std::string_view like) {
    const std::string stem(stemOf(like));
    std::size_t& number = m_nextNumber[stem];
    std::string name;
    do {
        number = std::max<std::size_t>(number, 1);
        name = concat(stem, number++);
    } while (m_taken.contains(name));
    take(name);
    return name;
}

std::string NamePool::unique(std::string_view name) {
    if (m_taken.contains(std::string(name)))
        return next(name);
    take(name);
    return std::string(name);
}

} // namespace setpiece
