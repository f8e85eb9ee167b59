#pragma once

#include "core/model/Level.h"

namespace setpiece {

/// For each object, its own and its ancestors' rotations combined. Scales play no part.
std::vector<Quat> worldRotations(const Level& level, const Objects& objects);

} // namespace setpiece
