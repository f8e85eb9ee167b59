#pragma once

#include "core/space/Sketch.h"
#include "ui/Session.h"

class QKeyEvent;

namespace setpiece {

class Viewport;

/// Turns the mouse and the keys into a rail or a trail, while one is being drawn.
class SketchInput : public QObject {
public:
    SketchInput(Session& session, Viewport& viewport, std::function<void()> stopped);

    void start(const std::string& trailType);
    void stop();
    /// Null unless one is being drawn.
    [[nodiscard]] const Sketch* sketch() const { return m_sketch.get(); }
    bool handle(QEvent& event);

private:
    void aim();
    void finish();
    bool key(QKeyEvent& event);

    Session& m_session;
    Viewport& m_viewport;
    std::function<void()> m_stopped;
    std::unique_ptr<Sketch> m_sketch;
    Vec2 m_pixel{0};
};

} // namespace setpiece
