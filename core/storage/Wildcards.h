#pragma once

#include <string>
#include <vector>

namespace setpiece {

/// The paths that `pattern` matches, sorted, or else the pattern itself. As on Windows, whose
/// shells leave this to the program: `*` and `?` are the only wildcards, and case is ignored.
std::vector<std::string> expandWildcards(const std::string& pattern);

} // namespace setpiece
