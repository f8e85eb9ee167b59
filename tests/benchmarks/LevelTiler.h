#pragma once

#include "core/text/Value.h"

namespace setpiece::bench {

/// The objects of all of a folder's layers, `copies` times side by side with fresh ids.
Value tileObjects(const std::string& folder, unsigned copies);

} // namespace setpiece::bench
