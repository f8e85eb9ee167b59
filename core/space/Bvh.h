#pragma once

#include "core/space/Geometry.h"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace setpiece {

/// A tree of bounding boxes over numbered items, which can move, appear and disappear.
class Bvh {
public:
    void build(std::vector<Box> boxes);
    /// An empty box takes the item out. Call `refit` before the next query.
    void set(std::uint32_t item, const Box& box);
    void refit();
    [[nodiscard]] const Box& box(std::uint32_t item) const { return m_boxes[item]; }

    /// Visits the items whose boxes `accepts`, which must also accept any box around such a box.
    template <class Accepts, class Visit>
    void query(Accepts accepts, Visit visit) const {
        const auto offer = [&](std::uint32_t item) {
            if (!m_boxes[item].isEmpty() && accepts(m_boxes[item]))
                visit(item);
        };
        std::array<std::size_t, 64> stack{1};
        for (std::size_t depth = m_nodes.empty() ? 0 : 1; depth > 0;) {
            const std::size_t node = stack[--depth];
            if (m_nodes[node].isEmpty() || !accepts(m_nodes[node]))
                continue;
            if (node < leafCount()) {
                stack[depth++] = 2 * node;
                stack[depth++] = 2 * node + 1;
                continue;
            }
            for (const std::uint32_t item : itemsIn(node - leafCount()))
                offer(item);
        }
        for (auto item = static_cast<std::uint32_t>(m_order.size()); item < m_boxes.size(); ++item)
            offer(item);
    }

private:
    [[nodiscard]] std::size_t leafCount() const { return m_nodes.size() / 2; }
    [[nodiscard]] std::size_t leafStart(std::size_t leaf) const {
        return leaf * m_order.size() / leafCount();
    }
    [[nodiscard]] std::span<const std::uint32_t> itemsIn(std::size_t leaf) const {
        return std::span(m_order).subspan(leafStart(leaf), leafStart(leaf + 1) - leafStart(leaf));
    }
    void fit(std::size_t node);

    /// Items past the end of `m_order` are newer than the tree, and are tested one by one.
    std::vector<Box> m_boxes;
    std::vector<std::uint32_t> m_order;
    std::vector<std::uint32_t> m_leafOf;
    /// A complete binary tree with its root at 1.
    std::vector<Box> m_nodes;
    std::vector<std::uint32_t> m_moved;
};

} // namespace setpiece
