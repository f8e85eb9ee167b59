#pragma once

#include "core/edit/Transaction.h"

namespace setpiece {

/// The local transform that puts the object at `world` under a parent at `parentWorld`.
/// Throws an Error where that would need shear.
Transform localFor(const Level& level, ObjectId id, const Mat4& world, const Mat4& parentWorld);
/// Writes only the numbers that change, and no override of what an instance will inherit anyway.
void setLocals(Transaction& edit, const Objects& objects,
               const std::function<Transform(ObjectId)>& newLocal);
/// Gives each object the local transform for `newWorld(id)`, writing only the numbers that change.
/// None of them may be under another. Throws an Error where that would need shear.
void placeObjects(Transaction& edit, const Objects& objects,
                  const std::function<Mat4(ObjectId)>& newWorld);
/// The same for their positions alone.
void moveObjectsTo(Transaction& edit, const Objects& objects,
                   const std::function<Vec3(ObjectId)>& position);
/// Applies a world-space matrix. A child of another of the objects moves only with its parent.
void transformObjects(Transaction& edit, const Objects& objects, const Mat4& delta);
/// Changes the Euler angles, in degrees, of each object's own rotation. Many angles give one
/// rotation, and `compute` starts from `preferred` where those are among them.
void updateAngles(Transaction& edit, const Objects& objects,
                  const std::function<Vec3(Vec3)>& compute, const Vec3& preferred = Vec3(0));
bool areAnglesOf(const Vec3& degrees, const Quat& rotation);
/// Rounded as the grid shows them.
Vec3 anglesInDegrees(const Quat& rotation);

/// The average of their positions.
Vec3 centreOf(const Level& level, const Objects& objects);

} // namespace setpiece
