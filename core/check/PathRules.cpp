#include "core/check/PathIndex.h"
#include "core/check/Rule.h"

// Paths and their nodes, as the looks describe them.
namespace setpiece {
namespace {

bool isNodeInGame(const Inspection& in) {
    return in.paths && in.paths->isNodeType(in.level.type(in.id)) && !in.level.isExcluded(in.id);
}

void nodeInNoPath(Inspection& in) {
    if (isNodeInGame(in) && in.paths->pathsThrough(in.level, in.id).empty())
        in.report({}, "No path in an open layer lists this node.");
}

void nodeInTwoPaths(Inspection& in) {
    if (!isNodeInGame(in))
        return;
    Objects paths = in.paths->pathsThrough(in.level, in.id);
    std::erase_if(paths, [&](ObjectId path) { return in.level.isExcluded(path); });
    if (paths.size() > 1)
        in.report({}, concat("Both ", mention(in.level.label(paths[0])), " and ",
                             mention(in.level.label(paths[1])),
                             " list this node, so moving one bends the other."));
}

void repeatedPathNumber(Inspection& in) {
    if (const ObjectId first = in.paths ? in.paths->earlierWithSameNumber(in.id) : noObject;
        first != noObject)
        in.report({"parameters"},
                  concat("Its number is also that of ", mention(in.level.label(first)),
                         ", so objects that name it may follow the wrong one."));
}

constexpr std::array pathTable{
    Rule{"node-in-no-path", Severity::Warning, nodeInNoPath},
    Rule{"node-in-two-paths", Severity::Warning, nodeInTwoPaths},
    Rule{"repeated-path-number", Severity::Warning, repeatedPathNumber},
};

} // namespace

std::span<const Rule> pathRules() {
    return pathTable;
}

} // namespace setpiece
