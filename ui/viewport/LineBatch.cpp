#include "ui/viewport/LineBatch.h"

#include <algorithm>

namespace setpiece {

void addLines(Lines& lines, const Segments& segments, const QColor& colour, int alpha, float fade) {
    const glm::vec<4, std::uint8_t> bytes(colour.red(), colour.green(), colour.blue(), alpha);
    for (const Vec3& point : segments)
        lines.push_back({point, fade, bytes});
}

Batch lineBatch(RenderWindow& window, Pass pass) {
    return {
        window, pass, "line", Batch::Primitive::Lines, {{"point", 3}, {"fade", 1}, {"colour", 0}}};
}

void LineBatch::clear() {
    m_lines.clear();
    m_ranges.clear();
    m_abandoned = 0;
    m_resized = true;
}

void LineBatch::set(ObjectId owner, const Lines& lines) {
    if (lines.empty() && !m_ranges.contains(owner))
        return;
    Range& range = m_ranges[owner];
    const std::span old = std::span(m_lines).subspan(range.first, range.size);
    std::ranges::fill(old, LineVertex{});
    if (lines.size() <= range.size) {
        std::ranges::copy(lines, old.begin());
        m_dirty.push_back(range);
        return;
    }
    m_abandoned += range.size;
    range = {m_lines.size(), lines.size()};
    m_lines.insert(m_lines.end(), lines.begin(), lines.end());
    m_resized = true;
}

void LineBatch::compact() {
    Lines kept;
    for (auto& [owner, range] : m_ranges) {
        const std::span own =
            std::span(m_lines).subspan(std::exchange(range.first, kept.size()), range.size);
        kept.insert(kept.end(), own.begin(), own.end());
    }
    m_lines = std::move(kept);
    m_abandoned = 0;
}

void LineBatch::flush() {
    constexpr std::size_t mostInPlace = 64;
    if (m_abandoned > m_lines.size() / 2)
        compact();
    if (std::exchange(m_resized, false) || m_dirty.size() > mostInPlace) {
        m_batch.setVertices(m_lines);
    } else {
        for (const Range& range : m_dirty)
            m_batch.update(range.first,
                           std::span<const LineVertex>(m_lines).subspan(range.first, range.size));
    }
    m_dirty.clear();
}

} // namespace setpiece
