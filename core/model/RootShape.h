#pragma once

#include "core/text/Node.h"

#include <array>

namespace setpiece {

constexpr std::array<std::string_view, 5> metadataKeys{"name", "author", "date", "version",
                                                       "description"};

/// Why `value` cannot stand at the first two steps of `path` in a layer's root; empty if it can.
std::string whyNotAtRoot(const ValuePath& path, Node value);
bool isRfc3339(std::string_view date);

} // namespace setpiece
