#include "core/space/Rails.h"

#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/model/Conventions.h"
#include "core/space/Described.h"
#include "core/space/PathNumbers.h"

#include <algorithm>

namespace setpiece {
namespace {

/// Sets the parameter that `key` of a path's look names, if it names one.
void setNamed(Value& parameters, const Value& description, std::string_view key, Value value) {
    const Value* name = description.find(key);
    if (!name || !name->is(Kind::String) || parameters.find(undecodedKey))
        return;
    for (ValuePath path = splitPath(name->text()); !path.empty(); path.pop_back()) {
        Value group = Value::object();
        group.add(path.back(), std::move(value));
        value = std::move(group);
    }
    parameters.overlay(std::move(value));
}

void overlaySetting(Value& parameters, const Value& description, std::string_view key) {
    if (const Value* setting = description.find(key); setting && setting->is(Kind::Object))
        parameters.overlay(*setting);
}

/// The one that the level uses most, or else the first that the template has.
std::string railTypeOf(const Looks& looks, const Catalogue& catalogue) {
    std::vector<std::string> types = looks.railTypes();
    const Template* game = catalogue.gameTemplate().get();
    const auto uses = [&](const std::string& type) { return catalogue.objectsOf(type).size(); };
    std::erase_if(types, [&](const std::string& type) {
        return !goesThroughNodes(looks.of(type)) || (game && !game->find(type) && uses(type) == 0);
    });
    if (types.empty())
        throw Error("This game has no type that the looks know as a rail.");
    return std::ranges::max(types, {}, uses);
}

Value railParameters(const Level& level, const Catalogue& catalogue, const std::string& type,
                     const Value& description, const Vec3& start) {
    const Value* use = description.find("use");
    const Value* wanted = use ? description.find("rail")->at(splitPath(use->text())) : nullptr;
    Objects rails = catalogue.objectsOf(type);
    std::ranges::sort(rails, {},
                      [&](ObjectId id) { return glm::distance(level.position(id), start); });
    const auto nearest = std::ranges::find_if(rails, [&](ObjectId id) {
        const Described path(level, id, description);
        return path.parameter("nodes") && (!wanted || path.parameter("use").toValue() == *wanted);
    });

    Value parameters = catalogue.startingParameters(type);
    if (nearest != rails.end())
        parameters = *EffectiveValues(level).value(*nearest).find("parameters");
    else if (parameters.find(undecodedKey))
        throw Error("Load the game's template first: without it a rail's parameters are unknown.");
    else
        overlaySetting(parameters, description, "firstRail");
    overlaySetting(parameters, description, "rail");
    setNamed(parameters, description, "loop", Value::boolean(false));
    setNamed(parameters, description, "nodes", Value::array());
    return parameters;
}

/// A copy of the node `like`, without its children; or, if that is the path, a first node.
ObjectId addNode(Transaction& edit, const Looks& looks, ObjectId path, ObjectId like,
                 const Vec3& point) {
    edit.flush();
    const Level& level = edit.level();
    const Value& description = looks.of(level.type(path)).path;
    const Value* type = description.find("nodeType");
    const Value model = EffectiveValues(level).value(like);
    Value parameters = Value::object();
    if (like == path) {
        overlaySetting(parameters, description, "nodeParameters");
        if (const Value* tags = model.at({"parameters", "tags"}))
            parameters.set("tags", *tags);
    } else if (const Value* own = model.find("parameters")) {
        parameters = *own;
    }
    const ObjectId node =
        createObject(edit, level.object(path).layer,
                     std::string(like != path ? level.type(like)
                                 : type       ? type->text()
                                              : ""),
                     {point, Transform::nearest(level.world(like)).rotation}, parameters);
    if (const ObjectId parent = level.parent(like); parent != noObject)
        reparent(edit, {node}, parent);
    setFlag(edit, {node}, Property::IsExcluded, level.isExcluded(path));
    return node;
}

/// The path, and then the nodes that exist.
Objects chainOf(const Level& level, const Looks& looks, ObjectId path) {
    Objects chain = listedNodes(level, path, looks.of(level.type(path)));
    std::erase(chain, noObject);
    chain.insert(chain.begin(), path);
    return chain;
}

} // namespace

ObjectId addRail(Transaction& edit, const Looks& looks, const Catalogue& catalogue, LayerId layer,
                 const std::vector<Vec3>& points) {
    if (points.size() < 2)
        throw Error("A rail needs at least two points.");
    edit.flush();
    const Level& level = edit.level();
    const std::string type = railTypeOf(looks, catalogue);
    const Value& description = looks.of(type).path;
    Value parameters = railParameters(level, catalogue, type, description, points.front());
    setNamed(parameters, description, "number", Value::integer(freePathNumber(level, looks)));
    const ObjectId path = createObject(edit, layer, type, {points.front()}, parameters);
    insertNodes(edit, looks, path, 0, {points.begin() + 1, points.end()});
    edit.selection = {path};
    return path;
}

void insertNodes(Transaction& edit, const Looks& looks, ObjectId path, std::size_t span,
                 const std::vector<Vec3>& points) {
    edit.flush();
    const Level& level = edit.level();
    const Objects listed = listedNodes(level, path, looks.of(level.type(path)));
    const Objects chain = chainOf(level, looks, path);
    span = std::min(span, chain.size() - 1);
    const ObjectId like = chain[std::min(std::max<std::size_t>(span, 1), chain.size() - 1)];

    Objects nodes;
    for (const Vec3& point : points)
        nodes.push_back(addNode(edit, looks, path, like, point));
    const auto index = span == 0 ? 0 : std::ranges::find(listed, chain[span]) - listed.begin() + 1;
    listNodes(edit, looks, path, static_cast<std::size_t>(index), nodes);
}

void extendAtStart(Transaction& edit, const Looks& looks, ObjectId path, std::vector<Vec3> points) {
    edit.flush();
    const Level& level = edit.level();
    const Objects children = level.object(path).children;
    std::unordered_map<ObjectId, Mat4> worlds;
    for (const ObjectId child : children)
        worlds[child] = level.world(child);

    std::ranges::reverse(points);
    points.push_back(level.position(path));
    transformObjects(edit, {path}, translation(points.front() - points.back()));
    placeObjects(edit, children, [&](ObjectId child) { return worlds.at(child); });
    insertNodes(edit, looks, path, 0, {points.begin() + 1, points.end()});
    edit.selection = {path};
}

void addPathNode(Transaction& edit, const Looks& looks, ObjectId selected) {
    const Level& level = edit.level();
    const ObjectId path = nodePathOf(level, looks, selected);
    if (path == noObject)
        throw Error("Select a path that goes through nodes, or one of its nodes.");
    const Objects chain = chainOf(level, looks, path);
    const auto after = selected == path ? chain.end() - 1 : std::ranges::find(chain, selected);
    const Vec3 from = level.position(*after);
    const Vec3 step = after + 1 != chain.end() ? (level.position(after[1]) - from) / 2.0
                      : *after == path         ? Vec3(level.world(path)[2]) * 5.0
                                               : from - level.position(after[-1]);
    insertNodes(edit, looks, path, static_cast<std::size_t>(after - chain.begin()), {from + step});
}

std::vector<Transform> placesAlong(const std::vector<Vec3>& curve, double spacing) {
    constexpr std::size_t most = 2000;
    std::vector<Transform> places;
    double along = 0;
    for (std::size_t i = 1; i < curve.size(); ++i) {
        const Vec3 span = curve[i] - curve[i - 1];
        const double length = glm::length(span);
        for (; length > 0 && along <= length + 1e-6 && places.size() < most; along += spacing)
            places.push_back({curve[i - 1] + span * (along / length), facing(span)});
        along -= length;
    }
    // A loop ends where it starts.
    if (places.size() > 1 &&
        glm::distance(places.front().position, places.back().position) < spacing / 2)
        places.pop_back();
    if (places.empty() && !curve.empty())
        places.push_back({curve.front()});
    return places;
}

void addObjects(Transaction& edit, const Looks& looks, const Catalogue& catalogue, LayerId layer,
                const std::string& type, const std::vector<Transform>& places) {
    const Value& description = looks.of(type).path;
    Value parameters = catalogue.startingParameters(type);
    std::int64_t number = description.find("number") ? freePathNumber(edit.level(), looks) : 0;
    Objects added;
    for (const Transform& place : places) {
        setNamed(parameters, description, "number", Value::integer(number++));
        added.push_back(createObject(edit, layer, type, place, parameters));
    }
    edit.selection = added;
}

} // namespace setpiece
