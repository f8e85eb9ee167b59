#pragma once

#include "core/model/Transform.h"

#include <array>
#include <cstdint>

// A record holds angles, and a world and a local transform. HSON holds one transform with a
// quaternion, from which those floats do not come back bit for bit. So they are remembered, and
// each is used again for as long as what it follows from is the same.
namespace setpiece::structs {

/// World position, world angles, local position and local angles: three float32 each, as bits.
using StoredTransforms = std::array<std::uint32_t, 12>;

/// What HSON gets, rounded to float32: the local transform of a child, and otherwise the one in the
/// world. NaN and infinity are 0.
Transform shownTransform(const StoredTransforms& stored, bool isChild);

/// Empty if a position is too far out for a float32.
std::optional<StoredTransforms> storedTransforms(const Transform& world, const Transform& local);

struct Remembered {
    StoredTransforms stored{};
    /// What the parent had then, if it was in the file.
    std::optional<StoredTransforms> parent;
    /// It named a parent that was not.
    bool wasOrphan = false;
};

/// For an object that is written without a parent from this file.
StoredTransforms keptForRoot(StoredTransforms fresh, const Transform& now,
                             const Remembered& before);
/// `parent` is what is written for the parent.
StoredTransforms keptForChild(StoredTransforms fresh, const Transform& local,
                              const StoredTransforms& parent, const Remembered& before);

} // namespace setpiece::structs
