#include "ui/viewport/GuideBatches.h"

#include "core/model/EffectiveValues.h"
#include "core/space/Launch.h"
#include "core/space/Paths.h"
#include "core/text/Parallel.h"
#include "ui/look/Theme.h"
#include "ui/viewport/Viewport.h"

namespace setpiece {
namespace {

constexpr float volumeFade = 0.16F;
constexpr float launchFade = 0.25F;

bool hasCurve(const Scene& scene, ObjectId id) {
    const Value& path = scene.look(id).path;
    return path.find("nodes") || path.find("radius") || path.find("length");
}

void addArrowHead(Segments& segments, const Vec3& from, const Vec3& tip, double size) {
    const Mat3 axes(rotationMatrix(facing(tip - from)));
    for (const Vec3& barb : {axes[0], -axes[0], axes[1], -axes[1]})
        segments.insert(segments.end(), {tip, tip + (barb * 0.35 - axes[2]) * size});
}

Segments arrow(const Vec3& from, const Vec3& to) {
    Segments segments{from, to};
    addArrowHead(segments, from, from + (to - from) * 0.6,
                 std::clamp(glm::distance(from, to) / 25, 0.3, 8.0));
    return segments;
}

/// With a target where it lands.
Segments flightOf(const Leap& leap) {
    Segments segments = through(leap.points);
    if (!leap.landing)
        return segments;
    const Mat3 axes(rotationMatrix(facing(leap.landing->normal)));
    const Vec3 centre = leap.landing->position + leap.landing->normal * 0.08;
    for (const double radius : {0.4, 1.0})
        std::ranges::copy(through(circle(centre, axes[0] * radius, axes[1] * radius, 24)),
                          std::back_inserter(segments));
    return segments;
}

Segments cornersOf(const Box& box, const Mat4& world) {
    Segments segments;
    for (int corner = 0; corner < 8; ++corner) {
        for (const int axis : {1, 2, 4}) {
            const Vec3 start = box.centre() + (box.corner(corner) - box.centre()) * 1.1;
            const Vec3 end = start + (box.corner(corner ^ axis) - box.corner(corner)) * 0.22;
            segments.insert(segments.end(),
                            {transformPoint(world, start), transformPoint(world, end)});
        }
    }
    return segments;
}

} // namespace

GuideBatches::GuideBatches(RenderWindow& window, const Session& session,
                           const DisplayOptions& display)
    : m_session(session), m_display(display), m_paths(lineBatch(window, Pass::ThickLines)),
      m_nearby(lineBatch(window, Pass::ThinLines)), m_selection(lineBatch(window, Pass::OnTop)) {}

void GuideBatches::rebuild() {
    m_pathLines.clear();
    followBackdrop();
    update(m_session.level().allObjects());
}

void GuideBatches::followBackdrop() {
    m_volumesAndLaunches.clear();
    uploadPaths();
    invalidateSelection();
}

void GuideBatches::uploadPaths() {
    Lines all;
    for (const std::vector<Vec3>& curve : m_session.backdrop().curves)
        addLines(all, through(curve), {130, 140, 160}, 170);
    for (auto& [id, path] : m_pathLines) {
        path.first = all.size();
        all.insert(all.end(), path.lines.begin(), path.lines.end());
    }
    m_paths.setVertices(all);
}

void GuideBatches::updatePaths(const Objects& objects) {
    const Level& level = m_session.level();
    const Scene& scene = m_session.scene();
    const auto isPath = [&](ObjectId id) { return scene.isShown(id) && hasCurve(scene, id); };
    Objects paths;
    bool isResized = false;
    for (const ObjectId id : objects) {
        if (isPath(id))
            paths.push_back(id);
        else
            isResized |= m_pathLines.erase(id) > 0;
        // A path bends when one of its nodes moves.
        if (objects.size() < level.objectCount() && level.exists(id))
            std::ranges::copy_if(level.referrers(level.record(id).id), std::back_inserter(paths),
                                 isPath);
    }
    std::ranges::sort(paths);
    paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
    std::vector<Lines> lines(paths.size());
    inParallel(paths.size(), 256, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Curve curve = curveOf(level, paths[i], scene.look(paths[i]));
            addLines(lines[i], through(curve.points), toQColor(curve.colour));
        }
    });
    for (std::size_t i = 0; i < paths.size(); ++i) {
        Lines& kept = m_pathLines[paths[i]].lines;
        isResized |= kept.size() != lines[i].size();
        kept = std::move(lines[i]);
    }
    if (isResized || paths.size() > Batch::mostInPlace) {
        uploadPaths();
        return;
    }
    for (const ObjectId id : paths)
        m_paths.update<LineVertex>(m_pathLines[id].first, m_pathLines[id].lines);
}

