#include "core/model/Transform.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

namespace setpiece {

Quat unitRotation(const Quat& rotation) {
    const double length = glm::length(rotation);
    return length > 0 && std::isfinite(length) ? rotation / length : Quat(1, 0, 0, 0);
}

Mat4 Transform::matrix() const {
    const Mat3 axes = glm::mat3_cast(unitRotation(rotation));
    return {Vec4(axes[0] * scale.x, 0), Vec4(axes[1] * scale.y, 0), Vec4(axes[2] * scale.z, 0),
            Vec4(position, 1)};
}

Transform Transform::nearest(const Mat4& matrix, const Vec3& scaleSigns) {
    Transform result;
    result.position = originOf(matrix);
    Mat3 axes(matrix);
    for (int i = 0; i < 3; ++i) {
        result.scale[i] = std::copysign(glm::length(axes[i]), scaleSigns[i]);
        axes[i] = std::abs(result.scale[i]) > 1e-12 ? axes[i] / result.scale[i] : Mat3(1)[i];
    }
    if (glm::determinant(axes) < 0) {
        axes[0] = -axes[0];
        result.scale.x = -result.scale.x;
    }
    result.rotation = unitRotation(glm::quat_cast(axes));
    return result;
}

bool hasShear(const Mat4& matrix) {
    const Mat3 axes(matrix);
    return std::ranges::any_of(std::initializer_list<int>{0, 1, 2}, [&](int i) {
        const Vec3& a = axes[i];
        const Vec3& b = axes[(i + 1) % 3];
        return std::abs(glm::dot(a, b)) > 1e-4 * glm::length(a) * glm::length(b);
    });
}

std::optional<Mat4> inverted(const Mat4& matrix) {
    if (!std::isnormal(glm::determinant(Mat3(matrix))))
        return std::nullopt;
    return glm::inverse(matrix);
}

Quat fromEuler(const Vec3& angles) {
    return rotationAbout({0, 1, 0}, angles.y) * rotationAbout({1, 0, 0}, angles.x) *
           rotationAbout({0, 0, 1}, angles.z);
}

Vec3 toEuler(const Quat& rotation) {
    const Mat3 axes = glm::mat3_cast(unitRotation(rotation));
    const double level = std::hypot(axes[2].x, axes[2].z);
    // Straight up or down, yaw and roll are the same turn: all of it is given to roll.
    const double yaw = level > 1e-6 ? std::atan2(axes[2].x, axes[2].z) : 0.0;
    const Vec3 right(std::cos(yaw), 0, -std::sin(yaw));
    return {std::atan2(-axes[2].y, level), yaw,
            std::atan2(-glm::dot(axes[1], right), glm::dot(axes[0], right))};
}

Mat4 translation(const Vec3& offset) {
    Mat4 matrix(1);
    matrix[3] = Vec4(offset, 1);
    return matrix;
}

Mat4 scaling(const Vec3& factors) {
    return Transform{.scale = factors}.matrix();
}

Mat4 rotationMatrix(const Quat& rotation) {
    return Transform{.rotation = rotation}.matrix();
}

Quat rotationAbout(const Vec3& unitAxis, double radians) {
    return glm::angleAxis(radians, unitAxis);
}

Quat facing(const Vec3& direction) {
    return fromEuler({std::atan2(-direction.y, std::hypot(direction.x, direction.z)),
                      std::atan2(direction.x, direction.z), 0});
}

Quat rotationBetween(const Vec3& from, const Vec3& to) {
    return unitRotation(Quat(from, to));
}

} // namespace setpiece
