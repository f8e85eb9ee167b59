#include "core/formats/Placements.h"

#include "core/model/Conventions.h"
#include "core/types/Looks.h"

#include <glm/gtc/quaternion.hpp>

#include <bit>

namespace setpiece {
namespace {

/// `first` normalised, what is left of `second` at right angles to it, and their cross product.
Mat3 frameAlong(const Vec3& first, const Vec3& second) {
    const Vec3 along = glm::normalize(first);
    const Vec3 across = glm::normalize(second - along * glm::dot(along, second));
    return {along, across, glm::cross(along, across)};
}

} // namespace

Placements::Accumulated Placements::frameOf(ObjectId id) {
    const auto extended = [&](const Accumulated& above, ObjectId object) {
        const Transform local = m_level.local(object);
        return Accumulated{above.rotation * unitRotation(local.rotation),
                           above.isScaled || local.scale != Vec3(1),
                           above.isMirrored || glm::any(glm::lessThan(local.scale, Vec3(0)))};
    };
    Objects chain;
    ObjectId known = m_level.parent(id);
    for (; known != noObject && !m_ancestors.contains(known); known = m_level.parent(known))
        chain.push_back(known);
    Accumulated above = known == noObject ? Accumulated() : m_ancestors[known];
    for (; !chain.empty(); chain.pop_back())
        m_ancestors[chain.back()] = above = extended(above, chain.back());
    return extended(above, id);
}

Vec3 Placements::launchAxis(ObjectId id) {
    if (!m_looks)
        m_looks = std::make_shared<Looks>();
    const Value* axis = m_looks->of(m_level.type(id)).launch.find("axis");
    if (!axis || axis->children().size() != 3)
        return {0, 1, 0};
    const std::vector<Value>& items = axis->children();
    return {items[0].asDouble(), items[1].asDouble(), items[2].asDouble()};
}

Quat Placements::worldRotation(ObjectId id) {
    const Accumulated frame = frameOf(id);
    if (!frame.isMirrored || !inverted(m_level.world(id)))
        return frame.rotation;
    const Mat3 world(m_level.world(id));
    const Vec3 axis = launchAxis(id);
    const Vec3 other = std::abs(axis.z) > std::abs(axis.y) ? Vec3(0, 1, 0) : Vec3(0, 0, 1);
    return glm::quat_cast(frameAlong(world * axis, world * other) *
                          glm::transpose(frameAlong(axis, other)));
}

Transform Placements::unscaledLocal(ObjectId id) {
    const ObjectId parent = parentBeyondGroups(m_level, id);
    if (parent == m_level.parent(id) && !frameOf(parent).isScaled && !isMirrored(id))
        return m_level.local(id);
    const Quat back = glm::conjugate(worldRotation(parent));
    return {back * (m_level.position(id) - m_level.position(parent)), back * worldRotation(id)};
}

std::uint64_t scramble(std::uint64_t seed, std::uint64_t value) {
    const std::uint64_t mixed = (seed ^ value) * 0xD6E8FEB86659FD93ULL;
    return mixed ^ mixed >> 32U;
}

std::unordered_map<ObjectId, Uuid> madeUpIds(const Level& level, LayerId layer) {
    std::unordered_map<ObjectId, Uuid> ids;
    std::unordered_map<std::uint64_t, std::uint64_t> twins;
    for (const ObjectId id : level.layer(layer).objects) {
        const Uuid& own = level.record(id).id;
        if (!own.isNull() && level.find(own, layer) == id)
            continue;
        std::uint64_t seed = 1;
        for (const char letter :
             concat(level.layer(layer).stem(), '/', level.type(id), '/', level.name(id)))
            seed = scramble(seed, static_cast<unsigned char>(letter));
        for (int axis = 0; axis < 3; ++axis)
            seed = scramble(seed, std::bit_cast<std::uint64_t>(level.local(id).position[axis]));
        const std::uint64_t twin = ++twins[seed];
        ids[id] = {scramble(seed, twin), scramble(~seed, twin) | 1U};
    }
    return ids;
}

} // namespace setpiece
