#include "ui/viewport/Renderer.h"

#include "ui/look/Theme.h"
#include "ui/viewport/OverlayPainter.h"
#include "ui/viewport/Viewport.h"

namespace setpiece {

Renderer::Renderer(RenderWindow& window, const Session& session, const Viewport& viewport)
    : m_window(window), m_session(session), m_viewport(viewport), m_ground(window),
      m_objects(window, session, viewport.camera()), m_guides(window, session, viewport.display()),
      m_overlay(window) {
    for (const auto signal : {&Session::opened, &Session::sceneChanged, &Session::backdropChanged})
        connect(&session, signal, this, &Renderer::rebuild);
    connect(&session, &Session::changed, this, [this](const Report& report) {
        m_objects.update(report.objects);
        m_guides.update(report.objects);
        m_window.requestFrame();
    });
    connect(&session, &Session::selectionChanged, this, [this](const Objects& toggled) {
        m_objects.update(toggled);
        m_guides.invalidateSelection();
        m_window.requestFrame();
    });
    connect(&viewport, &Viewport::displayChanged, this, [this] { m_guides.invalidateSelection(); });
    connect(&window, &RenderWindow::aboutToDraw, this, &Renderer::prepareFrame);
    rebuild();
}

void Renderer::rebuild() {
    m_objects.rebuild();
    m_guides.rebuild();
    m_window.requestFrame();
}

void Renderer::prepareFrame() {
    const Camera& camera = m_viewport.camera();
    m_window.setCamera(camera);
    m_window.setBackground(isDarkTheme() ? QColor(0x1a1e26) : QColor(0xd3dbe6));
    m_objects.setHovered(m_viewport.pointing().object);
    m_ground.prepareFrame(camera, m_session.backdrop(), m_viewport.display());
    m_objects.prepareFrame();
    m_guides.prepareFrame(camera);
    m_overlay.paint([&](QPainter& painter) { paintOverlay(painter, m_session, m_viewport); });
}

} // namespace setpiece
