#pragma once

#include "core/space/Gizmo.h"

#include <QString>

namespace setpiece {

/// What the mouse is over or doing, for the overlay to show.
struct Pointing {
    Vec2 pixel{0};
    ObjectId object = noObject;
    std::optional<Handle> handle;
    bool dragging = false;
    /// The other corner of a box selection.
    std::optional<Vec2> boxCorner;
    /// Where a click would put a new object.
    std::optional<Vec3> placement;
    QString readout;
};

} // namespace setpiece
