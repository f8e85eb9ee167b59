#pragma once

#include "core/model/Level.h"
#include "core/space/Terrain.h"

#include <set>
#include <unordered_map>

namespace setpiece {

class Looks;

/// Where objects are with respect to a stage's ground, and to the platforms among them.
class GroundIndex {
public:
    /// One may be null. The collision is the judge, but to rest on either is enough: the boxes and
    /// convex pieces of collision are not read.
    GroundIndex(const Terrain* terrain, const Terrain* collision);

    void forgetObjects();
    /// Returns what else is affected: what stands near a platform that came, went or moved.
    Objects update(const Level& level, const Looks& looks, const Objects& changed);

    /// The surface above the object, if that is buried.
    [[nodiscard]] std::optional<Vec3> groundOver(const Level& level, ObjectId id) const;
    /// The surface below the object, if that floats although its type stands.
    [[nodiscard]] std::optional<Vec3> groundUnder(const Level& level, ObjectId id) const;

private:
    /// A square of the map.
    using Cell = std::pair<int, int>;
    using Grid = std::set<std::pair<Cell, ObjectId>>;
    struct Entry {
        Cell cell;
        bool stands;
        bool isExposed;
    };

    static Objects around(const Grid& grid, Cell cell);
    [[nodiscard]] bool rests(const Mat4& world) const;
    [[nodiscard]] bool isCarried(const Level& level, ObjectId id, double ground) const;

    /// The judge first.
    std::vector<Terrain> m_grounds;
    /// In the level's units.
    double m_metre = 1;
    std::unordered_map<ObjectId, Entry> m_entries;
    Grid m_standing;
    Grid m_platforms;
};

} // namespace setpiece
