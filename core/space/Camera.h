#pragma once

#include "core/shapes/Geometry.h"

#include <span>

namespace setpiece {

enum class Viewpoint { Perspective, Top, Front, Side };

/// Looks at `pivot` from `distance` away. Pixels are logical ones, from the top left.
class Camera {
public:
    Vec3 pivot{0};
    double distance = 30;
    /// Radians. A negative pitch looks down.
    double yaw = 0.6;
    double pitch = -0.55;
    bool orthographic = false;
    Vec2 size{800, 600};
    /// In the level's units.
    double metre = 1;

    bool operator==(const Camera&) const = default;

    /// Right, up and backward.
    [[nodiscard]] Mat3 axes() const;
    [[nodiscard]] Vec3 forward() const { return -axes()[2]; }
    [[nodiscard]] Vec3 eye() const;
    /// From positions relative to the eye, which keeps floats precise kilometres from the origin.
    /// The more `clearance` is known to lie ahead of the eye, the more precise depths are far away.
    [[nodiscard]] Mat4 eyeToClip(double clearance = 0) const;
    [[nodiscard]] Ray rayAt(const Vec2& pixel) const;
    /// Empty behind the camera.
    [[nodiscard]] std::optional<Vec2> project(const Vec3& point) const;
    /// The length that one pixel covers there.
    [[nodiscard]] double pixelSize(const Vec3& point) const;
    /// The same as `width + spread * depth`.
    [[nodiscard]] double pixelWidth() const;
    [[nodiscard]] double pixelSpread() const;

    void orbit(const Vec2& pixels, const Vec3& about);
    void lookAround(const Vec2& pixels);
    /// `grabbed` follows the mouse.
    void pan(const Vec2& pixels, const Vec3& grabbed);
    /// Scales the distance to `point`, which stays under the cursor.
    void zoom(double factor, const Vec3& point);
    /// Moves the pivot along the line of sight to the depth of `point`. The view stays the same.
    void focusOn(const Vec3& point);
    /// Moves in until the points, each with room for `radius`, just fit.
    void frame(std::span<const Vec3> points, double radius);
    void setViewpoint(Viewpoint viewpoint);
};

/// A camera's matrix, worked out once, for many points.
class Projector {
public:
    explicit Projector(const Camera& camera);
    [[nodiscard]] std::optional<Vec2> operator()(const Vec3& point) const;
    [[nodiscard]] double depthOf(const Vec3& point) const {
        return glm::dot(m_eye - point, m_axes[2]);
    }
    [[nodiscard]] double pixelAt(double depth) const { return m_width + m_spread * depth; }
    /// Whether any of the sphere can be on the screen.
    [[nodiscard]] bool sees(const Vec3& centre, double radius) const;

private:
    Mat3 m_axes;
    Vec3 m_eye;
    Vec2 m_half;
    double m_width;
    double m_spread;
};

} // namespace setpiece
