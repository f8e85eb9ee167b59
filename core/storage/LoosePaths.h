#pragma once

#include <string>
#include <vector>

// Paths as the games and their mod loaders take them: in any letter case, and with either slash.
namespace setpiece {

/// With A to Z in lower case.
std::string folded(std::string_view name);
/// Absolute, with forward slashes and without `.` or `..`. Links stay.
std::string absolutePath(const std::string& path);
/// Of an absolute path. Empty above the root.
std::string parentOf(const std::string& path);
/// `relative` under `folder`, spelled as on the disk as far as it exists.
std::string pathUnder(const std::string& folder, std::string_view relative);
bool existsUnder(const std::string& folder, std::string_view relative);
/// The paths of the folders directly in `folder`, sorted.
std::vector<std::string> foldersIn(const std::string& folder);

} // namespace setpiece
