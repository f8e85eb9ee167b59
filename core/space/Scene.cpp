#include "core/space/Scene.h"

#include "core/model/Conventions.h"
#include "core/space/Described.h"
#include "core/space/ModelShelf.h"
#include "core/space/Paths.h"
#include "core/space/Volumes.h"

#include <algorithm>

namespace setpiece {
namespace {

constexpr double pickPixels = 6;
constexpr double dotPixels = 2.5;
constexpr double farthestShown = 1e8;

/// What the shape is scaled by, so that it has the metres that the object's parameters give.
Vec3 sizeOf(const Level& level, ObjectId id, const Look& look, const Box& bounds) {
    if (!look.extent.is(Kind::Object))
        return look.size;
    const Described extent(level, id, look.extent);
    const Vec3 metres =
        toVector(extent.lookUp("size", "sizes"),
                 extent.vector("size", {extent.number("width", 0), extent.number("height", 0),
                                        extent.number("depth", 0)}));
    Vec3 size = look.size;
    for (int axis = 0; axis < 3; ++axis) {
        if (metres[axis] > 0 && bounds.high[axis] > bounds.low[axis])
            size[axis] = metres[axis] / (bounds.high[axis] - bounds.low[axis]);
    }
    return size;
}

std::optional<double> distanceTo(const Mesh& mesh, const Ray& ray) {
    std::optional<double> distance;
    for (std::size_t i = 0; i < mesh.indices.size() / 3; ++i) {
        const auto [a, b, c] = mesh.triangle(i);
        if (const auto onFace = ray.hitTriangle(a, b, c);
            onFace && (!distance || *onFace < *distance))
            distance = onFace;
    }
    return distance;
}

std::optional<double> distanceTo(const Figure& figure, const Ray& ray) {
    const std::optional<TriangleHit> hit = figure.surface.hit(ray, {});
    return hit ? std::optional(hit->distance) : std::nullopt;
}

} // namespace

void ViewFilter::toggleSolo(const Level& level, LayerId layer) {
    const std::vector<LayerId> open = level.openLayers();
    if (hiddenBeforeSolo && !hiddenLayers.contains(layer)) {
        hiddenLayers = std::move(*hiddenBeforeSolo);
        hiddenBeforeSolo.reset();
        return;
    }
    hiddenBeforeSolo = hiddenBeforeSolo.value_or(hiddenLayers);
    hiddenLayers = {open.begin(), open.end()};
    hiddenLayers.erase(layer);
}

void ViewFilter::toggleIsolation(const Level& level, const Looks& looks, const Objects& objects) {
    if (!std::exchange(isolated, {}).empty())
        return;
    if (objects.empty())
        throw Error("Select what to isolate first.");
    isolated.resize(level.idLimit());
    for (const ObjectId id : withDescendants(level, withPathNodes(level, looks, objects)))
        isolated[id] = true;
}

Mat4 Scene::shapeMatrix(ObjectId id) const {
    Mat4 matrix = m_level.world(id);
    for (int axis = 0; axis < 3; ++axis)
        matrix[axis] *= m_entries[id].size[axis];
    return matrix;
}

const Box& Scene::bounds(ObjectId id) const {
    return figure(id) ? figure(id)->model->bounds : m_looks.shapes()[look(id).shape].bounds;
}

Box Scene::place(ObjectId id) {
    Entry& entry = m_entries[id];
    entry.radius = 0;
    if (!m_level.exists(id))
        return {};
    entry.look = &m_looks.of(m_level.type(id));
    if (!m_level.isVisible(id) || (m_level.isExcluded(id) && !isGroup(m_level, id)) ||
        m_filter.hiddenLayers.contains(m_level.object(id).layer) ||
        (id < m_filter.isolated.size() && !m_filter.isolated[id]))
        return {};
    const auto [figure, scale] =
        m_models ? m_models->choose(m_level, id, *entry.look) : ModelShelf::Choice();
    entry.figure = figure;
    const Box& box = bounds(id);
    entry.size = figure ? Vec3(scale) : sizeOf(m_level, id, *entry.look, box);
    const Vec3 reach = glm::max(glm::abs(box.low), glm::abs(box.high));
    const Mat3 axes(shapeMatrix(id));
    const double radius =
        glm::length(reach * Vec3(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])));
    if (!(radius + glm::length(m_level.position(id)) < farthestShown))
        return {};
    entry.radius = std::max(radius, 1e-4);
    m_largestRadius = std::max(m_largestRadius, entry.radius);
    return Box::around(m_level.position(id), entry.radius);
}

void Scene::rebuild() {
    m_entries.assign(m_level.idLimit(), {});
    m_largestRadius = 0;
    std::vector<Box> boxes(m_entries.size());
    for (ObjectId id = 0; id < boxes.size(); ++id)
        boxes[id] = place(id);
    m_index.build(boxes);
}

void Scene::update(const Objects& changed) {
    m_entries.resize(m_level.idLimit());
    for (const ObjectId id : changed)
        m_index.set(id, place(id));
    m_index.refit();
}

bool Scene::isPickable(ObjectId id) const {
    return isShown(id) && !m_filter.lockedLayers.contains(m_level.object(id).layer);
}

