#include "core/check/GroundIndex.h"
#include "core/check/Rule.h"
#include "core/edit/Placement.h"
#include "core/model/EffectiveValues.h"

// Objects and the stage's ground. A message has no distance in it, so that it stays the same while
// the object is dragged.
namespace setpiece {
namespace {

void buried(Inspection& in) {
    if (const auto ground = in.ground ? in.ground->groundOver(in.level, in.id) : std::nullopt)
        in.report({"position"}, "It is buried in the ground.").landing = *ground;
}

void floating(Inspection& in) {
    if (const auto ground = in.ground ? in.ground->groundUnder(in.level, in.id) : std::nullopt)
        in.report({"position"}, "It floats, although its type stands on the ground.").landing =
            *ground;
}

void moveToLandings(Transaction& edit, std::span<const Problem> problems) {
    std::map<ObjectId, Vec3> waiting;
    for (const Problem& problem : problems)
        waiting[problem.object] = problem.landing;
    // A parent takes its children along, so they land after it.
    for (bool hasMoved = true; hasMoved && !waiting.empty();) {
        edit.flush();
        Objects objects;
        objects.reserve(waiting.size());
        for (const auto& [id, landing] : waiting)
            objects.push_back(id);
        objects = topmost(edit.level(), objects);
        moveObjectsTo(edit, objects, [&](ObjectId id) { return waiting.at(id); });
        for (const ObjectId id : objects)
            waiting.erase(id);
        hasMoved = !objects.empty();
    }
}

constexpr std::array groundTable{
    Rule{"buried", Severity::Warning, buried, nullptr, "Drop to the ground", moveToLandings},
    Rule{"floating", Severity::Warning, floating, nullptr, "Drop to the ground", moveToLandings},
};

} // namespace

std::span<const Rule> groundRules() {
    return groundTable;
}

} // namespace setpiece
