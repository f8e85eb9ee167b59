#pragma once

#include "core/model/Level.h"

#include <QSet>

#include <unordered_set>

namespace setpiece::setxml {

/// The number goes in the first group, so 0 is the null id and links between layers need no table.
constexpr Uuid uuidOf(std::uint32_t number) {
    return {std::uint64_t{number} << 32U, 0};
}
std::optional<std::uint32_t> numberIn(const Uuid& id);
std::optional<std::uint32_t> numberIn(std::string_view decimal);
/// Whether it has the form that reading gives an object or one of its copies.
inline bool isFromFile(const Uuid& id) {
    constexpr std::uint64_t mostRepeats = 0xFFFF;
    return !id.isNull() && static_cast<std::uint32_t>(id.high) <= mostRepeats &&
           id.low <= mostRepeats;
}
/// Of a number that the level does not use, and that this has not given before.
Uuid unusedId(const Level& level);

/// Decides for a whole level which objects are copies in a MultiSetParam and which number each of
/// the others gets, so that its layers agree though they are exported one by one.
class SetIds {
public:
    explicit SetIds(const Level& level);

    /// The object whose MultiSetParam holds this one; itself if it is written in full.
    [[nodiscard]] ObjectId ownerOf(ObjectId id) const { return m_owners[id]; }
    [[nodiscard]] std::uint32_t numberOf(ObjectId id) const { return m_numbers[id]; }
    /// Whether that is the number in its id.
    [[nodiscard]] bool keepsNumber(ObjectId id) const { return m_keepsNumber[id]; }
    /// The number of an id that no open object has.
    [[nodiscard]] std::uint32_t numberOfAbsent(const Uuid& id) const;

private:
    void findOwners(const Level& level, const Objects& objects, const QSet<Uuid>& linked);
    [[nodiscard]] std::uint32_t freeNumber(std::uint64_t seed) const;

    Objects m_owners;
    std::vector<std::uint32_t> m_numbers;
    std::vector<bool> m_keepsNumber;
    std::unordered_set<std::uint32_t> m_taken;
};

} // namespace setpiece::setxml
