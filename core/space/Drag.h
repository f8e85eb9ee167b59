#pragma once

#include "core/space/Gizmo.h"

namespace setpiece {

class Terrain;

/// How things stood when the button went down.
struct DragStart {
    Camera camera;
    Vec2 pixel;
    ToolSettings settings;
    const Terrain* terrain = nullptr;
};

struct DragInput {
    Vec2 pixel;
    bool vertical = false;
    /// Snap if snapping is off, and do not if it is on.
    bool invertSnap = false;
    /// An amount from the keyboard, in place of the mouse's.
    std::optional<double> typed;
};

/// One gesture. `apply` always starts from the level as it was before the gesture, so the result
/// depends on where the mouse is and not on how it got there.
class Drag {
public:
    /// Of an object itself, grabbed at a point on it.
    static std::unique_ptr<Drag> ofObject(const Level& level, DragStart start, ObjectId grabbed,
                                          const Vec3& point);
    static std::unique_ptr<Drag> ofHandle(DragStart start, const Gizmo& gizmo, Handle handle);
    virtual ~Drag() = default;

    virtual void follow(const DragInput& input) = 0;
    /// `objects` are those that were selected, or copies of them.
    virtual void apply(Transaction& edit, const Objects& objects) const = 0;
    /// For the undo history: "Move".
    [[nodiscard]] virtual std::string_view verb() const = 0;
    /// The amount so far: "X 2.5 m".
    [[nodiscard]] virtual std::string readout() const = 0;
};

/// One grid step along the world axis nearest to a direction on the screen.
Vec3 nudge(const Camera& camera, const Vec2& arrow, double step);

} // namespace setpiece
