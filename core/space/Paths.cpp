#include "core/space/Paths.h"

#include "core/space/Described.h"
#include "core/space/Volumes.h"

#include <algorithm>

namespace setpiece {
namespace {

struct Knot {
    Vec3 position;
    /// Whether the span that starts here bends.
    bool smooth;
};

/// A cubic through the knots, with tangents that follow the lengths of the spans.
Curve splineThrough(std::vector<Knot> knots, bool loop) {
    if (loop && knots.size() > 2 &&
        glm::distance(knots.front().position, knots.back().position) < 1e-3)
        knots.pop_back();
    const auto count = static_cast<std::ptrdiff_t>(knots.size());
    const auto knot = [&](std::ptrdiff_t i) {
        return knots[static_cast<std::size_t>(loop ? (i + count) % count
                                                   : std::clamp<std::ptrdiff_t>(i, 0, count - 1))];
    };
    const auto heading = [&](std::ptrdiff_t from) {
        const Vec3 span = knot(from + 1).position - knot(from).position;
        return span / std::max(glm::length(span), 1e-9);
    };
    const auto tangent = [&](std::ptrdiff_t i) {
        if (!knot(i - 1).smooth || !knot(i).smooth)
            return heading(knot(i).smooth ? i - 1 : i);
        const Vec3 sum = heading(i - 1) + heading(i);
        return sum / std::max(glm::length(sum), 1e-9);
    };
    Curve curve{{knots.front().position}};
    std::vector<Vec3>& points = curve.points;
    for (std::ptrdiff_t i = 0; i < (loop ? count : count - 1); ++i) {
        const Vec3 a = knot(i).position;
        const Vec3 d = knot(i + 1).position;
        const Vec3 b = a + tangent(i) * glm::distance(a, d) / 3.0;
        const Vec3 c = d - tangent(i + 1) * glm::distance(a, d) / 3.0;
        constexpr int steps = 10;
        for (int step = 1; knot(i).smooth && step < steps; ++step)
            points.push_back(onBezier({a, b, c, d}, static_cast<double>(step) / steps));
        points.push_back(d);
        curve.spans.resize(points.size(), static_cast<std::size_t>(i));
    }
    return curve;
}

Curve throughNodes(const Level& level, ObjectId id, const Look& look, const Described& path) {
    const auto isSmooth = [&](Node line) {
        return !line || line.asString() != path.setting("straight").text();
    };
    std::vector<Knot> knots{{level.position(id), isSmooth(path.parameter("startLine"))}};
    for (const ObjectId node : listedNodes(level, id, look)) {
        if (node != noObject)
            knots.push_back({level.position(node),
                             isSmooth(Described(level, node, look.path).parameter("nodeLine"))});
    }
    return splineThrough(std::move(knots), path.parameter("loop").asBool());
}

} // namespace

Curve curveOf(const Level& level, ObjectId id, const Look& look) {
    if (!look.path.is(Kind::Object))
        return {};
    const Described path(level, id, look.path);
    Curve curve;
    if (goesThroughNodes(look)) {
        curve = throughNodes(level, id, look, path);
    } else if (const double radius = path.number("radius", 0); radius != 0) {
        const Mat3 axes = Mat3(level.world(id)) * radius;
        curve.points = circle(level.position(id), axes[2], axes[0], 48);
    } else if (const double length = path.number("length", 0); length != 0) {
        curve.points = {level.position(id),
                        transformPoint(level.world(id), path.vector("axis", {0, 0, 1}) * length)};
    }
    curve.colour = parseColour(path.lookUp("use", "colours").text()).value_or(look.colour);
    return curve;
}

std::vector<Vec3> smoothCurveThrough(const std::vector<Vec3>& points) {
    std::vector<Knot> knots;
    knots.reserve(points.size());
    for (const Vec3& point : points)
        knots.push_back({point, true});
    return splineThrough(std::move(knots), false).points;
}

} // namespace setpiece
