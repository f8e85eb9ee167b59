#pragma once

#include "core/model/IdIndex.h"
#include "core/model/Level.h"

namespace setpiece {

/// Finds objects with the same type, world transform and parameters. Parameters are compared only
/// among objects that share a place, and an instance's by what it overrides.
class TwinIndex {
public:
    /// Adds to `changed` the objects that share or shared a place with one of them.
    void update(const Level& level, Objects& changed);
    /// The first of the objects that this one is identical to, unless that is this one.
    [[nodiscard]] ObjectId twinOf(ObjectId id) const { return m_entries[id].twin; }

private:
    struct Entry {
        std::size_t place = 0;
        /// 0 until it is needed.
        std::size_t parameters = 0;
        ObjectId twin = noObject;
    };
    std::size_t parametersOf(const Level& level, ObjectId id);
    void compare(const Level& level, std::size_t place, Objects& changed);

    LargeVector<Entry> m_entries;
    IdIndex m_places;
};

} // namespace setpiece
