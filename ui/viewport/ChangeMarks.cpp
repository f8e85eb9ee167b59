#include "ui/viewport/ChangeMarks.h"

#include "ui/look/ChangeColours.h"

#include <QPainter>

#include <set>

namespace setpiece {
namespace {

/// Calls `visit` with each change that is not put out of sight, until it returns false.
template <class Visit>
void forEachShownChange(const Session& session, Visit visit) {
    const Comparison* comparison = session.comparison().get();
    for (std::size_t i = 0; comparison && i < comparison->layers().size(); ++i) {
        const LayerChange& layer = comparison->layers()[i];
        if (session.filter().hiddenLayers.contains(layer.after))
            continue;
        for (const ObjectChange& change : layer.objects) {
            const bool isShown = change.after == noObject ? session.filter().isolated.empty()
                                                          : session.level().exists(change.after);
            if (isShown && !visit(change))
                return;
        }
    }
}

bool leavesAGhost(const Session& session, const ObjectChange& change) {
    if (change.fate() != ObjectChange::Fate::Changed)
        return change.after == noObject;
    const Mat4 shift =
        session.comparison()->before().world(change.before) - session.level().world(change.after);
    return glm::length(shift[0]) + glm::length(shift[1]) + glm::length(shift[3]) > 1e-3;
}

/// Each edge of the mesh once.
Segments wiresOf(const Mesh& mesh) {
    std::set<std::array<double, 6>> seen;
    Segments wires;
    for (std::size_t i = 0; i < mesh.indices.size() / 3; ++i) {
        const std::array<Vec3, 3> corners = mesh.triangle(i);
        for (std::size_t side = 0; side < 3; ++side) {
            const Vec3& a = corners[side];
            const Vec3& b = corners[(side + 1) % 3];
            if (!seen.contains({b.x, b.y, b.z, a.x, a.y, a.z}) &&
                seen.insert({a.x, a.y, a.z, b.x, b.y, b.z}).second)
                wires.insert(wires.end(), {a, b});
        }
    }
    return wires;
}

} // namespace

Lines ghostsOf(const Session& session) {
    // Past the first, ghosts have no shape; past the second, not even a line.
    constexpr std::size_t mostForShapes = 300'000;
    constexpr std::size_t mostVertices = 400'000;
    const Looks& looks = session.looks();
    std::unordered_map<std::size_t, Segments> wires;
    Lines lines;
    forEachShownChange(session, [&](const ObjectChange& change) {
        if (!leavesAGhost(session, change))
            return true;
        const Level& before = session.comparison()->before();
        if (change.after != noObject)
            addLines(lines,
                     {before.position(change.before), session.level().position(change.after)},
                     colourOf(change.fate()));
        const Look& look = looks.of(before.type(change.before));
        const auto [shape, isNew] = wires.try_emplace(look.shape);
        if (isNew)
            shape->second = wiresOf(looks.shapes()[look.shape]);
        if (lines.size() + shape->second.size() < mostForShapes) {
            Segments ghost = shape->second;
            for (Vec3& point : ghost)
                point = transformPoint(before.world(change.before), point * look.size);
            addLines(lines, ghost, colourOf(change.fate()), 110);
        }
        return lines.size() < mostVertices;
    });
    return lines;
}

void paintChangeMarks(QPainter& painter, const Session& session, const Camera& camera) {
    // Marks that would cover each other are painted once, so that their number is bounded.
    constexpr int cell = 14;
    constexpr double smallest = 8;
    constexpr double largest = 60;
    const Projector project(camera);
    std::set<std::tuple<int, int, ObjectChange::Fate>> taken;
    const auto mark = [&](const ObjectChange& change, const Vec3& place, double metres,
                          Qt::PenStyle style) {
        const std::optional<Vec2> pixel = project.sees(place, 0) ? project(place) : std::nullopt;
        if (!pixel || !taken.emplace(pixel->x / cell, pixel->y / cell, change.fate()).second)
            return;
        const double radius =
            std::clamp(metres / project.pixelAt(project.depthOf(place)) + 4, smallest, largest);
        const QPointF centre(pixel->x, pixel->y);
        painter.setPen(QPen(colourOf(change.fate()), style == Qt::SolidLine ? 2 : 1.5, style));
        painter.drawEllipse(centre, radius, radius);
        if (style == Qt::SolidLine || change.after == noObject)
            painter.drawText(centre + QPointF(radius * 0.75 + 2, -radius * 0.75),
                             signOf(change.fate()));
    };
    painter.save();
    painter.setBrush(Qt::NoBrush);
    forEachShownChange(session, [&](const ObjectChange& change) {
        const double radius =
            session.scene().isShown(change.after) ? session.scene().radius(change.after) : 1;
        if (change.after != noObject)
            mark(change, session.level().position(change.after), radius, Qt::SolidLine);
        if (leavesAGhost(session, change))
            mark(change, session.comparison()->before().position(change.before), radius,
                 Qt::DotLine);
        constexpr std::size_t mostMarks = 1500;
        return taken.size() < mostMarks;
    });
    painter.restore();
}

} // namespace setpiece