void GuideBatches::update(const Objects& changed) {
    updatePaths(changed);
    for (const ObjectId id : changed)
        m_volumesAndLaunches.erase(id);
    invalidateSelection();
}

void GuideBatches::collectNearby(const Camera& camera) {
    const Level& level = m_session.level();
    Lines lines;
    const auto metre = static_cast<float>(camera.metre);
    for (const ObjectId id : m_session.scene().closeTo(camera, launchFade)) {
        const auto [entry, isNew] = m_volumesAndLaunches.try_emplace(id);
        auto& [outline, arc] = entry->second;
        if (const Look& look = m_session.scene().look(id); isNew) {
            if (const auto volume = Volume::of(level, id, look))
                addLines(outline, volume->outline(), toQColor(look.colour), 120,
                         volumeFade * metre);
            addLines(arc, flightOf(leapOver(m_session.backdrop().ground().get(), level, id, look)),
                     toQColor(look.colour), 220, launchFade * metre);
        }
        if (m_display.volumes)
            lines.insert(lines.end(), outline.begin(), outline.end());
        if (m_display.launches)
            lines.insert(lines.end(), arc.begin(), arc.end());
    }
    m_nearby.setVertices(lines);
}

void GuideBatches::addLinks(Lines& lines, ObjectId id) const {
    const Level& level = m_session.level();
    // The curve already shows which nodes a path lists.
    const Scene& scene = m_session.scene();
    for (const Link& link : hasCurve(scene, id) ? std::vector<Link>() : linksFrom(level, id)) {
        if (link.target != noObject)
            addLines(lines, arrow(level.position(id), level.position(link.target)),
                     warningColour());
    }
    for (const ObjectId linker : linkersOf(level, id)) {
        if (!hasCurve(scene, linker) && !m_session.isSelected(linker))
            addLines(lines, arrow(level.position(linker), level.position(id)), inheritedColour());
    }
}

void GuideBatches::addSelected(Lines& lines, ObjectId id) const {
    const Level& level = m_session.level();
    const Look& look = m_session.scene().look(id);
    if (m_display.links)
        addLinks(lines, id);
    if (const auto volume = m_display.volumes ? Volume::of(level, id, look) : std::nullopt)
        addLines(lines, volume->outline(), toQColor(look.colour));
    if (m_display.paths)
        addLines(lines, through(curveOf(level, id, look).points), selectionColour(), 200);
    if (const Leap leap = m_display.launches
                              ? leapOver(m_session.backdrop().ground().get(), level, id, look)
                              : Leap();
        !leap.points.empty()) {
        Segments segments = flightOf(leap);
        addArrowHead(segments, leap.points[leap.points.size() - 2], leap.points.back(), 0.9);
        addLines(lines, segments, toQColor(look.colour));
    }
    if (const double range = m_display.ranges ? spawnRange(level, id, look) : 0; range > 0)
        addLines(
            lines,
            Volume{Volume::Form::Sphere, translation(level.position(id)), Vec3(0), Vec3(2 * range)}
                .outline(),
            selectionColour(), 90);
}

void GuideBatches::collectSelected() {
    // Past these sizes the lines would bury the level; the objects' own tint still shows.
    constexpr std::size_t mostOutlined = 1000;
    constexpr std::size_t mostExplained = 60;
    const Objects& selection = m_session.selection();
    const Scene& scene = m_session.scene();
    Lines lines;
    for (std::size_t i = 0; selection.size() <= mostOutlined && i < selection.size(); ++i) {
        const ObjectId id = selection[i];
        if (!scene.isShown(id))
            continue;
        addLines(lines, cornersOf(scene.bounds(id), scene.shapeMatrix(id)), selectionColour(), 190);
        if (selection.size() <= mostExplained)
            addSelected(lines, id);
    }
    m_selection.setVertices(lines);
}

void GuideBatches::prepareFrame(const Camera& camera) {
    m_paths.setVisible(m_display.paths);
    if (std::exchange(m_nearbyFor, camera) != camera || m_selectionIsStale)
        collectNearby(camera);
    if (std::exchange(m_selectionIsStale, false))
        collectSelected();
}

} // namespace setpiece
