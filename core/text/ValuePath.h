#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace setpiece {

/// Keys, and array indices in decimal, from a value down to one inside it.
using ValuePath = std::vector<std::string>;

ValuePath splitPath(std::string_view text);
std::string joinPath(const ValuePath& path);
ValuePath childPath(ValuePath path, std::string step);
ValuePath parentPath(ValuePath path);
std::optional<std::size_t> arrayIndex(std::string_view step);

} // namespace setpiece
