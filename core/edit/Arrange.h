#pragma once

#include "core/edit/Copying.h"

namespace setpiece {

/// Each pattern gives the world-space moves for the copies. The original is its first place, and
/// counts include it.
std::vector<Mat4> linePattern(int count, const Vec3& step);
std::vector<Mat4> gridPattern(const glm::ivec3& counts, const Vec3& step);

struct CirclePattern {
    int count = 8;
    double radius = 5;
    double degrees = 360;
    /// 0, 1 or 2: the circle goes round X, Y or Z.
    int axis = 1;
    bool turnCopies = true;
};
std::vector<Mat4> circlePattern(const CirclePattern& circle, const Vec3& origin);
/// Evenly along a curve. Here the original is not one of the places.
std::vector<Mat4> curvePattern(int count, std::span<const Vec3> curve, const Mat4& original,
                               bool turnCopies);

void repeat(Transaction& edit, const Objects& objects, std::span<const Mat4> moves, CopyKind kind);

enum class Alignment { Lowest, Centre, Highest };
void align(Transaction& edit, const Objects& objects, int axis, Alignment alignment);
/// Spaces them evenly between the two outermost: along an axis or, with none, on the line between.
void distribute(Transaction& edit, const Objects& objects, std::optional<int> axis);
struct Facing {
    Vec3 localAxis;
    Vec3 direction;
};
/// Turns each object so that its `localAxis` points in that direction of the world.
void face(Transaction& edit, const Objects& objects,
          const std::function<Facing(ObjectId)>& facingOf);

} // namespace setpiece
