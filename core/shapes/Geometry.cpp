#include "core/shapes/Geometry.h"

#include <algorithm>

namespace setpiece {

std::optional<double> Ray::hit(const Box& box) const {
    if (box.isEmpty())
        return std::nullopt;
    double enter = 0;
    double leave = std::numeric_limits<double>::max();
    for (int axis = 0; axis < 3; ++axis) {
        const double pace = 1 / (direction[axis] == 0 ? 1e-30 : direction[axis]);
        const double a = (box.low[axis] - origin[axis]) * pace;
        const double b = (box.high[axis] - origin[axis]) * pace;
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave ? std::optional(enter) : std::nullopt;
}

std::optional<double> Ray::hitPlane(const Vec3& point, const Vec3& normal) const {
    const double approach = glm::dot(direction, normal);
    if (std::abs(approach) < 1e-6)
        return std::nullopt;
    const double distance = glm::dot(point - origin, normal) / approach;
    return distance >= 0 ? std::optional(distance) : std::nullopt;
}

std::optional<double> Ray::hitTriangle(const Vec3& a, const Vec3& b, const Vec3& c) const {
    const Vec3 normal = glm::cross(b - a, c - a);
    const double approach = -glm::dot(direction, normal);
    if (approach == 0)
        return std::nullopt;
    const Vec3 moment = glm::cross(origin - a, direction);
    const double u = glm::dot(c - a, moment) / approach;
    const double v = -glm::dot(b - a, moment) / approach;
    const double distance = glm::dot(origin - a, normal) / approach;
    constexpr double seam = 1e-9;
    return u >= -seam && v >= -seam && u + v <= 1 + seam && distance >= 0 ? std::optional(distance)
                                                                          : std::nullopt;
}

std::optional<double> Ray::nearestOnLine(const Vec3& point, const Vec3& unitDirection) const {
    const Vec3 across = unitDirection - direction * glm::dot(direction, unitDirection);
    const double sine2 = glm::dot(across, across);
    if (sine2 < 1e-4)
        return std::nullopt;
    return glm::dot(origin - point, across) / sine2;
}

double distanceToSegment(const Vec2& point, const Vec2& a, const Vec2& b) {
    const double along = glm::dot(point - a, b - a) / std::max(glm::dot(b - a, b - a), 1e-12);
    return glm::distance(point, a + (b - a) * std::clamp(along, 0.0, 1.0));
}

Vec3 onBezier(const std::array<Vec3, 4>& controls, double t) {
    const double s = 1 - t;
    return s * s * s * controls[0] + 3 * s * s * t * controls[1] + 3 * s * t * t * controls[2] +
           t * t * t * controls[3];
}

double snapped(double value, double step) {
    return step > 0 ? std::round(value / step) * step : value;
}

} // namespace setpiece
