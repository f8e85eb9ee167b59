#pragma once

#include <glm/ext/quaternion_double.hpp>
#include <glm/ext/quaternion_geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include <optional>

namespace setpiece {

// Metres, Y up, right-handed.
using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Vec4 = glm::dvec4;
using Mat3 = glm::dmat3;
using Mat4 = glm::dmat4;
using Quat = glm::dquat;

struct Transform {
    Vec3 position{0};
    /// As stored: not always of unit length.
    Quat rotation{1, 0, 0, 0};
    Vec3 scale{1};

    [[nodiscard]] Mat4 matrix() const;
    /// The nearest transform to `matrix`. `scaleSigns` picks among the mirrored equivalents.
    static Transform nearest(const Mat4& matrix, const Vec3& scaleSigns = Vec3(1));
};

/// Normalised; zero gives the identity.
Quat unitRotation(const Quat& rotation);
/// Whether the axes are not at right angles, which position, rotation and scale cannot express.
bool hasShear(const Mat4& matrix);
/// Empty if the matrix flattens space.
std::optional<Mat4> inverted(const Mat4& matrix);

/// Radians about fixed axes: first Z, then X, then Y, as the games have it.
Quat fromEuler(const Vec3& angles);
Vec3 toEuler(const Quat& rotation);

inline Vec3 originOf(const Mat4& matrix) {
    return Vec3(matrix[3]);
}
inline Vec3 transformPoint(const Mat4& matrix, const Vec3& point) {
    return Vec3(matrix * Vec4(point, 1));
}
Mat4 translation(const Vec3& offset);
Mat4 scaling(const Vec3& factors);
Mat4 rotationMatrix(const Quat& rotation);
Quat rotationAbout(const Vec3& unitAxis, double radians);
/// Turns local +Z to `direction` and keeps local +Y as near to world up as it can.
Quat facing(const Vec3& direction);
/// The shortest turn between two unit vectors.
Quat rotationBetween(const Vec3& from, const Vec3& to);

} // namespace setpiece
