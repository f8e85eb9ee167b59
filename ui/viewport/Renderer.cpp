#include "ui/viewport/Renderer.h"

#include "core/space/Pointer.h"
#include "ui/look/Theme.h"
#include "ui/viewport/OverlayPainter.h"
#include "ui/viewport/Viewport.h"

namespace setpiece {

Renderer::Renderer(RenderWindow& window, const Session& session, const Viewport& viewport)
    : m_window(window), m_session(session), m_viewport(viewport), m_grid(window),
      m_terrain(window, true), m_collision(window, false),
      m_objects(window, session, viewport.camera()), m_guides(window, session, viewport.display()),
      m_ghosts(window, session), m_overlay(window) {
    connect(&session, &Session::opened, this, [this] { m_objects.forgetModels(); });
    for (const auto signal : {&Session::opened, &Session::sceneChanged})
        connect(&session, signal, this, &Renderer::rebuild);
    connect(&session, &Session::backdropChanged, this, [this] {
        m_guides.followBackdrop();
        m_window.requestFrame();
    });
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
    for (const auto signal : {&Session::comparisonChanged, &Session::sceneChanged})
        connect(&session, signal, this, [this] {
            m_ghosts.invalidate();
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

void Renderer::prepareBackdrop() {
    const Backdrop& backdrop = m_session.backdrop();
    const DisplayOptions& display = m_viewport.display();
    const auto hiddenOf = [&](bool collision) {
        return display.terrain && backdrop.showsCollision() == collision ? &backdrop.hidden()
                                                                         : nullptr;
    };
    m_terrain.prepareFrame(backdrop.stage().terrain, hiddenOf(false), m_viewport.camera());
    m_collision.prepareFrame(backdrop.stage().collision, hiddenOf(true), m_viewport.camera());
    m_window.setUniform("ceiling", static_cast<float>(backdrop.ceiling().value_or(1e30)));
    m_window.setSeeThrough(display.seeThrough && display.terrain && backdrop.whole());
    m_grid.prepareFrame(m_viewport.camera(), display.grid);
}

void Renderer::prepareFrame() {
    const Camera& camera = m_viewport.camera();
    m_window.setCamera(camera, m_viewport.pointer().clearance());
    m_window.setBackground(isDarkTheme() ? QColor(0x1a1e26) : QColor(0xd3dbe6));
    m_objects.setHovered(m_viewport.pointing().object);
    prepareBackdrop();
    m_objects.prepareFrame();
    m_guides.prepareFrame(camera);
    m_ghosts.prepareFrame();
    m_overlay.paint([&](QPainter& painter) { paintOverlay(painter, m_session, m_viewport); });
}

} // namespace setpiece
