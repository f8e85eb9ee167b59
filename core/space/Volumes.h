#pragma once

#include "core/edit/Transaction.h"
#include "core/types/Looks.h"

namespace setpiece {

/// Pairs of points, each a straight line.
using Segments = std::vector<Vec3>;
Segments through(std::span<const Vec3> points);
/// `u` and `v` are its radii, and it ends where it starts. `turns` below 1 gives an arc from `u`
/// towards `v`.
std::vector<Vec3> circle(const Vec3& centre, const Vec3& u, const Vec3& v, int sides,
                         double turns = 1);

/// A trigger's extent, in its object's space.
struct Volume {
    enum class Form { Box, Sphere, Cylinder, Capsule };
    Form form = Form::Box;
    Mat4 world{1};
    Vec3 centre{0};
    Vec3 size{1};
    /// The axis at whose low face the object stands, or -1 if it is in the middle.
    int baseAxis = -1;
    /// The parameter that gives the size along each axis.
    std::array<ValuePath, 3> sizePaths;

    static std::optional<Volume> of(const Level& level, ObjectId id, const Look& look);
    [[nodiscard]] Segments outline() const;
    /// Faces are numbered -X, +X, -Y, +Y, -Z, +Z.
    [[nodiscard]] Vec3 faceCentre(int face) const;
    [[nodiscard]] Vec3 faceNormal(int face) const;
    /// The face that the object stands on stays where it is.
    [[nodiscard]] bool canMove(int face) const { return face != 2 * baseAxis; }
    /// The size along the face's axis after moving it outwards by `metres`.
    [[nodiscard]] double sizeAfter(int face, double metres) const;
};

/// The distance within which the game spawns it; 0 if unknown.
double spawnRange(const Level& level, ObjectId id, const Look& look);

} // namespace setpiece