std::optional<Scene::Hit> Scene::hitShape(ObjectId id, const Ray& ray) const {
    const std::optional<Mat4> toShape = inverted(shapeMatrix(id));
    if (!toShape)
        return std::nullopt;
    const Ray local{transformPoint(*toShape, ray.origin), Mat3(*toShape) * ray.direction};
    const std::optional<double> onBounds = local.hit(bounds(id));
    if (!onBounds)
        return std::nullopt;
    if (const std::optional<double> distance =
            figure(id) ? distanceTo(*figure(id), local)
                       : distanceTo(m_looks.shapes()[look(id).shape], local))
        return Hit{false, 0, *distance, id};
    // The hole of a ring is still the ring, unless something else shows through it. The space under
    // a bridge is not the bridge.
    constexpr double largestFilled = 3;
    return *onBounds > 0 && (!figure(id) || radius(id) < largestFilled)
               ? std::optional(Hit{true, 0, *onBounds, id})
               : std::nullopt;
}

std::optional<Scene::Hit> Scene::hit(ObjectId id, const Ray& ray) const {
    if (!isPickable(id))
        return std::nullopt;
    const Vec3 position = m_level.position(id);
    const double along = glm::dot(position - ray.origin, ray.direction);
    const double pixel = ray.pixelAt(std::max(along, 0.0));
    const bool isDot = radius(id) < dotThreshold * pixel;
    if (const std::optional<Hit> onShape = isDot ? std::nullopt : hitShape(id, ray))
        return onShape;
    const double gap = glm::distance(ray.at(along), position) / pixel;
    if (along <= 0 || !(gap < pickPixels))
        return std::nullopt;
    return isDot && gap < dotPixels ? Hit{false, 0, along, id} : Hit{true, gap, along, id};
}

std::optional<Scene::Hit> Scene::pick(const Ray& ray, const HitFilter& wanted) const {
    std::optional<Hit> best;
    // In a crowd, a narrow beam finds a direct hit much sooner, and no near miss can beat that.
    for (const double pixels : {dotPixels, pickPixels}) {
        Beam beam(ray, pixels);
        m_index.follow(beam, [&](ObjectId id) {
            const std::optional<Hit> found = hit(id, ray);
            if (!found || (best && *best <= *found) || (wanted && !wanted(*found)))
                return;
            best = found;
            if (found->nearMiss)
                beam.narrowTo(std::max(found->gap, dotPixels));
            else
                beam.shortenTo(found->distance);
        });
        if (best && best->gap <= dotPixels)
            break;
    }
    return best;
}

Objects Scene::inRectangle(const Camera& camera, const Vec2& corner, const Vec2& opposite) const {
    const Projector project(camera);
    Objects inside;
    m_index.query([&](const Box& box) { return project.sees(box.centre(), box.radius()); },
                  [&](ObjectId id) {
                      const std::optional<Vec2> pixel = project(m_level.position(id));
                      if (pixel && isPickable(id) &&
                          *pixel == glm::clamp(*pixel, glm::min(corner, opposite),
                                               glm::max(corner, opposite)))
                          inside.push_back(id);
                  });
    m_level.sortInFileOrder(inside);
    return inside;
}

bool Scene::isLargerThan(ObjectId id, const Projector& project, double pixels) const {
    const Vec3 position = m_level.position(id);
    return radius(id) >= pixels * project.pixelAt(project.depthOf(position)) &&
           project.sees(position, radius(id));
}

Objects Scene::largerThan(const Camera& camera, double pixels) const {
    const Projector project(camera);
    Objects found;
    m_index.query(
        [&](const Box& box) {
            const Vec3 centre = box.centre();
            const double radius = box.radius();
            return std::min(radius, m_largestRadius) >=
                       pixels * project.pixelAt(project.depthOf(centre) - radius) &&
                   project.sees(centre, radius);
        },
        [&](ObjectId id) {
            if (isLargerThan(id, project, pixels))
                found.push_back(id);
        });
    return found;
}

Objects Scene::closeTo(const Camera& camera, double metres) const {
    const double margin = 50 * camera.metre;
    const Projector project(camera);
    Objects found;
    m_index.query(
        [&](const Box& box) {
            return project.pixelAt(project.depthOf(box.centre()) - box.radius()) <
                       metres * camera.metre &&
                   project.sees(box.centre(), box.radius() + margin);
        },
        [&](ObjectId id) { found.push_back(id); });
    return found;
}

void Scene::frame(Camera& camera, const Objects& objects) const {
    std::vector<Vec3> points;
    double room = 2.5 * camera.metre;
    for (const ObjectId id : objects.empty() ? m_level.allObjects() : objects) {
        if (isShown(id) ||
            (!objects.empty() && glm::length(m_level.position(id)) < farthestShown)) {
            points.push_back(m_level.position(id));
            room = std::max(room, radius(id));
        }
    }
    constexpr std::size_t mostOutlined = 100;
    for (std::size_t i = 0; objects.size() <= mostOutlined && i < objects.size(); ++i) {
        if (!isShown(objects[i]))
            continue;
        const std::optional<Volume> volume = Volume::of(m_level, objects[i], look(objects[i]));
        std::ranges::copy_if(volume ? volume->outline()
                                    : curveOf(m_level, objects[i], look(objects[i])).points,
                             std::back_inserter(points),
                             [](const Vec3& point) { return glm::length(point) < farthestShown; });
    }
    camera.frame(points, points.size() == 1 ? room * 2.5 : room);
}

} // namespace setpiece
