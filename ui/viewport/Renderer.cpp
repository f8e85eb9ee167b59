#include "ui/viewport/Renderer.h"

#include "core/space/Pointer.h"
#include "ui/look/Theme.h"
#include "ui/viewport/ChangeMarks.h"
#include "ui/viewport/GuideBatches.h"
#include "ui/viewport/ObjectBatches.h"
#include "ui/viewport/OverlayBatch.h"
#include "ui/viewport/OverlayPainter.h"
#include "ui/viewport/TerrainBatches.h"
#include "ui/viewport/Viewport.h"

#include <QVector4D>

namespace setpiece {
namespace {

constexpr int linesEachWay = 80;

std::vector<glm::vec3> gridVertices() {
    // Z is the line's number, plus a quarter for those that run the other way.
    std::vector<glm::vec3> vertices;
    for (int line = -linesEachWay; line <= linesEachWay; ++line)
        vertices.insert(vertices.end(), {{line, -linesEachWay, line},
                                         {line, linesEachWay, line},
                                         {-linesEachWay, line, line + 0.25},
                                         {linesEachWay, line, line + 0.25}});
    return vertices;
}

/// Its spacing follows the zoom.
void placeGrid(RenderWindow& window, const Camera& camera) {
    const Vec3 sight = glm::abs(camera.forward());
    const int normal = !camera.orthographic || sight.y > 0.5 ? 1 : sight.x > sight.z ? 0 : 2;
    const int u = normal == 0 ? 2 : 0;
    const int v = normal == 1 ? 2 : 1;
    const double reach =
        camera.orthographic ? camera.distance : std::max(camera.distance, std::abs(camera.eye().y));
    const double power = std::log10(std::max(reach, 1.0) * 0.16);
    const double step = std::pow(10, std::floor(power));
    Vec3 focus = camera.pivot;
    focus[normal] = 0;
    window.setUniform("gridU", Mat3(1)[u]);
    window.setUniform("gridV", Mat3(1)[v]);
    window.setUniform("gridCentre", glm::round(focus / (10 * step)) * 10.0 * step);
    window.setUniform("gridFocus", focus);
    window.setUniform("gridSteps",
                      Vec3(step, 1 - (power - std::floor(power)), step * linesEachWay * 0.92));
    window.setUniform("gridInk",
                      isDarkTheme() ? QVector4D(1, 1, 1, 0.13F) : QVector4D(0, 0, 0, 0.16F));
}

class Renderer : public QObject {
public:
    Renderer(const Session& session, const Viewport& viewport)
        : m_session(session), m_viewport(viewport) {
        m_grid.setVertices(gridVertices());
        connect(&session, &Session::opened, this, [this] { m_objects.forgetModels(); });
        for (const auto signal : {&Session::opened, &Session::sceneChanged})
            connect(&session, signal, this, &Renderer::rebuild);
        connect(&session, &Session::backdropChanged, this, [this] { m_guides.followBackdrop(); });
        connect(&session, &Session::changed, this, [this](const Report& report) {
            m_objects.update(report.objects);
            m_guides.update(report.objects);
        });
        connect(&session, &Session::selectionChanged, this, [this](const Objects& toggled) {
            m_objects.update(toggled);
            m_guides.invalidateSelection();
        });
        for (const auto signal : {&Session::comparisonChanged, &Session::sceneChanged})
            connect(&session, signal, this, [this] { m_ghostsAreStale = true; });
        connect(&viewport, &Viewport::displayChanged, this,
                [this] { m_guides.invalidateSelection(); });
        connect(&m_window, &RenderWindow::aboutToDraw, this, &Renderer::prepareFrame);
        rebuild();
    }

private:
    void rebuild() {
        m_objects.rebuild();
        m_guides.rebuild();
    }

    void prepareBackdrop() {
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
        placeGrid(m_window, m_viewport.camera());
        m_grid.setVisible(display.grid);
    }

    void prepareFrame() {
        const Camera& camera = m_viewport.camera();
        m_window.setCamera(camera, m_viewport.pointer().clearance());
        m_window.setBackground(isDarkTheme() ? QColor(0x1a1e26) : QColor(0xd3dbe6));
        m_objects.setHovered(m_viewport.pointing().object);
        prepareBackdrop();
        m_objects.prepareFrame();
        m_guides.prepareFrame(camera);
        if (std::exchange(m_ghostsAreStale, false))
            m_ghosts.setVertices(ghostsOf(m_session));
        m_overlay.paint([&](QPainter& painter) { paintOverlay(painter, m_session, m_viewport); });
    }

    const Session& m_session;
    const Viewport& m_viewport;
    RenderWindow& m_window = *m_viewport.renderWindow();
    Batch m_grid{m_window, Pass::ThinLines, "grid", Batch::Primitive::Lines, {{"cell", 3}}};
    TerrainBatches m_terrain{m_window, true};
    TerrainBatches m_collision{m_window, false};
    ObjectBatches m_objects{m_window, m_session, m_viewport.camera()};
    GuideBatches m_guides{m_window, m_session, m_viewport.display()};
    Batch m_ghosts = lineBatch(m_window, Pass::ThinLines);
    bool m_ghostsAreStale = true;
    OverlayBatch m_overlay{m_window};
};

} // namespace

std::unique_ptr<QObject> makeRenderer(const Session& session, const Viewport& viewport) {
    return std::make_unique<Renderer>(session, viewport);
}

} // namespace setpiece
