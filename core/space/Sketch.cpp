#include "core/space/Sketch.h"

#include <algorithm>

namespace setpiece {
namespace {

constexpr double linePixels = 6;
constexpr double endPixels = 11;

std::vector<std::pair<ObjectId, Curve>> pathsIn(const Scene& scene, bool onlyThroughNodes) {
    std::vector<std::pair<ObjectId, Curve>> paths;
    for (const ObjectId id : scene.level().allObjects()) {
        if (!scene.isPickable(id) || (onlyThroughNodes && !goesThroughNodes(scene.look(id))))
            continue;
        if (Curve curve = curveOf(scene.level(), id, scene.look(id)); !curve.points.empty())
            paths.emplace_back(id, std::move(curve));
    }
    return paths;
}

/// The point between `from` and `to` that is nearest to the ray.
Vec3 nearestBetween(const Ray& ray, const Vec3& from, const Vec3& to) {
    const double length = glm::distance(from, to);
    const Vec3 direction = (to - from) / std::max(length, 1e-9);
    return from +
           direction * std::clamp(ray.nearestOnLine(from, direction).value_or(0), 0.0, length);
}

} // namespace

std::optional<Sketch::Aim> Sketch::aimAtPath(const Pointer& pointer, const Vec2& pixel) {
    const bool isRail = m_trailType.empty();
    if (!m_paths)
        m_paths = pathsIn(pointer.scene, isRail);
    const Projector project(pointer.camera);
    const Ray ray = pointer.camera.rayAt(pixel);
    // The paths of a whole level lie behind any pixel, and those far away are not meant.
    const double reach = pointer.camera.orthographic
                             ? HUGE_VAL
                             : 3 * std::max(pointer.camera.distance, 20 * pointer.camera.metre);

    std::optional<Aim> best;
    double bestGap = linePixels;
    for (const auto& [id, curve] : *m_paths) {
        const std::vector<Vec3>& points = curve.points;
        const auto consider = [&](const Aim& aim, double allowance) {
            const std::optional<Vec2> seen = project(aim.point);
            if (!seen || glm::distance(aim.point, ray.origin) > reach)
                return;
            // An end within its allowance wins over any line.
            const double gap = glm::distance(*seen, pixel) - allowance;
            if (gap < bestGap && (allowance == 0 || gap < 0)) {
                bestGap = gap;
                best = aim;
            }
        };
        for (std::size_t i = 1; i < points.size(); ++i)
            consider({isRail ? Action::InsertNode : Action::FollowPath,
                      nearestBetween(ray, points[i - 1], points[i]), id,
                      isRail ? curve.spans[i] : 0},
                     0);
        if (isRail && (points.size() == 1 || points.front() != points.back())) {
            consider({Action::ExtendEnd, points.back(), id}, endPixels);
            consider({Action::ExtendStart, points.front(), id}, endPixels);
        }
        if (best && best->path == id)
            m_aimedCurve = points;
    }
    return best;
}

void Sketch::aim(const Pointer& pointer, const Vec2& pixel, const ToolSettings& settings,
                 ObjectId reference) {
    if (const std::optional<Aim> onPath =
            m_points.empty() ? aimAtPath(pointer, pixel) : std::nullopt)
        m_aim = *onPath;
    else if (!m_points.empty())
        m_aim = {.point =
                     glm::distance(pointer.camera.project(m_points.back()).value_or(Vec2(-100)),
                                   pixel) < linePixels
                         ? m_points.back()
                         : pointer.placeAfter(m_points.back(), pixel, settings)};
    else if (pointer.scene.isShown(reference) &&
             Projector(pointer.camera).sees(pointer.scene.level().position(reference), 0))
        m_aim = {.point = pointer.placeAfter(pointer.scene.level().position(reference), pixel,
                                             settings)};
    else
        m_aim = {.point = pointer.placeAt(pixel, settings, reference).position};
}

bool Sketch::click() {
    // The second click of a double click.
    if (!m_points.empty() && m_points.back() == m_aim.point)
        return m_points.size() > 1;
    if (m_points.empty())
        m_start = m_aim;
    m_points.push_back(m_aim.point);
    return m_start.action == Action::InsertNode || m_start.action == Action::FollowPath;
}

void Sketch::takeBack() {
    if (!m_points.empty())
        m_points.pop_back();
}

std::vector<Vec3> Sketch::outline() const {
    if (m_points.empty() && m_aim.path != noObject)
        return m_aimedCurve;
    std::vector<Vec3> points = m_points;
    if (points.empty() || points.back() != m_aim.point)
        points.push_back(m_aim.point);
    return smoothCurveThrough(points);
}

void Sketch::apply(Transaction& edit, const Looks& looks, const Catalogue& catalogue, LayerId layer,
                   double spacing) const {
    if (m_start.path != noObject && !edit.level().exists(m_start.path))
        throw Error("The path is no longer there.");
    if (m_start.action == Action::FollowPath)
        return addObjects(edit, looks, catalogue, layer, m_trailType,
                          placesAlong(m_aimedCurve, spacing));
    if (m_start.action == Action::InsertNode)
        return insertNodes(edit, looks, m_start.path, m_start.span, m_points);
    if (m_points.size() < 2)
        throw Error("Click at least two points.");

    const std::vector<Vec3> onwards(m_points.begin() + 1, m_points.end());
    if (m_start.action == Action::ExtendStart)
        extendAtStart(edit, looks, m_start.path, onwards);
    else if (m_start.action == Action::ExtendEnd)
        insertNodes(edit, looks, m_start.path, SIZE_MAX, onwards);
    else if (m_trailType.empty())
        addRail(edit, looks, catalogue, layer, m_points);
    else
        addObjects(edit, looks, catalogue, layer, m_trailType,
                   placesAlong(smoothCurveThrough(m_points), spacing));
}

std::string Sketch::stepName() const {
    return !m_trailType.empty()                   ? "Lay a trail of " + m_trailType
           : m_start.action == Action::AddPoint   ? "Draw a rail"
           : m_start.action == Action::InsertNode ? "Insert a node"
                                                  : "Extend a rail";
}

} // namespace setpiece
