#pragma once

#include "core/model/Transform.h"
#include "core/text/SharedText.h"

#include <vector>

namespace setpiece {

/// The curves of a `.path.xml` file as polylines in world space, each of at least two points.
/// Throws an Error with line, column and cause.
std::vector<std::vector<Vec3>> readPathCurves(const SharedText& bytes);

} // namespace setpiece
