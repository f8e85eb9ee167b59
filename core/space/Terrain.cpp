#include "core/space/Terrain.h"

#include "core/edit/Placement.h"
#include "core/model/EffectiveValues.h"

namespace setpiece {

Terrain::Terrain(Mesh mesh) : m_mesh(std::move(mesh)) {
    std::vector<Box> boxes(m_mesh.indices.size() / 3);
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        for (const Vec3& corner : m_mesh.triangle(i))
            boxes[i].add(corner);
    }
    m_triangles.build(boxes);
}

std::optional<SurfacePoint> Terrain::hit(const Ray& ray) const {
    constexpr double never = std::numeric_limits<double>::max();
    double nearest = never;
    Vec3 normal(0);
    Beam beam(ray, 0);
    m_triangles.follow(beam, [&](std::uint32_t index) {
        const auto [a, b, c] = m_mesh.triangle(index);
        if (const double distance = ray.hitTriangle(a, b, c).value_or(never); distance < nearest) {
            nearest = distance;
            normal = glm::normalize(glm::cross(b - a, c - a));
            beam.shortenTo(distance);
        }
    });
    if (nearest == never)
        return std::nullopt;
    return SurfacePoint{ray.at(nearest), glm::dot(normal, ray.direction) > 0 ? -normal : normal};
}

std::optional<SurfacePoint> Terrain::groundAt(const Vec3& point) const {
    const Vec3 up(0, 1, 0);
    if (const auto below = hit({point + up * 0.01, -up}))
        return below;
    const auto above = hit({point, up});
    return above ? std::optional(SurfacePoint{above->position, -above->normal}) : std::nullopt;
}

Mat4 alignedTo(const Mat4& world, const Vec3& normal) {
    const Vec3 up(world[1]);
    if (glm::length(up) == 0)
        return world;
    Mat4 turned = rotationMatrix(rotationBetween(glm::normalize(up), normal)) * world;
    turned[3] = world[3];
    return turned;
}

void dropToGround(Transaction& edit, const Objects& objects, const Terrain& terrain,
                  bool alignToNormal) {
    const Level& level = edit.level();
    const Objects tops = topmost(level, objects);
    std::unordered_map<ObjectId, Mat4> worlds;
    Objects landing;
    for (const ObjectId id : tops) {
        if (const auto ground = terrain.groundAt(level.position(id))) {
            Mat4& world = worlds[id] =
                alignToNormal ? alignedTo(level.world(id), ground->normal) : level.world(id);
            world[3] = Vec4(ground->position, 1);
            landing.push_back(id);
        }
    }
    if (landing.empty())
        throw Error("There is no terrain above or below the selection.");
    if (landing.size() < tops.size())
        edit.note = concat(counted(tops.size() - landing.size(), "object"),
                           " had no terrain above or below, and stayed.");
    placeObjects(edit, landing, [&](ObjectId id) { return worlds.at(id); });
}

} // namespace setpiece
