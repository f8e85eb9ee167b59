#pragma once

#include "core/model/Record.h"
#include "core/text/Memory.h"

namespace setpiece {

/// Makes many records on one thread, in runs that share an allocation and a reference count.
/// The arena lives for as long as any of them.
class RecordSupply {
public:
    static constexpr std::size_t longestRun = 32;

    explicit RecordSupply(std::shared_ptr<Arena> arena, std::size_t expectedCount = longestRun);

    std::shared_ptr<Record> next();
    /// Moves the record into the arena, with a copy of its body.
    RecordPtr keep(Record&& record);

private:
    std::shared_ptr<Arena> m_arena;
    std::size_t m_runLength;
    std::size_t m_taken;
    std::shared_ptr<Record> m_run;
};

} // namespace setpiece
