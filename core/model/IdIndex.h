#pragma once

#include "core/model/Change.h"

#include <QHashFunctions>

namespace setpiece {

/// From an id to the objects filed under it. Removals take effect in `settle`, all at once, so
/// that taking many objects from one long list stays linear.
class IdIndex {
public:
    void reserve(std::size_t count);
    /// Returns how many are filed under `id` now.
    std::size_t add(const Uuid& id, ObjectId object);
    /// Takes back one `add`.
    void remove(const Uuid& id, ObjectId object) { m_leaving.emplace_back(id, object); }
    void settle();
    void sort(const Uuid& id, const std::function<bool(ObjectId, ObjectId)>& before);
    /// Valid until the next `reserve`, `add` or `settle`.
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
    [[nodiscard]] std::size_t homeOf(const Uuid& id) const;
    /// The slot that has `id`, or the empty one where it would go.
    [[nodiscard]] std::size_t placeOf(const Uuid& id) const;
    void erase(std::size_t place);

    /// Open addressing with linear probing. Its size is a power of two.
    std::vector<Slot> m_slots = std::vector<Slot>(16);
    std::size_t m_used = 0;
    /// Random, so that no file can be made whose ids all collide.
    std::size_t m_seed = QHashSeed::globalSeed();
    std::vector<Objects> m_lists;
    std::vector<std::uint32_t> m_spareLists;
    std::vector<std::pair<Uuid, ObjectId>> m_leaving;
};

} // namespace setpiece
