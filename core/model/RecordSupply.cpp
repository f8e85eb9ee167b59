#include "core/model/RecordSupply.h"

#include <algorithm>

namespace setpiece {

RecordSupply::RecordSupply(std::shared_ptr<Arena> arena, std::size_t expectedCount)
    : m_arena(std::move(arena)), m_runLength(std::clamp<std::size_t>(expectedCount, 1, longestRun)),
      m_taken(m_runLength) {}

std::shared_ptr<Record> RecordSupply::next() {
    if (m_taken == m_runLength) {
        auto* first = static_cast<Record*>(m_arena->take(m_runLength * sizeof(Record)));
        std::uninitialized_default_construct_n(first, m_runLength);
        m_run = {first, [keptAlive = m_arena, count = m_runLength](Record* run) {
                     std::destroy_n(run, count);
                 }};
        m_taken = 0;
    }
    return {m_run, m_run.get() + m_taken++};
}

RecordPtr RecordSupply::keep(Record&& record) {
    const std::string_view body = record.item.body;
    auto* copy = static_cast<char*>(m_arena->take(body.size()));
    std::ranges::copy(body, copy);
    std::shared_ptr<Record> kept = next();
    *kept = std::move(record);
    kept->item.body = {copy, body.size()};
    if (!kept->triviaOwner)
        kept->triviaOwner = std::move(kept->bodyOwner);
    kept->bodyOwner = m_arena;
    return kept;
}

} // namespace setpiece
