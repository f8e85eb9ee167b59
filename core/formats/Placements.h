#pragma once

#include "core/model/Level.h"

#include <unordered_map>

namespace setpiece {

class Looks;

/// Where objects are, for files that hold no scale.
class Placements {
public:
    explicit Placements(const Level& level) : m_level(level) {}

    /// Its own and its ancestors' rotations combined. A mirrored frame cannot be stored, so there
    /// the axis that the type launches along is kept.
    Quat worldRotation(ObjectId id);
    [[nodiscard]] bool isMirrored(ObjectId id) { return frameOf(id).isMirrored; }
    /// What gives the object's place in the world under its parent, with no scale and no group
    /// between.
    Transform unscaledLocal(ObjectId id);

private:
    struct Accumulated {
        Quat rotation{1, 0, 0, 0};
        bool isScaled = false;
        bool isMirrored = false;
    };
    Accumulated frameOf(ObjectId id);
    Vec3 launchAxis(ObjectId id);

    const Level& m_level;
    std::unordered_map<ObjectId, Accumulated> m_ancestors;
    /// Made only if something is mirrored.
    std::shared_ptr<const Looks> m_looks;
};

/// Stands in for the id of each of the layer's objects that has none, or a repeated one. It follows
/// from the layer's name and the object's type, name and place, so it is the same in each export,
/// on any machine, whatever other objects come and go.
std::unordered_map<ObjectId, Uuid> madeUpIds(const Level& level, LayerId layer);
/// Not `mixHash`: what this gives ends up in files, so it must never change.
std::uint64_t scramble(std::uint64_t seed, std::uint64_t value);

} // namespace setpiece
