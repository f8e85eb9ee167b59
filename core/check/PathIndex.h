#pragma once

#include "core/model/Level.h"
#include "core/types/Looks.h"

#include <set>
#include <unordered_map>

namespace setpiece {

/// Which paths list each node, and which have each number.
class PathIndex {
public:
    explicit PathIndex(Looks looks = {});

    /// Returns what else is affected: the nodes of those paths, and the paths that share or shared
    /// a number.
    Objects update(const Level& level, const Objects& changed);

    [[nodiscard]] const Looks& looks() const { return m_looks; }
    [[nodiscard]] bool isNodeType(const std::string& type) const {
        return m_nodeTypes.contains(type);
    }
    /// In file order.
    [[nodiscard]] Objects pathsThrough(const Level& level, ObjectId node) const;
    /// The first path in the game that has this one's number, unless that is this one.
    [[nodiscard]] ObjectId earlierWithSameNumber(ObjectId path) const;

private:
    struct Path {
        Objects nodes;
        /// 0 for none, as in the games' own levels, and for an excluded path.
        std::int64_t number = 0;
    };

    /// A copy, since looks are not for several threads.
    Looks m_looks;
    std::set<std::string> m_nodeTypes;
    std::unordered_map<ObjectId, Path> m_paths;
    std::vector<bool> m_wasEverPath;
    std::unordered_multimap<ObjectId, ObjectId> m_pathsOfNodes;
    /// Each list is in file order.
    std::unordered_map<std::int64_t, Objects> m_pathsOfNumbers;
};

} // namespace setpiece
