#pragma once

#include "core/text/Value.h"

namespace setpiece::bench {

/// A list of objects with the size, density and mix of a real level: pickups, launchers, volumes
/// and paths, with parents, links and instances. Layers of different `number` lie side by side.
Value generateObjects(std::size_t count, unsigned number);

} // namespace setpiece::bench
