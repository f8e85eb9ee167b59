#include "core/formats/structs/StoredTransforms.h"

#include "core/formats/Carried.h"
#include "core/text/Number.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <bit>

namespace setpiece::structs {
namespace {

/// Where each triple starts.
constexpr std::size_t world = 0, local = 6, angles = 3;

Vec3 tripleAt(const StoredTransforms& stored, std::size_t first) {
    return {shownFloat(stored[first]), shownFloat(stored[first + 1]),
            shownFloat(stored[first + 2])};
}

void putTriple(StoredTransforms& stored, std::size_t first, const Vec3& triple) {
    for (int axis = 0; axis < 3; ++axis)
        stored[first + axis] =
            std::bit_cast<std::uint32_t>(static_cast<float>(triple[axis]) + 0.0F);
}

void copyTriple(const StoredTransforms& from, StoredTransforms& to, std::size_t first) {
    std::copy_n(&from[first], 3, &to[first]);
}

Transform transformAt(const StoredTransforms& stored, std::size_t slot) {
    return {tripleAt(stored, slot), fromEuler(tripleAt(stored, slot + angles))};
}

Transform combined(const Transform& parent, const Transform& child) {
    return {parent.position + parent.rotation * child.position, parent.rotation * child.rotation};
}

/// To within what float32 and six decimals leave of a quaternion.
bool isSameTurn(const Quat& a, const Quat& b, double tolerance = 2e-7) {
    const Quat first = unitRotation(a);
    const Quat second = unitRotation(b);
    return std::min(glm::length(first - second), glm::length(first + second)) < tolerance;
}

void keepUnchanged(StoredTransforms& fresh, const StoredTransforms& stored, std::size_t slot,
                   const Transform& then, const Transform& now) {
    for (int axis = 0; axis < 3; ++axis) {
        if (static_cast<float>(then.position[axis]) == static_cast<float>(now.position[axis]))
            fresh[slot + axis] = stored[slot + axis];
    }
    if (isSameTurn(then.rotation, now.rotation))
        copyTriple(stored, fresh, slot + angles);
}

/// The local transform under the parent that the two stored ones imply.
void followAbsentParent(StoredTransforms& fresh, const StoredTransforms& stored) {
    const Transform worldThen = transformAt(stored, world);
    const Transform localThen = transformAt(stored, local);
    const Transform worldNow = transformAt(fresh, world);
    const Quat back = localThen.rotation * glm::conjugate(worldThen.rotation);
    const Transform localNow{localThen.position + back * (worldNow.position - worldThen.position),
                             back * worldNow.rotation};
    putTriple(fresh, local, localNow.position);
    putTriple(fresh, local + angles, toEuler(localNow.rotation));
    keepUnchanged(fresh, stored, local, localThen, localNow);
}

} // namespace

Transform shownTransform(const StoredTransforms& stored, bool isChild) {
    Transform shown = transformAt(stored, isChild ? local : world);
    for (int i = 0; i < 4; ++i)
        shown.rotation[i] = static_cast<float>(shown.rotation[i]);
    return shown;
}

std::optional<StoredTransforms> storedTransforms(const Transform& inWorld,
                                                 const Transform& inParent) {
    StoredTransforms stored;
    for (const auto& [slot, transform] : {std::pair{world, inWorld}, std::pair{local, inParent}}) {
        const Vec3& place = transform.position;
        if (!fitsFloat32(place.x) || !fitsFloat32(place.y) || !fitsFloat32(place.z))
            return std::nullopt;
        putTriple(stored, slot, place);
        putTriple(stored, slot + angles, toEuler(transform.rotation));
    }
    return stored;
}

StoredTransforms keptForRoot(StoredTransforms fresh, const Transform& now,
                             const Remembered& before) {
    const StoredTransforms& stored = before.stored;
    const Transform worldThen = transformAt(stored, world);
    keepUnchanged(fresh, stored, world, worldThen, now);
    if (before.wasOrphan) {
        followAbsentParent(fresh, stored);
        return fresh;
    }
    std::copy_n(&fresh[world], 6, &fresh[local]);
    if (before.parent)
        return fresh;
    // The games ignore the local slot here. Where it was no copy of the other, it is left alone.
    const Transform localThen = transformAt(stored, local);
    keepUnchanged(fresh, stored, local, worldThen, now);
    if (glm::distance(localThen.position, worldThen.position) > 1e-2)
        copyTriple(stored, fresh, local);
    if (!isSameTurn(localThen.rotation, worldThen.rotation, 1e-3))
        copyTriple(stored, fresh, local + angles);
    return fresh;
}

StoredTransforms keptForChild(StoredTransforms fresh, const Transform& now,
                              const StoredTransforms& parent, const Remembered& before) {
    if (!before.parent)
        return fresh;
    const Transform then = transformAt(before.stored, local);
    keepUnchanged(fresh, before.stored, local, then, now);
    keepUnchanged(fresh, before.stored, world, combined(transformAt(*before.parent, world), then),
                  combined(transformAt(parent, world), transformAt(fresh, local)));
    return fresh;
}

} // namespace setpiece::structs
