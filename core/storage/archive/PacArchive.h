#pragma once

#include "core/storage/archive/Archive.h"
#include "core/storage/archive/PacFile.h"

#include <mutex>

namespace setpiece {

constexpr std::string_view pacMagic = "PACx";

/// The archive of Frontiers and Shadow Generations. Its splits are unpacked only when a member of
/// theirs is read, so that a damaged one spoils nothing else.
class PacArchive final : public Archive {
public:
    PacArchive(std::string path, const SharedText& file);

    [[nodiscard]] std::string_view layoutExtension() const override { return ".gedit"; }
    [[nodiscard]] std::vector<NewFile> edited(std::span<const Edit> edits) const override;
    /// The archives that this one needs: from `raw`, with backslashes and without `.pac`.
    [[nodiscard]] const std::vector<std::string_view>& parents() const { return m_file.parents; }

private:
    [[nodiscard]] SharedText unpack(const Member& member) const override;

    std::string m_path;
    PacFile m_file;

    mutable std::mutex m_mutex;
    mutable std::size_t m_splitsUnpacked = 0;
    mutable std::uint64_t m_unpackedSize = 0;
    mutable std::unordered_map<std::string, SharedText> m_inSplits;
    mutable std::string m_splitFault;
};

} // namespace setpiece
