#include "core/space/Gizmo.h"

#include "core/edit/Placement.h"
#include "core/model/EffectiveValues.h"

#include <numbers>

namespace setpiece {
namespace {

/// The half that faces the camera, or all of it when seen face on.
std::vector<Vec3> ringAround(const Vec3& axis, const Vec3& anyAcross, const Vec3& toEye) {
    const Vec3 lean = toEye - axis * glm::dot(axis, toEye);
    const bool faceOn = glm::length(lean) < 0.3;
    const Vec3 u = faceOn ? anyAcross : glm::normalize(lean);
    const Vec3 v = glm::cross(axis, u);
    std::vector<Vec3> points;
    for (int step = -24; step <= 24; ++step) {
        const double angle = std::numbers::pi * (faceOn ? 1 : 0.56) * step / 24;
        points.push_back(u * std::cos(angle) + v * std::sin(angle));
    }
    return points;
}

double distanceTo(const Gizmo::Outline& outline, const Vec2& pixel) {
    const std::vector<Vec2>& points = outline.points;
    if (points.size() == 1)
        return glm::distance(points[0], pixel) - 4;
    const bool closed = outline.handle.part == Handle::Part::Plane;
    double nearest = std::numeric_limits<double>::max();
    std::size_t onTheLeft = 0;
    for (std::size_t i = closed ? 0 : 1; i < points.size(); ++i) {
        const Vec2& a = points[(i + points.size() - 1) % points.size()];
        const Vec2& b = points[i];
        nearest = std::min(nearest, distanceToSegment(pixel, a, b));
        onTheLeft += (b.x - a.x) * (pixel.y - a.y) > (b.y - a.y) * (pixel.x - a.x) ? 1 : 0;
    }
    if (!closed)
        return nearest;
    return onTheLeft % points.size() == 0 ? 0 : nearest + 5;
}

} // namespace

Mat3 localAxesOf(const Level& level, ObjectId id) {
    return Mat3(
        rotationMatrix(Transform::nearest(level.world(id), level.local(id).scale).rotation));
}

Gizmo Gizmo::around(const Level& level, const Looks& looks, const Objects& objects,
                    const ToolSettings& settings) {
    Gizmo gizmo;
    gizmo.tool = settings.tool;
    gizmo.origin = settings.pivotAtEach ? level.position(objects.back())
                                        : centreOf(level, topmost(level, objects));
    // One object can only be stretched along its own axes, so those are the ones to offer.
    if (settings.localAxes || (settings.tool == Tool::Scale && objects.size() == 1))
        gizmo.axes = localAxesOf(level, objects.back());
    if (objects.size() == 1)
        gizmo.volume = Volume::of(level, objects[0], looks.of(level.type(objects[0])));
    return gizmo;
}

std::vector<Gizmo::Outline> Gizmo::outlines(const Camera& camera) const {
    const Projector project(camera);
    const double size = pixels * camera.pixelSize(origin);
    const Vec3 toEye =
        camera.orthographic ? -camera.forward() : glm::normalize(camera.eye() - origin);
    std::vector<Outline> all;
    const auto add = [&](Handle handle, const std::vector<Vec3>& offsets) {
        Outline outline{handle, {}};
        for (const Vec3& offset : offsets) {
            if (const std::optional<Vec2> pixel = project(origin + offset * size))
                outline.points.push_back(*pixel);
        }
        if (outline.points.size() == offsets.size())
            all.push_back(std::move(outline));
    };
    for (int axis = 0; axis < 3; ++axis) {
        const auto nearSide = [&](int i) {
            return axes[i % 3] * (glm::dot(axes[i % 3], toEye) < -0.01 ? -1.0 : 1.0);
        };
        const Vec3 u = nearSide(axis + 1);
        const Vec3 v = nearSide(axis + 2);
        const double facing = std::abs(glm::dot(axes[axis], toEye));
        if (tool == Tool::Rotate)
            add({Handle::Part::Ring, axis}, ringAround(axes[axis], u, toEye));
        if (tool != Tool::Rotate && facing > 0.2)
            add({Handle::Part::Plane, axis},
                {0.36 * (u + v), 0.58 * u + 0.36 * v, 0.58 * (u + v), 0.36 * u + 0.58 * v});
        // The middle is left free, so that the object itself can still be pressed and dragged.
        if (tool != Tool::Rotate && facing < 0.97)
            add({Handle::Part::Axis, axis}, {axes[axis] * 0.3, axes[axis]});
    }
    if (tool == Tool::Scale)
        add({Handle::Part::Centre}, {Vec3(0)});
    for (int face = 0; volume && face < 6; ++face) {
        const Vec3 offset = (volume->faceCentre(face) - origin) / size;
        if (volume->canMove(face) && glm::length(offset - toEye * glm::dot(offset, toEye)) > 0.2)
            add({Handle::Part::VolumeFace, face}, {offset});
    }
    return all;
}

std::optional<Handle> Gizmo::handleAt(const Camera& camera, const Vec2& pixel) const {
    double nearest = 7;
    std::optional<Handle> found;
    for (const Outline& outline : outlines(camera)) {
        if (const double distance = distanceTo(outline, pixel); distance < nearest) {
            nearest = distance;
            found = outline.handle;
        }
    }
    return found;
}

} // namespace setpiece
