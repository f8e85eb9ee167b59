#include "core/model/NameIndex.h"

#include "core/text/ValuePath.h"

namespace setpiece {
namespace {

std::size_t numberOf(std::string_view name) {
    // A number too long to count on from is no reason to overflow.
    const std::string_view digits = name.substr(NameIndex::stemOf(name).size());
    return digits.size() > 9 ? 1 : arrayIndex(digits).value_or(1);
}

template <class Map>
void countDown(Map& uses, const typename Map::key_type& key) {
    if (--uses[key] == 0)
        uses.erase(key);
}

} // namespace

std::string NameIndex::stemOf(std::string_view name) {
    return std::string(name.substr(0, name.find_last_not_of("0123456789") + 1));
}

void NameIndex::add(std::string_view name) {
    ++m_uses[std::string(name)];
    ++m_usesOfNumbers[stemOf(name)][numberOf(name)];
}

void NameIndex::remove(std::string_view name) {
    countDown(m_uses, std::string(name));
    countDown(m_usesOfNumbers[stemOf(name)], numberOf(name));
}

std::size_t NameIndex::nextNumber(std::string_view like) const {
    const auto numbers = m_usesOfNumbers.find(stemOf(like));
    return numbers == m_usesOfNumbers.end() || numbers->second.empty()
               ? 1
               : numbers->second.rbegin()->first + 1;
}

} // namespace setpiece
