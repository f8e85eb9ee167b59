#include "ui/viewport/Grid.h"

#include "ui/look/Theme.h"

#include <QVector3D>
#include <QVector4D>

namespace setpiece {
namespace {

constexpr int linesEachWay = 80;

QVector3D toQt(const glm::vec3& vector) {
    return {vector.x, vector.y, vector.z};
}

} // namespace

Grid::Grid(RenderWindow& window)
    : m_window(window),
      m_grid(window, Pass::ThinLines, "grid", Batch::Primitive::Lines, {{"cell", 3}}) {
    // Z is the line's number, plus a quarter for those that run the other way.
    std::vector<glm::vec3> vertices;
    for (int line = -linesEachWay; line <= linesEachWay; ++line)
        vertices.insert(vertices.end(), {{line, -linesEachWay, line},
                                         {line, linesEachWay, line},
                                         {-linesEachWay, line, line + 0.25},
                                         {linesEachWay, line, line + 0.25}});
    m_grid.setVertices(vertices);
}

void Grid::prepareFrame(const Camera& camera, bool isShown) {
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
    m_window.setUniform("gridU", toQt(Mat3(1)[u]));
    m_window.setUniform("gridV", toQt(Mat3(1)[v]));
    m_window.setUniform("gridCentre", toQt(glm::round(focus / (10 * step)) * 10.0 * step));
    m_window.setUniform("gridFocus", toQt(focus));
    m_window.setUniform(
        "gridSteps", toQt(Vec3(step, 1 - (power - std::floor(power)), step * linesEachWay * 0.92)));
    m_window.setUniform("gridInk",
                        isDarkTheme() ? QVector4D(1, 1, 1, 0.13F) : QVector4D(0, 0, 0, 0.16F));
    m_grid.setVisible(isShown);
}

} // namespace setpiece
