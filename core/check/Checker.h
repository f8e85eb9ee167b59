#pragma once

#include "core/check/GroundIndex.h"
#include "core/check/PathIndex.h"
#include "core/check/Rule.h"
#include "core/check/TwinIndex.h"

#include <map>
#include <unordered_map>

namespace setpiece {

/// A level's problems, kept current at a cost that follows the size of each change.
class Checker {
public:
    void checkAll(const Level& level, std::shared_ptr<const Template> types);
    /// Paths are checked as the built-in looks describe them, until this gives others.
    void useLooks(const Level& level, const Looks& looks);
    /// Objects are checked against this scenery from now on. Either may be null, or both.
    void useGround(const Level& level, const std::shared_ptr<const Terrain>& terrain,
                   const std::shared_ptr<const Terrain>& collision);
    /// Returns whether any problem came, went or changed its wording.
    bool update(const Level& level, const Report& report);

    /// In file order. The pointers last until an update returns true.
    [[nodiscard]] std::vector<const Problem*> problems(const Level& level) const;

private:
    std::shared_ptr<const Template> m_types;
    TwinIndex m_twins;
    /// Null until it is needed.
    std::unique_ptr<PathIndex> m_paths;
    /// Null without scenery.
    std::unique_ptr<GroundIndex> m_ground;
    std::unordered_map<ObjectId, std::vector<Problem>> m_ofObjects;
    std::map<LayerId, std::vector<Problem>> m_ofLayers;
};

} // namespace setpiece
