#pragma once

#include "core/space/Beam.h"

#include <cstdint>
#include <vector>

namespace setpiece {

/// A tree of bounding boxes over numbered items, which can move, appear and disappear.
class Bvh {
public:
    /// Leaves room to add `spareItems` without building it again.
    void build(const std::vector<Box>& boxes, std::size_t spareItems = 256);
    /// An empty box takes the item out. Call `refit` before the next query.
    void set(std::uint32_t item, const Box& box);
    void refit();

    /// Visits the items whose boxes `accepts`, which must also accept any box around such a box.
    template <class Accepts, class Visit>
    void query(Accepts accepts, Visit visit) const {
        if (!m_tiers.empty())
            queryGroup(m_tiers.size() - 1, 0, accepts, visit);
    }

    /// Visits the items whose boxes are in the beam, roughly front to back. `visit` may narrow and
    /// shorten the beam.
    template <class Visit>
    void follow(const Beam& beam, Visit visit) const {
        if (!m_tiers.empty())
            followGroup(m_tiers.size() - 1, 0, beam, visit);
    }

private:
    template <class Accepts, class Visit>
    void queryGroup(std::size_t tier, std::size_t group, Accepts& accepts, Visit& visit) const {
        for (std::size_t lane = 0; lane < BoxGroup::size; ++lane) {
            if (const Box box = m_tiers[tier][group].at(lane); box.isEmpty() || !accepts(box))
                continue;
            if (const std::size_t slot = group * BoxGroup::size + lane; tier == 0)
                visit(m_itemAt[slot]);
            else
                queryGroup(tier - 1, slot, accepts, visit);
        }
    }

    template <class Visit>
    void followGroup(std::size_t tier, std::size_t group, const Beam& beam, Visit& visit) const {
        BoxGroup::Lanes entries = beam.entries(m_tiers[tier][group]);
        while (const std::optional<std::size_t> lane = beam.takeNearest(entries)) {
            if (const std::size_t slot = group * BoxGroup::size + *lane; tier == 0)
                visit(m_itemAt[slot]);
            else
                followGroup(tier - 1, slot, beam, visit);
        }
    }

    void fit(std::size_t tier, std::size_t slot);
    void fitAll();

    /// Each box of a tier bounds one group of the tier before. The last tier is a single group.
    std::vector<std::vector<BoxGroup>> m_tiers;
    /// These include spare items, so that adding a few objects does not rebuild the tree.
    std::vector<std::uint32_t> m_itemAt;
    std::vector<std::uint32_t> m_slotOf;
    std::size_t m_itemCount = 0;
    /// The items past the spare ones, until `refit`.
    std::vector<Box> m_overflow;
    std::vector<std::uint32_t> m_movedSlots;
};

} // namespace setpiece
