#include "core/formats/structs/StructExport.h"

#include "core/formats/structs/CarriedBytes.h"

namespace setpiece::structs {

void StructExport::add(ObjectId id) {
    const SyntaxTree tree = m_values.tree(id);
    const Node notes = tree.root().find(m_notesKey);
    noteExtras(id, tree.root());
    Entry& entry = m_entries[id];
    attempt(id, {}, [&] {
        store(id, tree.root().find("parameters"), notes);
        const Node parent = notes.find("parentTransform");
        if (const Node stored = notes.find("transforms"))
            entry.before = {transformsFrom(stored),
                            parent ? std::optional(transformsFrom(parent)) : std::nullopt,
                            !absentParentIn(notes).isNull()};
    });
}

void StructExport::encodeAlone(ObjectId id) {
    add(id);
    fresh(id, false);
}

const StructExport::Placed& StructExport::placed(ObjectId id) {
    Objects chain;
    for (ObjectId next = id;
         m_entries.contains(next) && !std::exchange(m_entries[next].isDone, true);
         next = parentBeyondGroups(m_level, next))
        chain.push_back(next);
    for (; !chain.empty(); chain.pop_back()) {
        Entry& entry = m_entries[chain.back()];
        entry.placed = place(chain.back(), entry.before);
    }
    return m_entries.at(id).placed;
}

StoredTransforms StructExport::fresh(ObjectId id, bool isChild) {
    const Transform inWorld{m_level.position(id), m_placements.worldRotation(id)};
    const std::optional<StoredTransforms> stored =
        storedTransforms(inWorld, isChild ? m_placements.unscaledLocal(id) : inWorld);
    if (!stored)
        refuse(id, {"position"}, "It is too far out for a float32.");
    return stored.value_or(StoredTransforms());
}

StructExport::Placed StructExport::place(ObjectId id, const std::optional<Remembered>& before) {
    const ObjectId parent = parentBeyondGroups(m_level, id);
    const auto above = m_entries.find(parent);
    loseScale(id);
    const StoredTransforms stored = fresh(id, above != m_entries.end());
    if (above != m_entries.end())
        return {parent, before ? keptForChild(stored, m_placements.unscaledLocal(id),
                                              above->second.placed.transforms, *before)
                               : stored};
    loseParent(id, parent != noObject && m_level.isExcluded(parent)
                       ? "Its parent is excluded"
                       : "Its parent is in another layer");
    const Transform inWorld{m_level.position(id), m_placements.worldRotation(id)};
    return {noObject, before ? keptForRoot(stored, inWorld, *before) : stored};
}

} // namespace setpiece::structs
