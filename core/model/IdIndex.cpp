#include "core/model/IdIndex.h"

#include <algorithm>
#include <bit>

namespace setpiece {

std::size_t IdIndex::homeOf(const Uuid& id) const {
    return mixHash(qHash(id, m_seed), 0) & (m_slots.size() - 1);
}

std::size_t IdIndex::placeOf(const Uuid& id) const {
    std::size_t place = homeOf(id);
    while (m_slots[place].holds != Slot::Holds::Nothing && m_slots[place].id != id)
        place = (place + 1) & (m_slots.size() - 1);
    return place;
}

void IdIndex::reserve(std::size_t count) {
    if (count + count / 2 <= m_slots.size())
        return;
    LargeVector<Slot> other(std::bit_ceil(count + count / 2));
    m_slots.swap(other);
    for (const Slot& slot : other) {
        if (slot.holds != Slot::Holds::Nothing)
            m_slots[placeOf(slot.id)] = slot;
    }
}

template <class Visit>
void IdIndex::workThrough(LargeVector<Filing>& filings, Visit visit) {
    constexpr std::size_t ahead = 12;
    const LargeVector<Filing> taken = std::exchange(filings, {});
    for (std::size_t i = 0; i < taken.size(); ++i) {
        if (i + ahead < taken.size()) {
            const std::size_t home = homeOf(taken[i + ahead].id);
            prefetch(&m_slots[home]);
            prefetch(&m_slots[(home + 3) & (m_slots.size() - 1)]);
        }
        visit(taken[i].id, taken[i].object);
    }
}

void IdIndex::settleArrivals(std::vector<Uuid>& shared) {
    workThrough(m_arriving, [&](const Uuid& id, ObjectId object) {
        reserve(m_used + 1);
        Slot& slot = m_slots[placeOf(id)];
        if (slot.holds == Slot::Holds::Nothing) {
            slot = {id, object, Slot::Holds::Object};
            ++m_used;
            return;
        }
        if (slot.holds == Slot::Holds::Object) {
            if (m_spareLists.empty()) {
                m_spareLists.push_back(static_cast<std::uint32_t>(m_lists.size()));
                m_lists.emplace_back();
            }
            m_lists[m_spareLists.back()] = {slot.value};
            slot = {id, m_spareLists.back(), Slot::Holds::List};
            m_spareLists.pop_back();
        }
        m_lists[slot.value].push_back(object);
        shared.push_back(id);
    });
}

/// Moves up each later slot that a search could not reach across the gap.
void IdIndex::erase(std::size_t place) {
    const std::size_t mask = m_slots.size() - 1;
    for (std::size_t next = (place + 1) & mask; m_slots[next].holds != Slot::Holds::Nothing;
         next = (next + 1) & mask) {
        if (((next - homeOf(m_slots[next].id)) & mask) >= ((next - place) & mask)) {
            m_slots[place] = m_slots[next];
            place = next;
        }
    }
    m_slots[place] = {};
    --m_used;
}

void IdIndex::settleLeavers(std::vector<Uuid>& shared) {
    struct Leaver {
        std::uint32_t list;
        ObjectId object;
        Uuid id;
    };
    LargeVector<Leaver> leavers;
    workThrough(m_leaving, [&](const Uuid& id, ObjectId object) {
        const std::size_t place = placeOf(id);
        if (m_slots[place].holds == Slot::Holds::List)
            leavers.push_back({m_slots[place].value, object, id});
        else
            erase(place);
    });
    std::ranges::sort(leavers, {},
                      [](const Leaver& leaver) { return std::pair(leaver.list, leaver.object); });
    for (auto next = leavers.begin(); next != leavers.end();) {
        const Leaver first = *next;
        Objects leaving;
        for (; next != leavers.end() && next->list == first.list; ++next)
            leaving.push_back(next->object);
        Objects before = std::exchange(m_lists[first.list], {});
        std::ranges::sort(before);
        std::ranges::set_difference(before, leaving, std::back_inserter(m_lists[first.list]));
        if (m_lists[first.list].empty()) {
            m_spareLists.push_back(first.list);
            erase(placeOf(first.id));
        } else {
            shared.push_back(first.id);
        }
    }
}

std::vector<Uuid> IdIndex::settle() {
    std::vector<Uuid> shared;
    settleLeavers(shared);
    settleArrivals(shared);
    return shared;
}

void IdIndex::sort(const Uuid& id, const std::function<bool(ObjectId, ObjectId)>& before) {
    if (const Slot& slot = m_slots[placeOf(id)]; slot.holds == Slot::Holds::List)
        std::ranges::sort(m_lists[slot.value], before);
}

std::span<const ObjectId> IdIndex::at(const Uuid& id) const {
    const Slot& slot = m_slots[placeOf(id)];
    if (slot.holds == Slot::Holds::List)
        return m_lists[slot.value];
    return {&slot.value, slot.holds == Slot::Holds::Object ? 1U : 0U};
}

} // namespace setpiece
