#include "core/space/Camera.h"

#include <glm/ext/matrix_clip_space.hpp>

#include <algorithm>
#include <numbers>

namespace setpiece {
namespace {

constexpr double fieldOfView = 0.9;
constexpr double radiansPerPixel = 0.005;
// These three are in metres.
constexpr double nearest = 0.05;
constexpr double farthest = 2e5;
/// An orthographic view sees what is behind its pivot too, so its eye stands well back.
constexpr double orthographicStandoff = 2e4;

void turn(Camera& camera, const Vec2& pixels) {
    camera.yaw -= pixels.x * radiansPerPixel;
    camera.pitch = std::clamp(camera.pitch - pixels.y * radiansPerPixel, -std::numbers::pi / 2,
                              std::numbers::pi / 2);
    camera.orthographic = false;
}

} // namespace

Mat3 Camera::axes() const {
    return Mat3(rotationMatrix(fromEuler({pitch, yaw, 0})));
}

Vec3 Camera::eye() const {
    return pivot - forward() * (orthographic ? orthographicStandoff * metre : distance);
}

double Camera::pixelSpread() const {
    return orthographic ? 0 : 2 * std::tan(fieldOfView / 2) / size.y;
}

double Camera::pixelWidth() const {
    return orthographic ? distance * 2 * std::tan(fieldOfView / 2) / size.y : 0;
}

Mat4 Camera::eyeToClip(double clearance) const {
    const double clip =
        std::max(std::clamp(distance / 50, 0.005 * metre, 0.4 * metre), clearance / 150);
    const Vec2 half = size * pixelWidth() / 2.0;
    const Mat4 projection =
        orthographic
            ? glm::ortho(-half.x, half.x, -half.y, half.y, 0.0, 2 * orthographicStandoff * metre)
            : glm::perspective(fieldOfView, size.x / size.y, clip, 4 * farthest * metre);
    return projection * Mat4(glm::transpose(axes()));
}

Ray Camera::rayAt(const Vec2& pixel) const {
    const Vec3 across = axes() * Vec3(pixel.x - size.x / 2, size.y / 2 - pixel.y, 0);
    return {eye() + across * pixelWidth(), glm::normalize(forward() + across * pixelSpread()),
            pixelWidth(), pixelSpread()};
}

std::optional<Vec2> Camera::project(const Vec3& point) const {
    return Projector(*this)(point);
}

double Camera::pixelSize(const Vec3& point) const {
    return pixelWidth() + pixelSpread() * std::max(glm::dot(point - eye(), forward()), 1e-3);
}

void Camera::orbit(const Vec2& pixels, const Vec3& about) {
    const Vec3 offset = glm::transpose(axes()) * (pivot - about);
    turn(*this, pixels);
    pivot = about + axes() * offset;
}

void Camera::lookAround(const Vec2& pixels) {
    orthographic = false;
    orbit(pixels * 0.6, eye());
}

void Camera::pan(const Vec2& pixels, const Vec3& grabbed) {
    pivot += axes() * Vec3(-pixels.x, pixels.y, 0) * pixelSize(grabbed);
}

void Camera::focusOn(const Vec3& point) {
    if (orthographic)
        return;
    const Vec3 from = eye();
    distance = std::clamp(glm::dot(point - from, forward()), nearest * metre, farthest * metre);
    pivot = from + forward() * distance;
}

void Camera::zoom(double factor, const Vec3& point) {
    focusOn(point);
    const double wanted = std::clamp(distance * factor, nearest * metre, farthest * metre);
    pivot = point + (pivot - point) * (wanted / distance);
    distance = wanted;
}

void Camera::frame(std::span<const Vec3> points, double radius) {
    if (points.empty())
        return;
    const Mat3 toView = glm::transpose(axes());
    const Vec2 slope = Vec2(size.x / size.y, 1) * std::tan(fieldOfView / 2) * 0.9;
    // For each side of the view, the farthest that any point pushes it out.
    Vec2 high(std::numeric_limits<double>::lowest());
    Vec2 low(std::numeric_limits<double>::max());
    double depth = 0;
    for (const Vec3& point : points) {
        const Vec3 inView = toView * point;
        const Vec2 lean = orthographic ? Vec2(0) : slope * inView.z;
        high = glm::max(high, Vec2(inView) + lean + radius);
        low = glm::min(low, Vec2(inView) - lean - radius);
        depth += inView.z / static_cast<double>(points.size());
    }
    const Vec2 back = (high - low) / (2.0 * slope);
    distance = std::clamp(std::max(back.x, back.y) - (orthographic ? 0 : depth), nearest * metre,
                          farthest * metre);
    pivot = axes() * Vec3((high + low) / 2.0, depth);
}

void Camera::setViewpoint(Viewpoint viewpoint) {
    constexpr double quarter = std::numbers::pi / 2;
    if (viewpoint != Viewpoint::Perspective) {
        yaw = viewpoint == Viewpoint::Side ? quarter : 0;
        pitch = viewpoint == Viewpoint::Top ? -quarter : 0;
    } else if (orthographic) {
        yaw = Camera().yaw;
        pitch = Camera().pitch;
    }
    orthographic = viewpoint != Viewpoint::Perspective;
}

Projector::Projector(const Camera& camera)
    : m_axes(camera.axes()), m_eye(camera.eye()), m_half(camera.size / 2.0),
      m_width(camera.pixelWidth()), m_spread(camera.pixelSpread()) {}

std::optional<Vec2> Projector::operator()(const Vec3& point) const {
    const Vec3 inView = (point - m_eye) * m_axes;
    if (!(-inView.z > 1e-3))
        return std::nullopt;
    return m_half + Vec2(inView.x, -inView.y) / pixelAt(-inView.z);
}

bool Projector::sees(const Vec3& centre, double radius) const {
    const Vec3 inView = (centre - m_eye) * m_axes;
    const Vec2 reach = m_half * pixelAt(radius - inView.z) + radius;
    return radius - inView.z > 0 && std::abs(inView.x) < reach.x && std::abs(inView.y) < reach.y;
}

} // namespace setpiece
