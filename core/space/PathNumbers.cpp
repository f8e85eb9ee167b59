#include "core/space/PathNumbers.h"

#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"
#include "core/model/ObjectMap.h"
#include "core/space/Described.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace setpiece {
namespace {

using Renamings = std::multimap<std::string, std::string>;

const Value& pathLookOf(const Level& level, const Looks& looks, ObjectId id) {
    return looks.of(level.type(id)).path;
}

std::optional<std::int64_t> numberOf(const Level& level, const Looks& looks, ObjectId id) {
    const Value& look = pathLookOf(level, looks, id);
    if (!look.find("number"))
        return std::nullopt;
    constexpr double largest = 1e15;
    const Described described(level, id, look);
    const double number = described.parameter("number").asDouble(largest);
    return std::abs(number) < largest && number == std::floor(number)
               ? std::optional(static_cast<std::int64_t>(number))
               : std::nullopt;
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

} // namespace

void renumberCopiedPaths(Transaction& edit, const Looks& looks, const Objects& originals) {
    edit.flush();
    const Level& level = edit.level();
    Objects copies = withDescendants(level, edit.selection.value_or(Objects()));
    const ObjectSet isOriginal(withDescendants(level, originals));
    std::erase_if(copies, [&](ObjectId id) { return isOriginal.contains(id); });
    std::vector<std::pair<ObjectId, std::int64_t>> paths;
    for (const ObjectId id : copies) {
        if (const auto number = numberOf(level, looks, id))
            paths.emplace_back(id, *number);
    }
    if (paths.empty())
        return;
    std::set<std::int64_t> taken;
    const ObjectSet isCopy(copies);
    for (const ObjectId id : level.allObjects()) {
        if (const auto number = isCopy.contains(id) ? std::nullopt : numberOf(level, looks, id))
            taken.insert(*number);
    }
    std::erase_if(paths, [&](const auto& path) { return taken.insert(path.second).second; });
    Renamings renamings;
    std::int64_t next = *taken.rbegin();
    for (const auto& [id, number] : paths) {
        const Described described(level, id, pathLookOf(level, looks, id));
        const Value& prefix = described.setting("namePrefix");
        if (++next; prefix.is(Kind::String))
            renamings.emplace(concat(prefix.text(), number), concat(prefix.text(), next));
        setValue(edit, {{id}}, described.pathOf("number"), Value::integer(next));
    }
    edit.flush();
    for (const ObjectId id : renamings.empty() ? Objects() : copies)
        followRenamings(edit, id, renamings);
}

} // namespace setpiece
