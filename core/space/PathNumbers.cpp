#include "core/space/PathNumbers.h"

#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"
#include "core/model/ObjectMap.h"
#include "core/space/Described.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace setpiece {
namespace {

using Renamings = std::multimap<std::string, std::string>;

std::optional<std::int64_t> numberOf(const Level& level, const Looks& looks, ObjectId id) {
    return pathNumberOf(level, id, looks.of(level.type(id)));
}

void followRenamings(Transaction& edit, ObjectId id, const Renamings& renamings) {
    std::vector<std::pair<ValuePath, std::string>> changes;
    const SyntaxTree tree = EffectiveValues(edit.level()).tree(id);
    ValuePath path{"parameters"};
    tree.root().find("parameters").walk(path, [&](Node value, const ValuePath& at) {
        if (value.is(Kind::String) && renamings.count(value.asString()) == 1)
            changes.emplace_back(at, renamings.find(value.asString())->second);
    });
    for (const auto& [at, name] : changes)
        setValue(edit, {{id}}, at, Value::string(name));
}

/// The copies that were made together, with their descendants.
std::vector<Objects> roundsOfCopies(const Level& level, Objects selected,
                                    const Objects& originals) {
    const ObjectSet isOriginal(withDescendants(level, originals));
    std::erase_if(selected, [&](ObjectId id) { return isOriginal.contains(id); });
    const std::size_t size = originals.empty() ? selected.size() : topmost(level, originals).size();
    std::vector<Objects> rounds;
    for (std::size_t i = 0; i < selected.size(); ++i)
        (i % size == 0 ? rounds.emplace_back() : rounds.back()).push_back(selected[i]);
    for (Objects& round : rounds)
        round = withDescendants(level, round);
    return rounds;
}

struct CopiedPath {
    ObjectId id;
    std::int64_t number;
    std::size_t round;
};

} // namespace

std::optional<std::int64_t> pathNumberOf(const Level& level, ObjectId id, const Look& look) {
    if (!look.path.find("number"))
        return std::nullopt;
    constexpr double largest = 1e15;
    const Described described(level, id, look.path);
    const double number = described.parameter("number").asDouble(largest);
    return std::abs(number) < largest && number == std::floor(number)
               ? std::optional(static_cast<std::int64_t>(number))
               : std::nullopt;
}

std::int64_t freePathNumber(const Level& level, const Looks& looks) {
    std::int64_t highest = 0;
    for (const ObjectId id : level.allObjects())
        highest = std::max(highest, numberOf(level, looks, id).value_or(0));
    return highest + 1;
}

void renumberCopiedPaths(Transaction& edit, const Looks& looks, const Objects& originals) {
    edit.flush();
    const Level& level = edit.level();
    const auto rounds = roundsOfCopies(level, edit.selection.value_or(Objects()), originals);
    std::vector<CopiedPath> paths;
    ObjectSet isCopiedPath;
    for (std::size_t round = 0; round < rounds.size(); ++round) {
        for (const ObjectId id : rounds[round]) {
            if (const auto number = numberOf(level, looks, id); number && isCopiedPath.insert(id))
                paths.push_back({id, *number, round});
        }
    }
    if (paths.empty())
        return;
    std::set<std::int64_t> taken;
    for (const ObjectId id : level.allObjects()) {
        if (const auto number =
                isCopiedPath.contains(id) ? std::nullopt : numberOf(level, looks, id))
            taken.insert(*number);
    }
    std::erase_if(paths, [&](const CopiedPath& path) { return taken.insert(path.number).second; });
    std::map<std::size_t, Renamings> renamingsByRound;
    std::int64_t next = *taken.rbegin();
    for (const auto& [id, number, round] : paths) {
        const Described described(level, id, looks.of(level.type(id)).path);
        const Value& prefix = described.setting("namePrefix");
        if (++next; prefix.is(Kind::String))
            renamingsByRound[round].emplace(concat(prefix.text(), number),
                                            concat(prefix.text(), next));
        setValue(edit, {{id}}, described.pathOf("number"), Value::integer(next));
    }
    edit.flush();
    for (const auto& [round, renamings] : renamingsByRound) {
        for (const ObjectId id : rounds[round])
            followRenamings(edit, id, renamings);
    }
}

} // namespace setpiece
