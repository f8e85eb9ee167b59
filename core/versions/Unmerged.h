#pragma once

#include "core/versions/FileMerge.h"
#include "core/versions/Git.h"

namespace setpiece {

/// A layer's file or an archive that git has left unmerged, with the three versions in its index.
class Unmerged {
public:
    /// Those that the paths of a level stand for. None outside a repository, or without git.
    static std::vector<std::string> among(std::span<const std::string> paths);

    /// Throws an Error if a version is missing or cannot be read.
    Unmerged(const std::string& path, const Preferences& preferences);

    MergeResult attempt(const MergeOptions& options) { return m_merge.attempt(options); }
    /// Writes the result and stages it. A file that held anything but one of git's versions is kept
    /// as NAME.orig.
    MergeResult settle(const MergeOptions& options);

private:
    [[nodiscard]] Checkout stage(const char* number) const;
    [[nodiscard]] std::string versionIn(const Checkout& files, const char* lack) const;

    std::string m_folder;
    std::string m_name;
    Checkout m_base;
    Checkout m_ours;
    Checkout m_theirs;
    FileMerge m_merge;
};

} // namespace setpiece
