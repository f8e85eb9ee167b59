#include "core/space/Pointer.h"

#include <algorithm>

namespace setpiece {

std::vector<Scene::Hit> Pointer::objectsAt(const Vec2& pixel) const {
    const Ray ray = camera.rayAt(pixel);
    std::vector<Scene::Hit> hits = scene.pick(ray);
    if (const auto ground = terrain && !hits.empty() ? terrain->hit(ray) : std::nullopt) {
        const double limit = glm::distance(ground->position, ray.origin);
        std::erase_if(hits, [&](const Scene::Hit& hit) {
            return hit.distance - scene.radius(hit.object) - 20 * ray.pixelAt(limit) > limit;
        });
    }
    return hits;
}

std::optional<Vec3> Pointer::objectNear(const Vec2& pixel) const {
    Ray ray = camera.rayAt(pixel);
    for (int widening = 0; widening < 2; ++widening) {
        ray.spread *= 4;
        if (const std::vector<Scene::Hit> hits = scene.pick(ray); !hits.empty())
            return ray.at(hits.front().distance);
    }
    return std::nullopt;
}

Vec3 Pointer::focusAt(const Vec2& pixel) const {
    const Ray ray = camera.rayAt(pixel);
    if (camera.orthographic)
        return ray.at(ray.hitPlane(camera.pivot, camera.forward()).value_or(0));
    if (const std::vector<Scene::Hit> hits = objectsAt(pixel); !hits.empty())
        return ray.at(hits.front().distance);
    if (const auto ground = terrain ? terrain->hit(ray) : std::nullopt)
        return ground->position;
    // With nothing there, zooming must keep moving and not close in on empty air.
    constexpr double leastDepth = 8;
    return objectNear(pixel).value_or(
        ray.at(std::max(camera.distance, leastDepth) / glm::dot(ray.direction, camera.forward())));
}

Transform Pointer::placeAt(const Vec2& pixel, const ToolSettings& settings,
                           ObjectId reference) const {
    const Ray ray = camera.rayAt(pixel);
    Transform place;
    if (const auto ground = terrain && settings.followTerrain ? terrain->hit(ray) : std::nullopt) {
        place.position = ground->position;
        if (settings.alignToTerrain)
            place.rotation = rotationBetween({0, 1, 0}, ground->normal);
    } else {
        const Vec3 beside = reference != noObject ? scene.level().position(reference) : Vec3(0);
        const auto within = [&](double distances, const Vec3& level) {
            const std::optional<double> along = ray.hitPlane(level, {0, 1, 0});
            return along < distances * std::max(camera.distance, 10.0) ? along : std::nullopt;
        };
        std::optional<double> along =
            camera.orthographic ? ray.hitPlane(beside, camera.forward()) : within(2, Vec3(0));
        along = along ? along : within(4, beside);
        place.position = along ? ray.at(*along) : focusAt(pixel);
    }
    for (const int axis : {0, 2})
        place.position[axis] =
            snapped(place.position[axis], settings.snap ? settings.gridStep : 0.001);
    place.position.y = snapped(place.position.y, 0.001);
    return place;
}

ObjectId nextInCycle(const std::vector<Scene::Hit>& hits, const Objects& selection) {
    if (hits.empty())
        return noObject;
    const auto current = selection.size() == 1
                             ? std::ranges::find(hits, selection[0], &Scene::Hit::object)
                             : hits.end();
    return current == hits.end() || current + 1 == hits.end() ? hits.front().object
                                                              : current[1].object;
}

} // namespace setpiece
