#include "core/space/Bvh.h"

#include "core/text/Parallel.h"

#include <algorithm>
#include <bit>

namespace setpiece {
namespace {

struct Centre {
    glm::vec3 point;
    std::uint32_t item;
};

void splitAtMedian(std::span<Centre> centres, std::size_t middle) {
    Box extent;
    for (std::size_t i = 0; i < centres.size(); i += centres.size() / 64 + 1)
        extent.add(centres[i].point);
    const glm::vec3 size = extent.high - extent.low;
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    std::ranges::nth_element(centres, centres.begin() + static_cast<std::ptrdiff_t>(middle), {},
                             [axis](const Centre& centre) { return centre.point[axis]; });
}

} // namespace

void Bvh::build(std::vector<Box> boxes) {
    m_boxes = std::move(boxes);
    m_moved.clear();
    m_order.resize(m_boxes.size());
    m_leafOf.resize(m_boxes.size());
    m_nodes.assign(2 * std::bit_ceil(m_boxes.size() / 8 + 1), {});
    std::vector<Centre> centres;
    centres.reserve(m_boxes.size());
    for (const Box& box : m_boxes)
        centres.push_back({box.centre(), static_cast<std::uint32_t>(centres.size())});
    for (std::size_t leaves = leafCount(); leaves > 1; leaves /= 2) {
        inParallel(
            leafCount() / leaves, 2048 / leaves + 1, [&](std::size_t first, std::size_t last) {
                for (std::size_t node = first; node < last; ++node) {
                    const std::size_t begin = leafStart(node * leaves);
                    splitAtMedian(
                        std::span(centres).subspan(begin, leafStart((node + 1) * leaves) - begin),
                        leafStart(node * leaves + leaves / 2) - begin);
                }
            });
    }
    std::ranges::transform(centres, m_order.begin(), &Centre::item);
    for (std::uint32_t leaf = 0; leaf < leafCount(); ++leaf) {
        for (const std::uint32_t item : itemsIn(leaf))
            m_leafOf[item] = leaf;
    }
    for (std::size_t node = m_nodes.size() - 1; node > 0; --node)
        fit(node);
}

void Bvh::fit(std::size_t node) {
    Box box;
    if (node < leafCount()) {
        box = m_nodes[2 * node];
        box.add(m_nodes[2 * node + 1]);
    } else {
        for (const std::uint32_t item : itemsIn(node - leafCount()))
            box.add(m_boxes[item]);
    }
    m_nodes[node] = box;
}

void Bvh::set(std::uint32_t item, const Box& box) {
    if (item >= m_boxes.size())
        m_boxes.resize(item + std::size_t{1});
    m_boxes[item] = box;
    if (item < m_order.size())
        m_moved.push_back(item);
}

void Bvh::refit() {
    constexpr std::size_t mostOutsideTheTree = 256;
    if (m_boxes.size() - m_order.size() > mostOutsideTheTree) {
        build(std::move(m_boxes));
    } else if (m_moved.size() > leafCount() / 8 && !m_nodes.empty()) {
        for (std::size_t node = m_nodes.size() - 1; node > 0; --node)
            fit(node);
    } else {
        for (const std::uint32_t item : m_moved) {
            for (std::size_t node = leafCount() + m_leafOf[item]; node > 0; node /= 2)
                fit(node);
        }
    }
    m_moved.clear();
}

} // namespace setpiece
