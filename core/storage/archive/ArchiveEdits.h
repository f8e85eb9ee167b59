#pragma once

#include "core/storage/Store.h"
#include "core/storage/archive/Archive.h"

#include <deque>

namespace setpiece {

/// A batch of a store's writes, as edits of one archive. Those that change nothing are left out.
class ArchiveEdits {
public:
    /// `base` is the archive that `archive` is an append to, or null. Throws an Error if a write
    /// cannot be done.
    ArchiveEdits(const Archive& archive, const Archive* base, std::span<const Store::Write> writes);

    [[nodiscard]] std::vector<NewFile> files() const;
    /// Throws an Error unless `result` has the edits, and all other members as they were.
    void checkResult(const Archive& result) const;

private:
    const Archive& m_archive;
    std::deque<std::string> m_bytes;
    std::vector<Archive::Edit> m_edits;
};

} // namespace setpiece
