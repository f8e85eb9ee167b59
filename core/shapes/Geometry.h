#pragma once

#include "core/model/Transform.h"

#include <glm/common.hpp>

#include <array>
#include <limits>

namespace setpiece {

/// Single precision is plenty for bounds, and halves the index that holds them.
struct Box {
    glm::vec3 low{std::numeric_limits<float>::max()};
    glm::vec3 high{std::numeric_limits<float>::lowest()};

    static Box around(const Vec3& centre, double radius) {
        return {centre - radius, centre + radius};
    }
    [[nodiscard]] bool isEmpty() const { return low.x > high.x; }
    [[nodiscard]] Vec3 centre() const { return (Vec3(low) + Vec3(high)) / 2.0; }
    [[nodiscard]] double radius() const { return glm::length(Vec3(high) - Vec3(low)) / 2; }
    [[nodiscard]] Vec3 corner(int index) const {
        return {(index & 1) != 0 ? high.x : low.x, (index & 2) != 0 ? high.y : low.y,
                (index & 4) != 0 ? high.z : low.z};
    }
    void add(const glm::vec3& point) { add({point, point}); }
    void add(const Box& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
};

/// The line of sight through one pixel.
struct Ray {
    Vec3 origin;
    /// Of unit length, except in an object's own space.
    Vec3 direction;
    /// The size of a pixel at the origin, and its growth per metre.
    double width = 0;
    double spread = 0;

    [[nodiscard]] Vec3 at(double distance) const { return origin + direction * distance; }
    [[nodiscard]] double pixelAt(double distance) const { return width + spread * distance; }

    // These give distances along the ray, and nothing behind its origin.
    [[nodiscard]] std::optional<double> hit(const Box& box) const;
    [[nodiscard]] std::optional<double> hitPlane(const Vec3& point, const Vec3& normal) const;
    [[nodiscard]] std::optional<double> hitTriangle(const Vec3& a, const Vec3& b,
                                                    const Vec3& c) const;
    /// How far along the line it comes nearest to this ray; empty if they are parallel.
    [[nodiscard]] std::optional<double> nearestOnLine(const Vec3& point,
                                                      const Vec3& unitDirection) const;
};

double distanceToSegment(const Vec2& point, const Vec2& a, const Vec2& b);
Vec3 onBezier(const std::array<Vec3, 4>& controls, double t);
double snapped(double value, double step);

} // namespace setpiece
