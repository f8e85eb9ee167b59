#pragma once

#include "core/space/Terrain.h"
#include "core/types/Looks.h"

namespace setpiece {

struct Leap {
    std::vector<Vec3> points;
    /// Its last point, if it meets the ground.
    std::optional<SurfacePoint> landing;
};
/// The estimated flight from a launcher, up to where it first meets `ground`, which may be null.
/// Empty for other objects.
Leap leapOver(const Terrain* ground, const Level& level, ObjectId id, const Look& look);
/// Turns each object to face the target, and a launcher so that its flight passes through it.
void aimAt(Transaction& edit, const Looks& looks, const Objects& objects, const Vec3& target);

} // namespace setpiece
