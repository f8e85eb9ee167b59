#include "core/space/Paths.h"

#include "core/edit/Copying.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/space/Described.h"

#include <algorithm>
#include <numbers>
#include <set>

namespace setpiece {
namespace {

bool goesThroughNodes(const Look& look) {
    return look.path.find("nodes") != nullptr;
}

/// One entry for each in the list: `noObject` where the node is missing.
Objects listedNodes(const Level& level, ObjectId path, const Described& described) {
    Objects nodes;
    for (const Node link : described.parameter("nodes"))
        nodes.push_back(level.find(idIn(link).value_or(Uuid()), level.object(path).layer));
    return nodes;
}

struct Knot {
    Vec3 position;
    /// Whether the span that starts here bends.
    bool smooth;
};

/// A cubic through the knots, with tangents that follow the lengths of the spans.
std::vector<Vec3> splineThrough(std::vector<Knot> knots, bool loop) {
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
    std::vector<Vec3> points{knots.front().position};
    for (std::ptrdiff_t i = 0; i < (loop ? count : count - 1); ++i) {
        const Vec3 a = knot(i).position;
        const Vec3 d = knot(i + 1).position;
        const Vec3 b = a + tangent(i) * glm::distance(a, d) / 3.0;
        const Vec3 c = d - tangent(i + 1) * glm::distance(a, d) / 3.0;
        constexpr int steps = 10;
        for (int step = 1; knot(i).smooth && step < steps; ++step)
            points.push_back(onBezier({a, b, c, d}, static_cast<double>(step) / steps));
        points.push_back(d);
    }
    return points;
}

std::vector<Vec3> throughNodes(const Level& level, ObjectId id, const Look& look,
                               const Described& path) {
    const auto isSmooth = [&](Node line) {
        return !line || line.asString() != path.setting("straight").text();
    };
    std::vector<Knot> knots{{level.position(id), isSmooth(path.parameter("startLine"))}};
    for (const ObjectId node : listedNodes(level, id, path)) {
        if (node != noObject)
            knots.push_back({level.position(node),
                             isSmooth(Described(level, node, look.path).parameter("nodeLine"))});
    }
    return splineThrough(std::move(knots), path.parameter("loop").asBool());
}

void renumber(Transaction& edit, const Look& look, ObjectId path) {
    edit.flush();
    const Described described(edit.level(), path, look.path);
    const ValuePath number = described.pathOf("nodeNumber");
    std::int64_t next = 0;
    for (const ObjectId node : listedNodes(edit.level(), path, described)) {
        ++next;
        if (node != noObject && !number.empty())
            setValue(edit, {{node}}, number, Value::integer(next));
    }
}

} // namespace

Curve curveOf(const Level& level, ObjectId id, const Look& look) {
    if (!look.path.is(Kind::Object))
        return {};
    const Described path(level, id, look.path);
    Curve curve{{}, parseColour(path.lookUp("use", "colours").text()).value_or(look.colour)};
    if (goesThroughNodes(look)) {
        curve.points = throughNodes(level, id, look, path);
    } else if (const double radius = path.number("radius", 0); radius != 0) {
        constexpr int steps = 48;
        for (int step = 0; step <= steps; ++step) {
            const double angle = 2 * std::numbers::pi * (step % steps) / steps;
            curve.points.push_back(transformPoint(
                level.world(id), Vec3(std::sin(angle), 0, std::cos(angle)) * radius));
        }
    } else if (const double length = path.number("length", 0); length != 0) {
        curve.points = {level.position(id),
                        transformPoint(level.world(id), path.vector("axis", {0, 0, 1}) * length)};
    }
    return curve;
}

ObjectId nodePathOf(const Level& level, const Looks& looks, ObjectId id) {
    if (goesThroughNodes(looks.of(level.type(id))))
        return id;
    for (const ObjectId referrer : level.referrers(level.record(id).id)) {
        const Look& look = looks.of(level.type(referrer));
        if (!goesThroughNodes(look))
            continue;
        const Objects nodes = listedNodes(level, referrer, Described(level, referrer, look.path));
        if (std::ranges::find(nodes, id) != nodes.end())
            return referrer;
    }
    return noObject;
}

void addPathNode(Transaction& edit, const Looks& looks, ObjectId selected) {
    const Level& level = edit.level();
    const ObjectId path = nodePathOf(level, looks, selected);
    if (path == noObject)
        throw Error("Select a path that goes through nodes, or one of its nodes.");
    const Look& look = looks.of(level.type(path));
    const Described described(level, path, look.path);
    const ValuePath list = described.pathOf("nodes");
    const Objects listed = listedNodes(level, path, described);
    Objects chain{path};
    std::ranges::copy_if(listed, std::back_inserter(chain),
                         [](ObjectId node) { return node != noObject; });
    const auto after = selected == path ? chain.end() - 1 : std::ranges::find(chain, selected);
    const Vec3 from = level.position(*after);
    const Vec3 step = after + 1 != chain.end() ? (level.position(after[1]) - from) / 2.0
                      : *after == path         ? Vec3(level.world(path)[2]) * 5.0
                                               : from - level.position(after[-1]);
    ObjectId node = noObject;
    if (*after == path) {
        node = createObject(edit, level.object(path).layer, described.setting("nodeType").text(),
                            {from + step}, described.setting("nodeParameters"));
    } else {
        node = duplicate(edit, {*after}).front();
        transformObjects(edit, {node}, translation(step));
    }
    const auto index = *after == path ? listed.end() : std::ranges::find(listed, *after) + 1;
    insertItem(edit, {{path}}, list, static_cast<std::size_t>(index - listed.begin()),
               edit.referenceTo(node));
    renumber(edit, look, path);
}

void unlistNodes(Transaction& edit, const Looks& looks, const Objects& doomed) {
    const Level& level = edit.level();
    std::vector<bool> goes(level.idLimit());
    for (const ObjectId id : withDescendants(level, doomed))
        goes[id] = true;
    for (const ObjectId path : level.allObjects()) {
        if (goes[path] || level.record(path).links.empty() ||
            !goesThroughNodes(looks.of(level.type(path))))
            continue;
        const Look& look = looks.of(level.type(path));
        const Described described(level, path, look.path);
        const ValuePath list = described.pathOf("nodes");
        const Objects nodes = listedNodes(level, path, described);
        bool changed = false;
        for (std::size_t i = nodes.size(); i-- > 0;) {
            if (nodes[i] != noObject && goes[nodes[i]]) {
                removeValue(edit, {{path}}, childPath(list, std::to_string(i)));
                changed = true;
            }
        }
        if (changed)
            renumber(edit, look, path);
    }
}

Objects withPathNodes(const Level& level, const Looks& looks, Objects objects) {
    if (objects.size() == level.objectCount())
        return objects;
    std::set<ObjectId> nodes;
    for (const ObjectId id : objects) {
        if (const Look& look = looks.of(level.type(id)); goesThroughNodes(look)) {
            const Objects listed = listedNodes(level, id, Described(level, id, look.path));
            nodes.insert(listed.begin(), listed.end());
        }
    }
    nodes.erase(noObject);
    for (const ObjectId id : objects)
        nodes.erase(id);
    objects.insert(objects.end(), nodes.begin(), nodes.end());
    return objects;
}

} // namespace setpiece
