#include "ui/viewport/OverlayPainter.h"

#include "core/space/Pointer.h"
#include "core/space/Sketch.h"
#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/viewport/ChangeMarks.h"
#include "ui/viewport/Viewport.h"

#include <QApplication>
#include <QPainter>

namespace setpiece {
namespace {

QPointF toQt(const Vec2& point) {
    return {point.x, point.y};
}

QRectF labelBox(const QPainter& painter, const QString& text) {
    return {0, 0, painter.fontMetrics().horizontalAdvance(text) + 10.0,
            painter.fontMetrics().height() + 3.0};
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, bool strong) {
    QColor paper = QApplication::palette().color(strong ? QPalette::Highlight : QPalette::Base);
    paper.setAlpha(strong ? 235 : 165);
    painter.setPen(Qt::NoPen);
    painter.setBrush(paper);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(
        QApplication::palette().color(strong ? QPalette::HighlightedText : QPalette::Text));
    painter.drawText(box, Qt::AlignCenter, text);
}

/// The nearest of each type, so that a trail of rings gets one name.
Objects worthNaming(const Session& session, const Pointer& pointer) {
    const Camera& camera = pointer.camera;
    constexpr std::size_t most = 10;
    const Scene& scene = session.scene();
    Objects large = scene.largerThan(camera, 20);
    const Vec3 eye = camera.orthographic ? camera.pivot : camera.eye();
    std::ranges::sort(
        large, {}, [&](ObjectId id) { return glm::distance(session.level().position(id), eye); });
    std::set<const Look*> types;
    Objects named;
    for (const ObjectId id : large) {
        if (named.size() == most || types.contains(&scene.look(id)) || session.isSelected(id))
            continue;
        if (pointer.isInTheOpen(id)) {
            types.insert(&scene.look(id));
            named.push_back(id);
        }
    }
    return named;
}

void paintNames(QPainter& painter, const Session& session, const Viewport& viewport) {
    constexpr std::size_t mostSelected = 6;
    const Camera& camera = viewport.camera();
    Objects objects{viewport.pointing().object};
    if (viewport.display().names && session.selection().size() <= mostSelected)
        objects.insert(objects.end(), session.selection().begin(), session.selection().end());
    if (viewport.display().names)
        std::ranges::copy(worthNaming(session, viewport.pointer()), std::back_inserter(objects));
    std::vector<QRectF> taken;
    for (const ObjectId id : objects) {
        const auto pixel = session.scene().isShown(id)
                               ? camera.project(session.level().position(id))
                               : std::nullopt;
        if (!pixel)
            continue;
        const QString text =
            painter.fontMetrics().elidedText(shown(session.level().label(id)), Qt::ElideRight, 220);
        QRectF box = labelBox(painter, text);
        const double below = std::min(session.scene().radius(id) * 0.3 /
                                          camera.pixelSize(session.level().position(id)),
                                      60.0);
        box.moveCenter(toQt(*pixel) + QPointF(0, session.isSelected(id) ? std::max(below + 15, 64.0)
                                                                        : below + 15));
        if (std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
            drawLabel(painter, taken.emplace_back(box), text, session.isSelected(id));
    }
}

void paintHandle(QPainter& painter, Tool tool, const Gizmo::Outline& outline, bool active) {
    const Handle::Part part = outline.handle.part;
    QColor colour = active                             ? QColor(255, 221, 64)
                    : part == Handle::Part::Centre     ? selectionColour()
                    : part == Handle::Part::VolumeFace ? axisColour(outline.handle.index / 2)
                                                       : axisColour(outline.handle.index);
    QPolygonF points;
    for (const Vec2& point : outline.points)
        points << toQt(point);
    const QPen edge(QColor(0, 0, 0, 110), 1);
    if (part == Handle::Part::Plane) {
        painter.setPen(QPen(colour, 1.2));
        colour.setAlpha(active ? 190 : 110);
        painter.setBrush(colour);
        painter.drawPolygon(points);
        return;
    }
    for (const QPen& pen : {QPen(edge.color(), 4.5), QPen(colour, 2.6)}) {
        painter.setPen(pen);
        painter.drawPolyline(points);
    }
    painter.setPen(edge);
    painter.setBrush(colour);
    if (part == Handle::Part::Axis && tool == Tool::Move) {
        const Vec2 along = glm::normalize(outline.points[1] - outline.points[0]);
        const Vec2 across(-along.y, along.x);
        const Vec2 base = outline.points[1] - along * 9.0;
        painter.drawPolygon(QPolygonF(
            {toQt(base + along * 16.0), toQt(base + across * 6.0), toQt(base - across * 6.0)}));
    } else if (part == Handle::Part::VolumeFace) {
        painter.drawEllipse(points.last(), 5.5, 5.5);
    } else if (part != Handle::Part::Ring) {
        painter.drawRect(QRectF(points.last() - QPointF(5, 5), QSizeF(10, 10)));
    }
}

void paintReadout(QPainter& painter, const Camera& camera, const Vec2& pixel, const QString& text) {
    const QRectF box = labelBox(painter, text);
    const Vec2 corner =
        glm::min(pixel + Vec2(18, -32), camera.size - Vec2(box.width(), box.height()));
    drawLabel(painter, box.translated(toQt(glm::max(corner, Vec2(0)))), text, true);
}

void paintSketch(QPainter& painter, const Session& session, const Camera& camera,
                 const Sketch& sketch) {
    const QColor accent = QApplication::palette().color(QPalette::Link);
    const auto mark = [&](const Vec3& point, double radius) {
        if (const std::optional<Vec2> pixel = camera.project(point))
            painter.drawEllipse(toQt(*pixel), radius, radius);
    };
    const std::vector<Vec3> outline = sketch.outline();
    painter.setPen(QPen(accent, 2));
    for (std::size_t i = 1; i < outline.size(); ++i) {
        if (const auto from = camera.project(outline[i - 1]), to = camera.project(outline[i]);
            from && to)
            painter.drawLine(toQt(*from), toQt(*to));
    }
    painter.setBrush(accent);
    for (const Vec3& point : sketch.points())
        mark(point, 3);
    painter.setBrush(Qt::NoBrush);
    mark(sketch.cursor(), 6);

    const QString path =
        session.level().exists(sketch.path()) ? session.describe({sketch.path()}) : "";
    QString text = path.isEmpty()                                  ? "Rail"
                   : sketch.action() == Sketch::Action::InsertNode ? "Insert a node in " + path
                                                                   : "Extend " + path;
    if (const std::string& type = sketch.trailType(); !type.empty()) {
        const std::vector<Transform> places = placesAlong(outline, session.tools().trailSpacing);
        painter.setPen(QPen(toQColor(session.looks().of(type).colour), 2));
        for (const Transform& place : places)
            mark(place.position, 4);
        text = QString("%1 × %2").arg(places.size()).arg(shown(type)) +
               (path.isEmpty() ? "" : " along " + path);
    }
    if (const std::optional<Vec2> pixel = camera.project(sketch.cursor()))
        paintReadout(painter, camera, *pixel, text);
}

void paintAxes(QPainter& painter, const Camera& camera) {
    const QPointF centre(46, camera.size.y - 46);
    const Mat3 toView = glm::transpose(camera.axes());
    std::array axes{0, 1, 2};
    std::ranges::sort(axes, {}, [&](int axis) { return toView[axis].z; });
    for (const int axis : axes) {
        const QPointF tip = centre + QPointF(toView[axis].x, -toView[axis].y) * 28;
        painter.setPen(QPen(axisColour(axis), 2));
        painter.setBrush(axisColour(axis));
        painter.drawLine(centre, tip);
        painter.drawEllipse(tip, 7, 7);
        painter.setPen(isDarkTheme() ? Qt::black : Qt::white);
        painter.drawText(QRectF(tip - QPointF(8, 8), QSizeF(16, 16)), Qt::AlignCenter,
                         QString(QChar("XYZ"[axis])));
    }
}

void paintCaption(QPainter& painter, const Session& session, const Camera& camera) {
    QStringList parts;
    if (const Vec3 sight = glm::abs(camera.forward()); camera.orthographic)
        parts << (sight.y > 0.5 ? "Top" : sight.z > 0.5 ? "Front" : "Side");
    if (session.backdrop().showsCollision())
        parts << "Collision";
    if (const std::optional<double> ceiling = session.backdrop().ceiling())
        parts << QString("Cut away above %L1 m: press C to see it all").arg(*ceiling);
    if (!session.filter().isolated.empty())
        parts << "Isolated: press / to show everything";
    if (session.tools().firstPointAlone)
        parts << "Dragging a path moves its first point: Shift+N";
    if (session.filter().hiddenBeforeSolo)
        parts << "Solo: press Ctrl+L to show the other layers";
    if (session.level().objectCount() == 0)
        parts << "Press Shift+A to add an object, or drag a type in from the palette";
    if (const QString text = parts.join("  ·  "); !text.isEmpty())
        drawLabel(painter, labelBox(painter, text).translated(10, 10), text, false);
}

} // namespace

void paintOverlay(QPainter& painter, const Session& session, const Viewport& viewport) {
    const Camera& camera = viewport.camera();
    const Pointing& pointing = viewport.pointing();
    painter.setFont(QApplication::font());
    paintChangeMarks(painter, session, camera);
    paintNames(painter, session, viewport);
    if (const Sketch* sketch = viewport.sketch()) {
        paintSketch(painter, session, camera, *sketch);
    } else if (const std::optional<Gizmo>& gizmo = viewport.gizmo()) {
        for (const Gizmo::Outline& outline : gizmo->outlines(camera)) {
            if (!pointing.dragging || outline.handle == pointing.handle)
                paintHandle(painter, gizmo->tool, outline, outline.handle == pointing.handle);
        }
    }
    QColor accent = QApplication::palette().color(QPalette::Link);
    painter.setPen(QPen(accent, 1.2));
    accent.setAlpha(36);
    painter.setBrush(accent);
    if (pointing.boxCorner)
        painter.drawRect(QRectF(toQt(*pointing.boxCorner), toQt(pointing.pixel)).normalized());
    if (const auto spot = pointing.placement ? camera.project(*pointing.placement) : std::nullopt)
        painter.drawEllipse(toQt(*spot), 14.0, std::max(14 * std::abs(camera.forward().y), 3.0));
    if (!pointing.readout.isEmpty())
        paintReadout(painter, camera, pointing.pixel, pointing.readout);
    paintAxes(painter, camera);
    paintCaption(painter, session, camera);
}

} // namespace setpiece
