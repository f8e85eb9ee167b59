#pragma once

class QPainter;

namespace setpiece {

class Session;
class Viewport;

/// Names, the gizmo, the selection box, the amount of a drag and the axis indicator.
void paintOverlay(QPainter& painter, const Session& session, const Viewport& viewport);

} // namespace setpiece
