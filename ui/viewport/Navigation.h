#pragma once

#include "ui/Session.h"

#include <QElapsedTimer>
#include <QSet>
#include <QTimer>

class QKeyEvent;
class QMouseEvent;

namespace setpiece {

class Viewport;

/// Turns mouse and keys into camera moves: orbit, pan, zoom and flight.
class Navigation : public QObject {
public:
    Navigation(Session& session, Viewport& viewport);
    /// Returns whether the event was for the camera.
    bool handle(QEvent& event);

private:
    enum class Mode { None, Orbit, Pan, Fly };
    bool press(const QMouseEvent& event);
    void move(const Vec2& pixel);
    bool key(QKeyEvent& event);
    void fly();
    void stop();

    Session& m_session;
    Viewport& m_viewport;
    Mode m_mode = Mode::None;
    Qt::MouseButton m_button = Qt::NoButton;
    Vec2 m_pixel{0};
    Vec3 m_focus{0};
    double m_travelled = 0;
    double m_speedFactor = 1;
    QSet<int> m_keys;
    QTimer m_flight;
    QElapsedTimer m_clock;
};

} // namespace setpiece
