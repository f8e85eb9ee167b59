#include "core/space/Drag.h"

#include "core/edit/Placement.h"
#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"
#include "core/model/Units.h"
#include "core/space/Terrain.h"
#include "core/text/Number.h"

#include <glm/trigonometric.hpp>

namespace setpiece {
namespace {

std::string amount(double value) {
    return spellLike(spellFloat(std::round(value * 1e3) / 1e3 + 0.0), "0");
}

double stepFor(const DragStart& start, const DragInput& input, double step) {
    return start.settings.snap != input.invertSnap ? step : 0;
}

/// Near the horizon one pixel is kilometres, and an object would be flung out of sight.
std::optional<Vec3> pointOnPlane(const Camera& camera, const Vec2& pixel, const Vec3& point,
                                 const Vec3& normal) {
    const Ray ray = camera.rayAt(pixel);
    const std::optional<double> distance = ray.hitPlane(point, normal);
    if (!distance || *distance > 30 * glm::distance(point, ray.origin))
        return std::nullopt;
    return ray.at(*distance);
}

/// Where the mouse is along a line or, without `alongLine`, on the plane with that normal.
std::optional<Vec3> track(const Camera& camera, const Vec2& pixel, const Vec3& point,
                          const Vec3& direction, bool alongLine) {
    if (!alongLine)
        return pointOnPlane(camera, pixel, point, direction);
    const Ray ray = camera.rayAt(pixel);
    const std::optional<double> along = ray.nearestOnLine(point, direction);
    if (!along || glm::dot(point + direction * *along - ray.origin, ray.direction) < 0)
        return std::nullopt;
    return point + direction * *along;
}

class MoveDrag : public Drag {
public:
    /// `reference` is what snaps to the grid.
    MoveDrag(const DragStart& start, const Vec3& reference, const Vec3& grabbed, const Mat3& axes,
             std::optional<Handle> handle)
        : m_start(start), m_reference(reference), m_grabbed(grabbed), m_axes(axes),
          m_handle(handle), m_pixel(m_start.pixel) {
        const double standingHeight = 2 * m_start.camera.metre;
        if (m_start.terrain && m_start.settings.followTerrain && !handle &&
            !m_start.camera.orthographic)
            m_ground = m_start.terrain->groundAt(reference);
        if (m_ground && std::abs(reference.y - m_ground->position.y) > standingHeight)
            m_ground.reset();
    }

    void follow(const DragInput& input) override {
        const auto [axis, alongLine] = constraint(input);
        const auto from =
            track(m_start.camera, m_pixel, m_grabbed + m_free, m_axes[axis], alongLine);
        const auto to =
            track(m_start.camera, input.pixel, m_grabbed + m_free, m_axes[axis], alongLine);
        if (!(m_ground && !alongLine && followGround(input.pixel)) && from && to) {
            m_free += *to - *from;
            m_pixel = input.pixel;
        } else if (!from) {
            m_pixel = input.pixel;
        }
        for (int i = 0; i < 3; ++i)
            m_used[i] |= (i == axis) == alongLine;
        const double step = stepFor(m_start, input, m_start.settings.gridStep);
        const Vec3 base = m_axes == Mat3(1) ? m_reference : Vec3(0);
        m_offset = m_free * m_axes;
        for (int i = 0; i < 3; ++i)
            m_offset[i] = m_used[i]  ? snapped(base[i] + m_offset[i], step) - base[i]
                          : m_ground ? m_offset[i]
                                     : 0;
        if (input.typed && (alongLine || glm::length(m_offset) > 0))
            m_offset = (alongLine ? Mat3(1)[axis] : glm::normalize(m_offset)) * *input.typed;
    }

    void apply(Transaction& edit, const Objects& objects) const override {
        if (!m_normal || !m_start.settings.alignToTerrain) {
            transformObjects(edit, objects, translation(m_axes * m_offset));
            return;
        }
        edit.flush();
        placeObjects(edit, topmost(edit.level(), objects), [&, normal = *m_normal](ObjectId id) {
            return translation(m_offset) * alignedTo(edit.level().world(id), normal);
        });
    }

