#include "core/space/Pointer.h"

#include <algorithm>
#include <numbers>

namespace setpiece {
namespace {

Vec3 onGrid(const Vec3& point, const ToolSettings& settings) {
    const double step = settings.snap ? settings.gridStep : 0.001;
    return {snapped(point.x, step), snapped(point.y, 0.001), snapped(point.z, step)};
}

} // namespace

bool Pointer::isInTheOpen(ObjectId id) const {
    const Vec3 position = scene.level().position(id);
    const std::optional<Vec2> pixel = walls ? camera.project(position) : std::nullopt;
    if (!pixel)
        return true;
    // An object may have its foot in the ground, and a dot is drawn some pixels nearer than it is.
    const Ray ray = camera.rayAt(*pixel);
    return !walls->hit(ray, glm::distance(position, ray.origin) - std::min(scene.radius(id), 0.5) -
                                6 * camera.pixelSize(position));
}

Camera Pointer::turnedToSee(ObjectId id) const {
    constexpr int bearings = 12;
    for (const double pitch : {camera.pitch, -0.15, -1.1}) {
        for (int step = 0; step < bearings && !camera.orthographic; ++step) {
            const int turns = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
            Camera turned = camera;
            turned.yaw += turns * 2 * std::numbers::pi / bearings;
            turned.pitch = pitch;
            if (Pointer{scene, terrain, turned, walls}.isInTheOpen(id))
                return turned;
        }
    }
    return camera;
}

std::optional<Scene::Hit> Pointer::objectAt(const Vec2& pixel,
                                            const Scene::HitFilter& wanted) const {
    const Ray ray = camera.rayAt(pixel);
    const std::optional<SurfacePoint> wall = walls ? walls->hit(ray) : std::nullopt;
    if (!wall)
        return scene.pick(ray, wanted);
    const double limit = glm::distance(wall->position, ray.origin);
    return scene.pick(ray, [&](const Scene::Hit& hit) {
        const double pixelSize = ray.pixelAt(hit.distance);
        const bool isSmall = scene.radius(hit.object) < Scene::dotThreshold * pixelSize;
        return (!wanted || wanted(hit)) && (hit.distance <= limit + pixelSize ||
                                            ((isSmall || hit.gap > 0) && isInTheOpen(hit.object)));
    });
}

std::optional<Scene::Hit> Pointer::objectAfter(ObjectId current, const Vec2& pixel) const {
    const std::optional<Scene::Hit> passed = scene.hit(current, camera.rayAt(pixel));
    const std::optional<Scene::Hit> next =
        passed ? objectAt(pixel, [&](const Scene::Hit& hit) { return *passed < hit; })
               : std::nullopt;
    return next ? next : objectAt(pixel);
}

std::optional<Vec3> Pointer::objectNear(const Vec2& pixel) const {
    Ray ray = camera.rayAt(pixel);
    for (int widening = 0; widening < 2; ++widening) {
        ray.spread *= 4;
        if (const std::optional<Scene::Hit> hit = scene.pick(ray))
            return ray.at(hit->distance);
    }
    return std::nullopt;
}

Vec3 Pointer::focusAt(const Vec2& pixel) const {
    const Ray ray = camera.rayAt(pixel);
    if (camera.orthographic)
        return ray.at(ray.hitPlane(camera.pivot, camera.forward()).value_or(0));
    if (const std::optional<Scene::Hit> hit = objectAt(pixel))
        return ray.at(hit->distance);
    if (const auto ground = terrain ? terrain->hit(ray) : std::nullopt)
        return ground->position;
    // With nothing there, zooming must keep moving and not close in on empty air.
    const double leastDepth = 8 * camera.metre;
    return objectNear(pixel).value_or(
        ray.at(std::max(camera.distance, leastDepth) / glm::dot(ray.direction, camera.forward())));
}

Vec3 Pointer::orbitCentreAt(const Vec2& pixel) const {
    const auto ground =
        terrain ? terrain->hit(camera.rayAt(pixel), 3 * camera.distance) : std::nullopt;
    return ground ? ground->position : camera.pivot;
}

double Pointer::clearance() const {
    double nearest = terrain ? camera.distance : 0;
    for (const double x : {0.0, 0.5, 1.0}) {
        for (const double y : {0.0, 0.5, 1.0}) {
            const Ray ray = camera.rayAt(camera.size * Vec2(x, y));
            if (const auto ground = terrain ? terrain->hit(ray, nearest) : std::nullopt)
                nearest = glm::distance(ground->position, ray.origin);
        }
    }
    return nearest;
}

double Pointer::cutHeightAt(const Vec2& pixel, const Objects& objects) const {
    const auto heightOf = [&](ObjectId id) { return scene.level().position(id).y; };
    if (!objects.empty())
        return snapped(heightOf(std::ranges::max(objects, {}, heightOf)) + 2.5, 0.5);
    return snapped(focusAt(pixel).y - 1, 0.5);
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
            return along < distances * std::max(camera.distance, 10 * camera.metre) ? along
                                                                                    : std::nullopt;
        };
        std::optional<double> along =
            camera.orthographic ? ray.hitPlane(beside, camera.forward()) : within(2, Vec3(0));
        along = along ? along : within(4, beside);
        place.position = along ? ray.at(*along) : focusAt(pixel);
    }
    place.position = onGrid(place.position, settings);
    return place;
}

Vec3 Pointer::placeAfter(const Vec3& previous, const Vec2& pixel,
                         const ToolSettings& settings) const {
    const Ray ray = camera.rayAt(pixel);
    if (const auto ground = terrain && settings.followTerrain ? terrain->hit(ray) : std::nullopt)
        return onGrid(ground->position, settings);
    // Near the horizon one pixel is kilometres, so there the line goes up or down instead.
    std::optional<double> along = ray.hitPlane(previous, {0, 1, 0});
    if (camera.orthographic || !along || *along > 6 * glm::distance(previous, ray.origin))
        along = ray.hitPlane(previous, camera.forward());
    return along ? onGrid(ray.at(*along), settings) : placeAt(pixel, settings, noObject).position;
}

} // namespace setpiece
