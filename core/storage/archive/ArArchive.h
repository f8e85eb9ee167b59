#pragma once

#include "core/storage/archive/ArFiles.h"
#include "core/storage/archive/Archive.h"

namespace setpiece {

/// The archive of Generations and Unleashed: its splits, and its `.arl` if it has one. Published
/// mods ship only the splits that they change, so it opens with some missing: what the list names
/// and no split holds is a member with a fault.
class ArArchive final : public Archive {
public:
    /// `path` is that of any of its files.
    ArArchive(const std::string& path, const FileSource& source);

    [[nodiscard]] std::string_view layoutExtension() const override { return ".set.xml"; }
    [[nodiscard]] std::vector<NewFile> edited(std::span<const Edit> edits) const override;

private:
    struct Part {
        std::string path;
        std::size_t number;
        SharedText bytes;
        ArSplit split;
    };

    bool readPart(const std::string& path, std::size_t number, const FileSource& source);
    void readSplits(const ArPath& name, const FileSource& source);
    void addAbsentMembers(const std::vector<std::string>& missing);

    std::vector<Part> m_parts;
    std::uint64_t m_size = 0;
    std::string m_listPath;
    std::optional<ArList> m_list;
};

} // namespace setpiece