    [[nodiscard]] std::string_view verb() const override { return "Move"; }
    [[nodiscard]] std::string readout() const override {
        std::string text;
        for (int i = 0; i < 3; ++i)
            text += m_used[i] || m_offset[i] != 0 ? concat("XYZ"[i], ' ', amount(m_offset[i]), "  ")
                                                  : "";
        return text + unitName(m_start.camera.metre);
    }

private:
    [[nodiscard]] std::pair<int, bool> constraint(const DragInput& input) const {
        if (m_handle)
            return {m_handle->index, m_handle->part == Handle::Part::Axis};
        const Vec3 sight = glm::abs(m_start.camera.rayAt(m_start.pixel).direction);
        if (input.vertical)
            return {1, true};
        // Seen edge on, the horizontal plane cannot be pointed at.
        if (sight.y < 0.03)
            return m_start.camera.orthographic ? std::pair(sight.x > sight.z ? 0 : 2, false)
                                               : std::pair(sight.x > sight.z ? 2 : 0, true);
        return {1, false};
    }

    bool followGround(const Vec2& pixel) {
        const Vec3 foot = m_ground.value_or(SurfacePoint()).position;
        const std::optional<Vec2> footPixel = m_start.camera.project(foot);
        const auto under =
            footPixel && !m_used[1]
                ? m_start.terrain->hit(m_start.camera.rayAt(*footPixel + pixel - m_start.pixel))
                : std::nullopt;
        if (!under)
            return false;
        m_free = under->position - foot;
        m_normal = under->normal;
        m_pixel = pixel;
        return true;
    }

    DragStart m_start;
    Vec3 m_reference;
    Vec3 m_grabbed;
    Mat3 m_axes;
    std::optional<Handle> m_handle;
    Vec2 m_pixel;
    std::optional<SurfacePoint> m_ground;
    std::optional<Vec3> m_normal;
    /// In the world, before snapping.
    Vec3 m_free{0};
    /// Along the axes.
    Vec3 m_offset{0};
    glm::bvec3 m_used{false};
};

/// A rotation or scaling about the gizmo, or about each object.
class PivotDrag : public Drag {
public:
    PivotDrag(const DragStart& start, Gizmo gizmo, Handle handle)
        : m_start(start), m_gizmo(std::move(gizmo)), m_handle(handle), m_pixel(m_start.pixel) {}

    void follow(const DragInput& input) override {
        const Camera& camera = m_start.camera;
        const Vec2 centre = camera.project(m_gizmo.origin).value_or(Vec2(0));
        if (m_gizmo.tool == Tool::Rotate) {
            m_free += glm::degrees(turnTo(input.pixel, centre));
            m_amount = input.typed.value_or(
                snapped(m_free, stepFor(m_start, input, m_start.settings.angleStep)));
        } else {
            const Vec2 outwards =
                m_handle.part == Handle::Part::Centre ? Vec2(50, -50) : m_start.pixel - centre;
            const double factor = 1 + glm::dot(input.pixel - m_start.pixel, outwards) /
                                          std::max(glm::dot(outwards, outwards), 1.0);
            const double step = stepFor(m_start, input, 0.1);
            m_amount = input.typed.value_or(0) != 0
                           ? input.typed.value_or(1)
                           : std::max(snapped(factor, step), std::max(step, 0.01));
        }
        m_pixel = input.pixel;
    }

    void apply(Transaction& edit, const Objects& objects) const override {
        edit.flush();
        const Level& level = edit.level();
        const ToolSettings& settings = m_start.settings;
        placeObjects(edit, topmost(level, objects), [&](ObjectId id) {
            const Vec3 pivot = settings.pivotAtEach ? level.position(id) : m_gizmo.origin;
            const Mat3 axes =
                settings.pivotAtEach && settings.localAxes ? localAxesOf(level, id) : m_gizmo.axes;
            return translation(pivot) * Mat4(axes * linearPart() * glm::transpose(axes)) *
                   translation(-pivot) * level.world(id);
        });
    }

