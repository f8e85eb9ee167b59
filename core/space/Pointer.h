#pragma once

#include "core/space/Gizmo.h"
#include "core/space/Scene.h"
#include "core/space/Terrain.h"

namespace setpiece {

/// Answers what is under a pixel. `terrain` and `walls` may be null.
struct Pointer {
    const Scene& scene;
    const Terrain* terrain;
    const Camera& camera;
    /// What objects can be hidden behind.
    const Terrain* walls = terrain;

    /// Whether the walls leave its middle in view.
    [[nodiscard]] bool isInTheOpen(ObjectId id) const;
    /// The camera, turned about its pivot as little as it takes to see the object past the walls.
    /// It stays as it is if no turn helps.
    [[nodiscard]] Camera turnedToSee(ObjectId id) const;
    /// The best hit that is `wanted`. Objects hidden behind the walls are left out.
    [[nodiscard]] std::optional<Scene::Hit> objectAt(const Vec2& pixel,
                                                     const Scene::HitFilter& wanted = {}) const;
    /// Clicking again goes on to the next of the objects that overlap, and in the end starts over.
    [[nodiscard]] std::optional<Scene::Hit> objectAfter(ObjectId current, const Vec2& pixel) const;
    /// What to zoom to or orbit about: whatever is at or near the pixel.
    [[nodiscard]] Vec3 focusAt(const Vec2& pixel) const;
    /// The terrain at the pixel or, without any nearby, the camera's pivot.
    [[nodiscard]] Vec3 orbitCentreAt(const Vec2& pixel) const;
    /// How far away the nearest terrain in view is, going by a few rays. 0 without terrain.
    [[nodiscard]] double clearance() const;
    /// A height at which to cut the terrain away: a little over the objects or, with none, just
    /// under what is at the pixel.
    [[nodiscard]] double cutHeightAt(const Vec2& pixel, const Objects& objects) const;
    /// Where a new object goes: on the terrain, a nearby ground plane, or level with `reference`.
    [[nodiscard]] Transform placeAt(const Vec2& pixel, const ToolSettings& settings,
                                    ObjectId reference) const;

    /// Where a line from `previous` goes on: on the terrain, or else level with that point.
    [[nodiscard]] Vec3 placeAfter(const Vec3& previous, const Vec2& pixel,
                                  const ToolSettings& settings) const;

private:
    [[nodiscard]] std::optional<Vec3> objectNear(const Vec2& pixel) const;
};

} // namespace setpiece
