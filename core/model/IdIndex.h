#pragma once

#include "core/model/Change.h"

#include <QHashFunctions>

namespace setpiece {

/// From an id to the objects filed under it. Changes take effect in `settle`, all at once, so that
/// taking many objects from one long list stays linear, and slots can be fetched ahead.
class IdIndex {
public:
    void reserve(std::size_t count);
    void add(const Uuid& id, ObjectId object) { m_arriving.push_back({id, object}); }
    /// Takes back one `add` that has settled.
    void remove(const Uuid& id, ObjectId object) { m_leaving.push_back({id, object}); }
    /// Returns the ids that gained or lost an object while they had others, perhaps repeatedly.
    std::vector<Uuid> settle();
    void sort(const Uuid& id, const std::function<bool(ObjectId, ObjectId)>& before);
    /// Valid until the next `reserve` or `settle`.
    [[nodiscard]] std::span<const ObjectId> at(const Uuid& id) const;

private:
    /// Nearly every id has one object, which then needs no allocation.
    struct Slot {
        enum class Holds : std::uint8_t { Nothing, Object, List };
        Uuid id;
        /// The object, or an index into `m_lists`.
        std::uint32_t value = 0;
        Holds holds = Holds::Nothing;
    };
    struct Filing {
        Uuid id;
        ObjectId object;
    };
    template <class Visit>
    void workThrough(LargeVector<Filing>& filings, Visit visit);
    void settleLeavers(std::vector<Uuid>& shared);
    void settleArrivals(std::vector<Uuid>& shared);
    [[nodiscard]] std::size_t homeOf(const Uuid& id) const;
    /// The slot that has `id`, or the empty one where it would go.
    [[nodiscard]] std::size_t placeOf(const Uuid& id) const;
    void erase(std::size_t place);

    /// Open addressing with linear probing. Its size is a power of two.
    LargeVector<Slot> m_slots = LargeVector<Slot>(16);
    std::size_t m_used = 0;
    /// Random, so that no file can be made whose ids all collide.
    std::size_t m_seed = QHashSeed::globalSeed();
    std::vector<Objects> m_lists;
    std::vector<std::uint32_t> m_spareLists;
    LargeVector<Filing> m_arriving;
    LargeVector<Filing> m_leaving;
};

} // namespace setpiece
