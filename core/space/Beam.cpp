#include "core/space/Beam.h"

namespace setpiece {
namespace {

/// Several times what single precision loses.
constexpr float rounding = 1e-6F;

// By value, unlike the standard ones, so that a loop over lanes has no branch.
float least(float a, float b) {
    return a < b ? a : b;
}
float most(float a, float b) {
    return a > b ? a : b;
}

} // namespace

BoxGroup::BoxGroup() {
    for (std::size_t lane = 0; lane < size; ++lane)
        set(lane, {});
}

void BoxGroup::set(std::size_t lane, const Box& box) {
    for (int axis = 0; axis < 3; ++axis) {
        m_low[axis][lane] = box.low[axis];
        m_high[axis][lane] = box.high[axis];
    }
}

Box BoxGroup::bounds() const {
    Box box;
    for (std::size_t lane = 0; lane < size; ++lane)
        box.add(at(lane));
    return box;
}

Beam::Beam(const Ray& ray, double pixels)
    : m_origin(ray.origin), m_direction(ray.direction), m_width(static_cast<float>(ray.width)),
      m_spread(static_cast<float>(ray.spread)), m_pixels(static_cast<float>(pixels)),
      m_slack(rounding * (1 + glm::length(m_origin))) {
    for (int axis = 0; axis < 3; ++axis) {
        const float along = m_direction[axis];
        m_pace[axis] = 1 / std::copysign(std::max(std::abs(along), 1e-20F), along);
        m_sideways[axis] =
            glm::length(glm::vec2(m_direction[(axis + 1) % 3], m_direction[(axis + 2) % 3]));
    }
}

void Beam::narrowTo(double pixels) {
    m_pixels = std::min(m_pixels, static_cast<float>(pixels));
}

void Beam::shortenTo(double distance) {
    m_length = static_cast<float>(std::min<double>(m_length, distance));
}

BoxGroup::Lanes Beam::entries(const BoxGroup& boxes) const {
    const glm::vec3 d = m_direction;
    const glm::vec3 size = glm::abs(d);
    BoxGroup::Lanes entries;
    for (std::size_t i = 0; i < BoxGroup::size; ++i) {
        const float halfX = (boxes.m_high[0][i] - boxes.m_low[0][i]) / 2;
        const float halfY = (boxes.m_high[1][i] - boxes.m_low[1][i]) / 2;
        const float halfZ = (boxes.m_high[2][i] - boxes.m_low[2][i]) / 2;
        const float x = boxes.m_low[0][i] + halfX - m_origin.x;
        const float y = boxes.m_low[1][i] + halfY - m_origin.y;
        const float z = boxes.m_low[2][i] + halfZ - m_origin.z;
        const float depth = x * d.x + y * d.y + z * d.z;
        const float thickness = halfX * size.x + halfY * size.y + halfZ * size.z;
        const float slack = m_slack + rounding * (std::abs(depth) + halfX + halfY + halfZ);
        const float farthest = least(depth + thickness + slack, m_length);
        const float radius = m_pixels * (m_width + m_spread * farthest) + slack;

        // Seen along the ray, the beam is a circle, and the box a hexagon inside another circle.
        const float offX = std::abs(y * d.z - z * d.y);
        const float offY = std::abs(z * d.x - x * d.z);
        const float offZ = std::abs(x * d.y - y * d.x);
        const float radii = radius + halfX + halfY + halfZ;
        const float gap = most(most(offX - halfY * size.z - halfZ * size.y - radius * m_sideways.x,
                                    offY - halfZ * size.x - halfX * size.z - radius * m_sideways.y),
                               most(offZ - halfX * size.y - halfY * size.x - radius * m_sideways.z,
                                    offX * offX + offY * offY + offZ * offZ - radii * radii));
        const auto slab = [&](float centre, float half, int axis) {
            return centre * m_pace[axis] -
                   (half + slack + radius * m_sideways[axis]) * std::abs(m_pace[axis]);
        };
        const float entry = most(most(most(depth - thickness - slack, 0), slab(x, halfX, 0)),
                                 most(slab(y, halfY, 1), slab(z, halfZ, 2)));
        const float beyond = most(gap, entry - farthest);
        entries[i] = most(beyond, -halfX) <= 0 ? entry : never;
    }
    return entries;
}

} // namespace setpiece
