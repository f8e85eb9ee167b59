#pragma once

#include "core/model/Change.h"

#include <QHash>
#include <QVarLengthArray>

namespace setpiece {

/// From an id to the objects filed under it. Removals take effect in `settle`, all at once, so
/// that taking many objects from one long list stays linear.
class IdIndex {
public:
    void reserve(std::size_t count) { m_lists.reserve(static_cast<qsizetype>(count)); }
    /// Returns how many are filed under `id` now.
    std::size_t add(const Uuid& id, ObjectId object);
    /// Takes back one `add`.
    void remove(const Uuid& id, ObjectId object) { m_leaving.emplace_back(id, object); }
    void settle();
    void sort(const Uuid& id, const std::function<bool(ObjectId, ObjectId)>& before);
    [[nodiscard]] std::span<const ObjectId> at(const Uuid& id) const;

private:
    QHash<Uuid, QVarLengthArray<ObjectId, 2>> m_lists;
    std::vector<std::pair<Uuid, ObjectId>> m_leaving;
};

} // namespace setpiece
