#include "core/check/GroundIndex.h"

#include "core/types/Looks.h"

#include <algorithm>

namespace setpiece {
namespace {

// In metres. The tolerance is what objects in published stages keep to.
constexpr double groundTolerance = 0.5;
/// Deeper than this under a surface, an object with ground below it is taken to be in a cave.
constexpr double deepestOverCave = 2;
/// The sizes of platforms are not known: these are half the longest, and the tallest crate.
constexpr double platformReach = 25, platformHeight = 6, crateReach = 2;

constexpr Vec3 worldUp(0, 1, 0);

} // namespace

GroundIndex::GroundIndex(const Terrain* terrain, const Terrain* collision) {
    for (const Terrain* ground : {collision, terrain}) {
        if (ground && !ground->pieces().empty())
            m_grounds.push_back(ground->groundOnly());
    }
}

void GroundIndex::forgetObjects() {
    m_entries.clear();
    m_standing.clear();
    m_platforms.clear();
}

Objects GroundIndex::around(const Grid& grid, Cell cell) {
    Objects objects;
    for (int x = cell.first - 1; x <= cell.first + 1; ++x) {
        const auto end = grid.lower_bound({{x, cell.second + 2}, 0});
        for (auto entry = grid.lower_bound({{x, cell.second - 1}, 0}); entry != end; ++entry)
            objects.push_back(entry->second);
    }
    return objects;
}

Objects GroundIndex::update(const Level& level, const Looks& looks, const Objects& changed) {
    m_metre = looks.unitsPerMetre();
    std::set<Cell> ofPlatforms;
    for (const ObjectId id : m_grounds.empty() ? Objects() : changed) {
        if (const auto old = m_entries.extract(id)) {
            m_standing.erase({old.mapped().cell, id});
            if (m_platforms.erase({old.mapped().cell, id}) > 0)
                ofPlatforms.insert(old.mapped().cell);
        }
        if (!level.exists(id) || level.isExcluded(id))
            continue;
        const Look& look = looks.of(level.type(id));
        const Vec3 place = glm::floor(level.position(id) / (platformReach * m_metre));
        if (!(look.stands || look.isExposed || look.carries) || !(glm::length(place) < 1e8))
            continue;
        const Cell cell(static_cast<int>(place.x), static_cast<int>(place.z));
        m_entries[id] = {cell, look.stands, look.stands || look.isExposed};
        if (look.stands)
            m_standing.emplace(cell, id);
        if (look.carries) {
            m_platforms.emplace(cell, id);
            ofPlatforms.insert(cell);
        }
    }
    Objects affected;
    for (const Cell& cell : ofPlatforms)
        std::ranges::copy(around(m_standing, cell), std::back_inserter(affected));
    return affected;
}

bool GroundIndex::rests(const Mat4& world) const {
    // Its own up is for what stands on a wall or in a loop.
    const Vec3 ownUp = glm::length(world[1]) > 0 ? glm::normalize(Vec3(world[1])) : worldUp;
    for (const Terrain& ground : m_grounds) {
        for (const Vec3& up : {ownUp, worldUp}) {
            if (ground.hit({originOf(world) + up * groundTolerance * m_metre, -up},
                           2 * groundTolerance * m_metre))
                return true;
        }
    }
    return false;
}

bool GroundIndex::isCarried(const Level& level, ObjectId id, double ground) const {
    const Vec3 position = level.position(id);
    return std::ranges::any_of(around(m_platforms, m_entries.at(id).cell), [&](ObjectId platform) {
        const Vec3 offset = position - level.position(platform);
        const bool isAloft = level.position(platform).y > ground + groundTolerance * m_metre;
        return platform != id && offset.y > -2 * groundTolerance * m_metre &&
               offset.y < platformHeight * m_metre &&
               std::hypot(offset.x, offset.z) < (isAloft ? platformReach : crateReach) * m_metre;
    });
}

std::optional<Vec3> GroundIndex::groundOver(const Level& level, ObjectId id) const {
    if (const auto entry = m_entries.find(id); entry == m_entries.end() || !entry->second.isExposed)
        return std::nullopt;
    const Vec3 position = level.position(id);
    const std::optional<SurfacePoint> above = m_grounds[0].hit({position, worldUp});
    if (!above || !above->isBack || rests(level.world(id)))
        return std::nullopt;
    const double depth = above->position.y - position.y;
    const std::optional<SurfacePoint> below = m_grounds[0].hit({position, -worldUp});
    const bool isInCave =
        below && !below->isBack &&
        depth > std::min(deepestOverCave * m_metre, position.y - below->position.y);
    return isInCave ? std::nullopt : std::optional(above->position);
}

std::optional<Vec3> GroundIndex::groundUnder(const Level& level, ObjectId id) const {
    if (const auto entry = m_entries.find(id); entry == m_entries.end() || !entry->second.stands ||
                                               rests(level.world(id)) || groundOver(level, id))
        return std::nullopt;
    const std::optional<SurfacePoint> below = m_grounds[0].hit({level.position(id), -worldUp});
    if (!below || isCarried(level, id, below->position.y))
        return std::nullopt;
    return below->position;
}

} // namespace setpiece
