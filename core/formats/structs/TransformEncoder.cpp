#include "core/formats/structs/TransformEncoder.h"

namespace setpiece::structs {

const TransformEncoder::Placed& TransformEncoder::placed(ObjectId id) {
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

StoredTransforms TransformEncoder::fresh(ObjectId id, bool isChild) {
    const Transform inWorld{m_level.position(id), m_placements.worldRotation(id)};
    const std::optional<StoredTransforms> stored =
        storedTransforms(inWorld, isChild ? m_placements.unscaledLocal(id) : inWorld);
    if (!stored)
        m_log.refuse(id, {"position"}, "It is too far out for a float32.");
    return stored.value_or(StoredTransforms());
}

TransformEncoder::Placed TransformEncoder::place(ObjectId id,
                                                 const std::optional<Remembered>& before) {
    const ObjectId parent = parentBeyondGroups(m_level, id);
    const auto above = m_entries.find(parent);
    m_log.loseScale(id, m_placements.isMirrored(id));
    const StoredTransforms stored = fresh(id, above != m_entries.end());
    if (above != m_entries.end())
        return {parent, before ? keptForChild(stored, m_placements.unscaledLocal(id),
                                              above->second.placed.transforms, *before)
                               : stored};
    m_log.loseParent(id, parent != noObject && m_level.isExcluded(parent)
                             ? "Its parent is excluded"
                             : "Its parent is in another layer");
    const Transform inWorld{m_level.position(id), m_placements.worldRotation(id)};
    return {noObject, before ? keptForRoot(stored, inWorld, *before) : stored};
}

} // namespace setpiece::structs
