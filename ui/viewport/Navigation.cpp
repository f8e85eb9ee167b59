#include "ui/viewport/Navigation.h"

#include "core/space/Pointer.h"
#include "ui/viewport/Viewport.h"

#include <QGuiApplication>
#include <QMouseEvent>

namespace setpiece {
namespace {

/// The letter that a QWERTY keyboard has in the key's place, for the six keys that fly.
int keyByPosition(const QKeyEvent& event) {
    static const QHash<quint32, int> letters{{16, Qt::Key_Q}, {17, Qt::Key_W}, {18, Qt::Key_E},
                                             {30, Qt::Key_A}, {31, Qt::Key_S}, {32, Qt::Key_D}};
#ifdef Q_OS_WIN
    constexpr quint32 firstCode = 0;
#else
    constexpr quint32 firstCode = 8;
#endif
    // Input that no keyboard made has no position.
    if (event.nativeScanCode() <= firstCode || event.key() == Qt::Key_Shift)
        return event.key();
    return letters.value(event.nativeScanCode() - firstCode, Qt::Key_unknown);
}

} // namespace

Navigation::Navigation(Session& session, Viewport& viewport)
    : m_session(session), m_viewport(viewport) {
    m_flight.setInterval(12);
    connect(&m_flight, &QTimer::timeout, this, &Navigation::fly);
    connect(qApp, &QGuiApplication::applicationStateChanged, this, [this] { m_keys.clear(); });
}

bool Navigation::press(const QMouseEvent& event) {
    const Pointer pointer = m_viewport.pointer();
    m_pixel = pixelOf(event);
    // For a touchpad. On an object, Alt-drag copies it.
    const bool altOnNothing = event.button() == Qt::LeftButton &&
                              event.modifiers().testFlag(Qt::AltModifier) &&
                              !pointer.objectAt(m_pixel) && !m_viewport.pointing().handle;
    if (event.button() != Qt::MiddleButton && event.button() != Qt::RightButton && !altOnNothing)
        return false;
    const bool pans =
        m_viewport.camera().orthographic || event.modifiers().testFlag(Qt::ShiftModifier);
    m_mode = pans ? Mode::Pan : event.button() == Qt::RightButton ? Mode::Fly : Mode::Orbit;
    m_button = event.button();
    m_travelled = 0;
    m_focus = m_mode == Mode::Pan ? pointer.focusAt(m_pixel) : pointer.orbitCentreAt(m_pixel);
    const std::optional<Gizmo>& gizmo = m_viewport.gizmo();
    if (m_mode == Mode::Orbit && gizmo && Projector(m_viewport.camera()).sees(gizmo->origin, 0))
        m_focus = gizmo->origin;
    if (m_mode == Mode::Fly)
        emit m_viewport.hintChanged(
            "W A S D: fly   ·   Q E: down, up   ·   Shift: faster   ·   Wheel: speed");
    return true;
}

void Navigation::move(const Vec2& pixel) {
    const Vec2 moved = pixel - m_pixel;
    m_pixel = pixel;
    m_travelled += glm::length(moved);
    m_viewport.changeCamera([&](Camera& camera) {
        if (m_mode == Mode::Orbit)
            camera.orbit(moved, m_focus);
        else if (m_mode == Mode::Pan)
            camera.pan(moved, m_focus);
        else
            camera.lookAround(moved);
    });
}

bool Navigation::key(QKeyEvent& event) {
    event.accept();
    if (event.type() == QEvent::ShortcutOverride || event.isAutoRepeat())
        return true;
    if (event.type() == QEvent::KeyPress)
        m_keys.insert(keyByPosition(event));
    else
        m_keys.remove(keyByPosition(event));
    if (!m_flight.isActive()) {
        m_clock.start();
        m_flight.start();
    }
    return true;
}

void Navigation::fly() {
    const auto held = [&](Qt::Key forwards, Qt::Key backwards) {
        return m_keys.contains(forwards) - m_keys.contains(backwards);
    };
    const Vec3 direction = m_viewport.camera().axes() *
                               Vec3(held(Qt::Key_D, Qt::Key_A), 0, held(Qt::Key_S, Qt::Key_W)) +
                           Vec3(0, held(Qt::Key_E, Qt::Key_Q), 0);
    const double seconds = std::min(static_cast<double>(m_clock.restart()) / 1000, 0.1);
    if (m_keys.isEmpty())
        m_flight.stop();
    if (direction == Vec3(0))
        return;
    m_travelled += 10;
    m_viewport.changeCamera([&](Camera& camera) {
        const double speed =
            std::clamp(camera.distance * 0.7, 6 * camera.metre, 600 * camera.metre) *
            m_speedFactor * (m_keys.contains(Qt::Key_Shift) ? 4 : 1);
        camera.pivot += direction * speed * seconds;
    });
}

void Navigation::stop() {
    // After a flight, orbiting and the next flight's speed should suit what is now ahead.
    if (std::exchange(m_mode, Mode::None) == Mode::Fly && m_travelled > 4) {
        const Vec3 ahead = m_viewport.pointer().focusAt(m_viewport.camera().size / 2.0);
        m_viewport.changeCamera([&](Camera& camera) { camera.focusOn(ahead); });
    }
    m_keys.clear();
    m_flight.stop();
}

bool Navigation::handle(QEvent& event) {
    switch (event.type()) {
    case QEvent::MouseButtonPress:
        return m_mode != Mode::None || press(static_cast<QMouseEvent&>(event));
    case QEvent::MouseMove:
        if (m_mode != Mode::None && !static_cast<QMouseEvent&>(event).buttons().testFlag(m_button))
            stop();
        if (m_mode != Mode::None)
            move(pixelOf(static_cast<QMouseEvent&>(event)));
        return m_mode != Mode::None;
    case QEvent::MouseButtonRelease:
        if (m_mode == Mode::None || static_cast<QMouseEvent&>(event).button() != m_button)
            return m_mode != Mode::None;
        stop();
        // A right click that went nowhere is left to the tools, for the context menu.
        return m_button != Qt::RightButton || m_travelled > 4;
    case QEvent::Wheel: {
        const auto& wheel = static_cast<QWheelEvent&>(event);
        const double notches = wheel.angleDelta().y() / 120.0;
        if (m_mode == Mode::Fly) {
            m_speedFactor = std::clamp(m_speedFactor * std::pow(1.3, notches), 0.01, 100.0);
            m_session.tell(QString("Flight speed × %1").arg(m_speedFactor, 0, 'g', 2));
        } else {
            const Vec3 focus = m_viewport.pointer().focusAt(pixelOf(wheel));
            m_viewport.changeCamera(
                [&](Camera& camera) { camera.zoom(std::pow(0.8, notches), focus); });
        }
        return true;
    }
    case QEvent::ShortcutOverride:
    case QEvent::KeyPress:
    case QEvent::KeyRelease:
        return m_mode == Mode::Fly && key(static_cast<QKeyEvent&>(event));
    default:
        return false;
    }
}

} // namespace setpiece
