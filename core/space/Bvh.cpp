#include "core/space/Bvh.h"

#include "core/text/Parallel.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

namespace setpiece {
namespace {

struct Centre {
    glm::vec3 point;
    std::uint32_t item;
};

void splitAt(std::span<Centre> centres, std::size_t middle) {
    Box extent;
    for (std::size_t i = 0; i < centres.size(); i += centres.size() / 64 + 1)
        extent.add(centres[i].point);
    const glm::vec3 size = extent.high - extent.low;
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    std::ranges::nth_element(centres, centres.begin() + static_cast<std::ptrdiff_t>(middle), {},
                             [axis](const Centre& centre) { return centre.point[axis]; });
}

/// Orders the items so that each aligned run of 8, 16, 32 and so on lies close together.
std::vector<Centre> inSpatialOrder(const std::vector<Box>& boxes) {
    std::vector<Centre> centres;
    centres.reserve(boxes.size());
    for (const Box& box : boxes)
        centres.push_back({box.centre(), static_cast<std::uint32_t>(centres.size())});
    for (std::size_t run = std::bit_ceil(centres.size()); run > BoxGroup::size; run /= 2) {
        inParallel((centres.size() + run / 2 - 1) / run, 16384 / run + 1,
                   [&](std::size_t first, std::size_t last) {
                       for (std::size_t begin = first * run; begin < last * run; begin += run)
                           splitAt(std::span(centres).subspan(
                                       begin, std::min(run, centres.size() - begin)),
                                   run / 2);
                   });
    }
    return centres;
}

std::size_t groupsFor(std::size_t boxes) {
    return (boxes + BoxGroup::size - 1) / BoxGroup::size;
}

} // namespace

void Bvh::build(const std::vector<Box>& boxes, std::size_t spareItems) {
    m_itemCount = boxes.size();
    m_overflow.clear();
    m_movedSlots.clear();
    m_itemAt.resize(std::max<std::size_t>(m_itemCount + spareItems, 2));
    std::iota(m_itemAt.begin(), m_itemAt.end(), 0);
    m_slotOf = m_itemAt;
    m_tiers.clear();
    for (std::size_t count = m_itemAt.size(); count > 1; count = groupsFor(count))
        m_tiers.emplace_back(groupsFor(count));
    const std::vector<Centre> ordered = inSpatialOrder(boxes);
    for (std::uint32_t slot = 0; slot < ordered.size(); ++slot) {
        const std::uint32_t item = m_itemAt[slot] = ordered[slot].item;
        m_slotOf[item] = slot;
        m_tiers[0][slot / BoxGroup::size].set(slot % BoxGroup::size, boxes[item]);
    }
    fitAll();
}

void Bvh::fit(std::size_t tier, std::size_t slot) {
    m_tiers[tier][slot / BoxGroup::size].set(slot % BoxGroup::size,
                                             m_tiers[tier - 1][slot].bounds());
}

void Bvh::fitAll() {
    for (std::size_t tier = 1; tier < m_tiers.size(); ++tier) {
        for (std::size_t slot = 0; slot < m_tiers[tier - 1].size(); ++slot)
            fit(tier, slot);
    }
}

void Bvh::set(std::uint32_t item, const Box& box) {
    m_itemCount = std::max(m_itemCount, item + std::size_t{1});
    if (item >= m_slotOf.size()) {
        m_overflow.resize(m_itemCount - m_slotOf.size());
        m_overflow[item - m_slotOf.size()] = box;
        return;
    }
    const std::uint32_t slot = m_movedSlots.emplace_back(m_slotOf[item]);
    m_tiers[0][slot / BoxGroup::size].set(slot % BoxGroup::size, box);
}

void Bvh::refit() {
    if (!m_overflow.empty()) {
        std::vector<Box> boxes;
        boxes.reserve(m_itemCount);
        for (const std::uint32_t slot : m_slotOf)
            boxes.push_back(m_tiers[0][slot / BoxGroup::size].at(slot % BoxGroup::size));
        boxes.insert(boxes.end(), m_overflow.begin(), m_overflow.end());
        build(boxes);
    } else if (m_movedSlots.size() * m_tiers.size() > groupsFor(m_itemCount)) {
        fitAll();
    } else {
        for (std::size_t slot : m_movedSlots) {
            for (std::size_t tier = 1; tier < m_tiers.size(); ++tier)
                fit(tier, slot /= BoxGroup::size);
        }
    }
    m_movedSlots.clear();
}

} // namespace setpiece
