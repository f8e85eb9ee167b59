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
        Stack stack(m_tiers.size());
        while (stack.depth > 0) {
            const Node node = stack.nodes[--stack.depth];
            for (std::uint32_t lane = 0; lane < BoxGroup::size; ++lane) {
                if (const Box box = insideOf(node).at(lane); box.isEmpty() || !accepts(box))
                    continue;
                if (const Node child = node.child(lane, 0); child.tier == 0)
                    visit(m_itemAt[child.slot]);
                else
                    stack.nodes[stack.depth++] = child;
            }
        }
    }

    /// Visits the items whose boxes are in the beam, roughly front to back. `visit` may narrow and
    /// shorten the beam.
    template <class Visit>
    void follow(const Beam& beam, Visit visit) const {
        Stack stack(m_tiers.size());
        while (stack.depth > 0) {
            const Node node = stack.nodes[--stack.depth];
            if (!beam.reaches(node.entry))
                continue;
            if (node.tier == 0)
                visit(m_itemAt[node.slot]);
            else
                pushNearestLast(node, beam, stack);
        }
    }

private:
    /// One box of the tree. Those of tier 0 are items.
    struct Node {
        std::uint32_t tier;
        std::uint32_t slot;
        float entry;

        [[nodiscard]] Node child(std::uint32_t lane, float childEntry) const {
            return {tier - 1, slot * std::uint32_t{BoxGroup::size} + lane, childEntry};
        }
    };
    struct Stack {
        static constexpr std::size_t mostTiers = 11;
        explicit Stack(std::size_t tiers) : depth(tiers == 0 ? 0 : 1) {
            nodes[0] = {static_cast<std::uint32_t>(tiers), 0, 0};
        }
        std::array<Node, mostTiers * BoxGroup::size> nodes;
        std::size_t depth;
    };
    [[nodiscard]] const BoxGroup& insideOf(const Node& node) const {
        return m_tiers[node.tier - 1][node.slot];
    }
    void pushNearestLast(const Node& parent, const Beam& beam, Stack& stack) const;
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
