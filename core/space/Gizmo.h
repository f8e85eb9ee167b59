#pragma once

#include "core/space/Camera.h"
#include "core/space/Volumes.h"

namespace setpiece {

enum class Tool { Move, Rotate, Scale };

struct ToolSettings {
    Tool tool = Tool::Move;
    bool localAxes = false;
    bool pivotAtEach = false;
    /// Dragging a path moves its first point, and leaves its nodes where they are.
    bool firstPointAlone = false;
    bool snap = false;
    double gridStep = 1;
    double angleStep = 15;
    double trailSpacing = 2;
    bool followTerrain = true;
    bool alignToTerrain = false;
};

struct Handle {
    enum class Part { Axis, Plane, Ring, Centre, VolumeFace };
    Part part;
    /// An axis (for a plane, its normal), or a face of the volume.
    int index = 0;

    bool operator==(const Handle&) const = default;
};

/// The handles around a selection. They are laid out in pixels, so their size never changes.
struct Gizmo {
    static constexpr double pixels = 84;

    Tool tool = Tool::Move;
    Vec3 origin{0};
    Mat3 axes{1};
    std::optional<Volume> volume;

    /// `objects` must not be empty. The last gives the local axes.
    static Gizmo around(const Level& level, const Looks& looks, const Objects& objects,
                        const ToolSettings& settings);

    struct Outline {
        Handle handle;
        /// A line; a plane's four corners; one point for a centre or a face.
        std::vector<Vec2> points;
    };
    [[nodiscard]] std::vector<Outline> outlines(const Camera& camera) const;
    [[nodiscard]] std::optional<Handle> handleAt(const Camera& camera, const Vec2& pixel) const;
};

Mat3 localAxesOf(const Level& level, ObjectId id);

} // namespace setpiece
