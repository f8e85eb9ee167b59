#pragma once

#include "core/model/IdIndex.h"
#include "core/model/Level.h"
#include "core/model/NameIndex.h"

namespace setpiece {

/// Keeps the derived half of every Object true: sources, parents, inherited values and world
/// transforms. Opening a level and dragging one object take the same path, whose cost follows the
/// number of objects affected. Nothing here recurses.
class Graph {
public:
    void reserve(std::size_t objects) { m_holders.reserve(objects); }
    /// Notes that an object's record changes. Either may be null.
    void exchange(ObjectId object, const Record* before, const Record* after);
    /// Works through the exchanges noted since the last call.
    void resolve(LargeVector<Object>& objects, Report& report);

    [[nodiscard]] ObjectId find(const LargeVector<Object>& objects, const Uuid& id,
                                LayerId from) const;
    [[nodiscard]] const IdIndex& holders() const { return m_holders; }
    [[nodiscard]] const IdIndex& referrers() const { return m_referrers; }
    const NameIndex& names(const LargeVector<Object>& objects);

private:
    struct Relation;
    void affect(ObjectId object);
    void settleIds(LargeVector<Object>& objects);
    void relink(LargeVector<Object>& objects, const Relation& relation, Report& report,
                const std::function<Uuid(ObjectId)>& wantedId);
    template <class Compute>
    void propagate(LargeVector<Object>& objects, const Relation& relation, Report& report,
                   Compute compute);

    IdIndex m_holders;
    IdIndex m_referrers;
    std::optional<NameIndex> m_names;
    LargeVector<Uuid> m_changedIds;
    /// Objects that gave up their id.
    Objects m_renamed;
    Objects m_affected;
    enum class Mark : std::uint8_t { None, Waiting, OnPath, Done };
    std::vector<Mark> m_marks;
};

Transform effectiveTransform(const LargeVector<Object>& objects, ObjectId id);

} // namespace setpiece