    [[nodiscard]] std::string_view verb() const override {
        return m_gizmo.tool == Tool::Rotate ? "Rotate" : "Scale";
    }
    [[nodiscard]] std::string readout() const override {
        return m_gizmo.tool == Tool::Rotate
                   ? concat("XYZ"[m_handle.index], ' ', amount(m_amount), "°")
                   : concat("× ", amount(m_amount));
    }

private:
    [[nodiscard]] double turnTo(const Vec2& pixel, const Vec2& centre) const {
        const Camera& camera = m_start.camera;
        const Vec3 axis = m_gizmo.axes[m_handle.index];
        const Vec3 sight = camera.rayAt(centre).direction;
        if (std::abs(glm::dot(axis, sight)) < 0.25) {
            // Edge on, the ring is rolled like a wheel.
            const Vec3 tangent = glm::normalize(glm::cross(sight, axis)) * camera.axes();
            return glm::dot(pixel - m_pixel, Vec2(tangent.x, -tangent.y)) / Gizmo::pixels;
        }
        const auto onRing = [&](const Vec2& at) {
            const Vec3 offset = camera.axes() * Vec3(at.x - centre.x, centre.y - at.y, 0);
            return offset - sight * glm::dot(offset, axis) / glm::dot(sight, axis);
        };
        const Vec3 from = onRing(m_pixel);
        const Vec3 to = onRing(pixel);
        return std::atan2(glm::dot(glm::cross(from, to), axis), glm::dot(from, to));
    }

    [[nodiscard]] Mat3 linearPart() const {
        if (m_gizmo.tool == Tool::Rotate)
            return Mat3(
                rotationMatrix(rotationAbout(Mat3(1)[m_handle.index], glm::radians(m_amount))));
        Vec3 factors(m_handle.part == Handle::Part::Axis ? 1 : m_amount);
        if (m_handle.part != Handle::Part::Centre)
            factors[m_handle.index] = m_handle.part == Handle::Part::Axis ? m_amount : 1;
        return Mat3(scaling(factors));
    }

    DragStart m_start;
    Gizmo m_gizmo;
    Handle m_handle;
    Vec2 m_pixel;
    double m_free = 0;
    double m_amount = 0;
};

class VolumeDrag : public Drag {
public:
    VolumeDrag(const DragStart& start, Volume volume, int face)
        : m_start(start), m_volume(std::move(volume)), m_face(face),
          m_sizePath(m_volume.sizePaths[face / 2]), m_size(m_volume.size[face / 2]) {}

    void follow(const DragInput& input) override {
        const auto along = [&](const Vec2& pixel) {
            return m_start.camera.rayAt(pixel).nearestOnLine(m_volume.faceCentre(m_face),
                                                             m_volume.faceNormal(m_face));
        };
        const auto from = along(m_start.pixel);
        const auto to = along(input.pixel);
        if (from && to)
            m_size = snapped(m_volume.sizeAfter(m_face, *to - *from),
                             stepFor(m_start, input, m_start.settings.gridStep));
        m_size = std::max(input.typed.value_or(m_size), 0.1);
    }
    void apply(Transaction& edit, const Objects& objects) const override {
        setValue(edit, {objects}, m_sizePath, Value::number(roundCoordinate(m_size)));
    }
    [[nodiscard]] std::string_view verb() const override { return "Resize"; }
    [[nodiscard]] std::string readout() const override {
        return concat(m_sizePath.empty() ? "" : m_sizePath.back(), ' ', amount(m_size), ' ',
                      unitName(m_start.camera.metre));
    }

private:
    DragStart m_start;
    Volume m_volume;
    int m_face;
    ValuePath m_sizePath;
    double m_size;
};

} // namespace

std::unique_ptr<Drag> Drag::ofObject(const Level& level, DragStart start, ObjectId grabbed,
                                     const Vec3& point) {
    return std::make_unique<MoveDrag>(start, level.position(grabbed), point, Mat3(1), std::nullopt);
}

std::unique_ptr<Drag> Drag::ofHandle(DragStart start, const Gizmo& gizmo, Handle handle) {
    if (handle.part == Handle::Part::VolumeFace && gizmo.volume)
        return std::make_unique<VolumeDrag>(start, *gizmo.volume, handle.index);
    if (gizmo.tool == Tool::Move)
        return std::make_unique<MoveDrag>(start, gizmo.origin, gizmo.origin, gizmo.axes, handle);
    return std::make_unique<PivotDrag>(start, gizmo, handle);
}

Vec3 nudge(const Camera& camera, const Vec2& arrow, double step) {
    // In perspective, "up" on the screen means away along the ground.
    const Vec3 right = camera.axes()[0];
    const Vec3 wanted =
        right * arrow.x +
        (camera.orthographic ? camera.axes()[1] : glm::cross(Vec3(0, 1, 0), right)) * arrow.y;
    const Vec3 size = glm::abs(wanted);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    return Mat3(std::copysign(step, wanted[axis]))[axis];
}

} // namespace setpiece
