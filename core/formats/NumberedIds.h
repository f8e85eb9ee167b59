#pragma once

#include "core/model/Level.h"

#include <QSet>

#include <unordered_set>

namespace setpiece {

class LayerExport;

/// A format whose objects have numbers for ids, and that stores plain copies inside their source.
struct Numbering {
    /// New numbers are taken from `choices` of them, above those that the game's own levels use.
    std::uint32_t firstNew;
    std::uint32_t choices;
    std::uint32_t highest;
    std::string_view notesKey;
    bool holdsParents;
};

/// The note of an object whose number is 0, or an earlier object's too.
constexpr std::string_view sharedNumberKey = "sharesNumber";

/// The number goes in the first group, so 0 is the null id and links between layers need no table.
constexpr Uuid uuidOf(std::uint32_t number) {
    return {std::uint64_t{number} << 32U, 0};
}
std::optional<std::uint32_t> numberIn(const Uuid& id);
/// Whether it has the form that reading gives an object or one of its copies.
inline bool isFromFile(const Uuid& id) {
    constexpr std::uint64_t mostRepeats = 0xFFFF;
    return !id.isNull() && static_cast<std::uint32_t>(id.high) <= mostRepeats &&
           id.low <= mostRepeats;
}
/// Of a number that the level does not use, and that this has not given before.
Uuid unusedId(const Level& level, const Numbering& numbering);

/// Decides for a whole level which objects are copies inside another, and which number each of
/// the others gets, so that its layers agree though they are exported one by one.
class NumberedIds {
public:
    /// Throws an Error if the numbers run out.
    NumberedIds(const Level& level, const Numbering& numbering);

    /// The object that holds this one as a copy; itself if it is written in full.
    [[nodiscard]] ObjectId ownerOf(ObjectId id) const { return m_owners[id]; }
    [[nodiscard]] std::uint32_t numberOf(ObjectId id) const { return m_numbers[id]; }
    /// For the link to `link` at `path` in an object. Logs a number that is a guess.
    std::uint32_t numberOfLink(ObjectId id, const ValuePath& path, const Uuid& link,
                               LayerExport& log) const;
    /// Logs it if the object's id, or its being an instance, would not be read again.
    void logLosses(ObjectId id, LayerExport& log) const;

private:
    [[nodiscard]] bool isMereCopy(ObjectId id, const QSet<Uuid>& linked) const;
    void findOwners(const Objects& objects, const QSet<Uuid>& linked);
    [[nodiscard]] std::uint32_t freeNumber(std::uint64_t seed) const;

    const Level& m_level;
    Numbering m_numbering;
    /// All numbers below it are taken.
    mutable std::uint32_t m_lowestFree = 1;
    Objects m_owners;
    std::vector<std::uint32_t> m_numbers;
    std::vector<bool> m_keepsNumber;
    std::unordered_set<std::uint32_t> m_taken;
};

} // namespace setpiece
