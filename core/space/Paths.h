#pragma once

#include "core/space/PathNodes.h"

namespace setpiece {

struct Curve {
    /// In the world. A loop ends on its first point.
    std::vector<Vec3> points;
    Colour colour{};
    /// Through nodes: for each point but the first, the span that it ends or lies in. The path's
    /// own position starts span 0, and its first node span 1.
    std::vector<std::size_t> spans;
};

/// Empty points if the object is no path.
Curve curveOf(const Level& level, ObjectId id, const Look& look);
/// As a path through these points would run. There must be at least one.
std::vector<Vec3> smoothCurveThrough(const std::vector<Vec3>& points);

} // namespace setpiece
