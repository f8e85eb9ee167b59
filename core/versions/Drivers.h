#pragma once

#include "core/versions/FileMerge.h"

// Git hands a driver one file at a time, without those that belong with it.
namespace setpiece {

/// The three files of a merge, and where git has the merged one. That is empty outside git.
struct MergePaths {
    std::string base;
    std::string ours;
    std::string theirs;
    std::string inRepository;
};

/// Merges a companion, or the list of a split archive, into `target`. Empty if ours is neither.
std::optional<MergeResult> mergeSideFile(const MergePaths& paths, const MergeOptions& options,
                                         const std::string& target);

/// What changed between two files, either of which may be missing. Each is read alone.
std::string describeChange(const std::string& before, const std::string& after);
/// The file's values line by line. It never fails, since that would end `git log`.
std::string describeFile(const std::string& path);

} // namespace setpiece
