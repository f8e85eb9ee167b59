#include "core/edit/Structure.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace setpiece {
namespace {

/// Goes down a layer once, holding back objects until what they need has passed. It visits only
/// those that may have to wait, and what they wait for.
class Sweep {
public:
    Sweep(Transaction& edit, LayerId layer, const std::unordered_set<ObjectId>& misplaced)
        : m_edit(edit), m_level(edit.level()), m_layer(layer), m_misplaced(misplaced) {}

    /// Objects that need each other, as parent and as source, are never let go and so stay put.
    void run() {
        const Objects& rows = m_level.layer(m_layer).objects;
        for (const ObjectId reached : involved()) {
            const std::size_t next = m_level.object(reached).row + std::size_t{1};
            Objects ready{reached};
            while (!ready.empty()) {
                const ObjectId id = ready.back();
                ready.pop_back();
                if (const ObjectId needed = blocker(id); needed != noObject) {
                    m_waiting[needed].push_back(id);
                    continue;
                }
                m_passed.insert(id);
                if (id != reached)
                    m_edit.move(id, m_layer, next < rows.size() ? rows[next] : noObject);
                if (const auto freed = m_waiting.find(id); freed != m_waiting.end())
                    ready.insert(ready.end(), freed->second.rbegin(), freed->second.rend());
            }
        }
    }

private:
    /// In file order.
    Objects involved() {
        Objects all;
        const auto add = [&](ObjectId id) {
            if (id != noObject && m_level.object(id).layer == m_layer && m_involved.insert(id))
                all.push_back(id);
        };
        std::ranges::for_each(m_misplaced, add);
        for (std::size_t i = 0; i < all.size(); ++i) { // NOLINT(modernize-loop-convert): it grows
            std::ranges::for_each(m_level.object(all[i]).children, add);
            std::ranges::for_each(m_level.object(all[i]).instances, add);
        }
        for (const ObjectId id : Objects(all)) {
            add(m_level.parent(id));
            add(m_level.source(id));
        }
        m_level.sortInFileOrder(all);
        return all;
    }

    /// An object that was not asked for only keeps behind what it was behind already.
    [[nodiscard]] ObjectId blocker(ObjectId id) const {
        for (const ObjectId needed : {m_level.parent(id), m_level.source(id)}) {
            if (!m_involved.contains(needed))
                continue;
            const std::uint32_t row = m_level.object(needed).row;
            if (!m_passed.contains(needed) &&
                (row < m_level.object(id).row || m_misplaced.contains(id)))
                return needed;
        }
        return noObject;
    }

    Transaction& m_edit;
    const Level& m_level;
    LayerId m_layer;
    const std::unordered_set<ObjectId>& m_misplaced;
    ObjectSet m_involved;
    ObjectSet m_passed;
    std::unordered_map<ObjectId, Objects> m_waiting;
};

} // namespace

void placeAfterDependencies(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    std::map<LayerId, std::unordered_set<ObjectId>> misplaced;
    for (const ObjectId id : objects) {
        const Object& object = level.object(id);
        for (const ObjectId needed : {level.parent(id), level.source(id)}) {
            if (needed != noObject && level.object(needed).layer == object.layer &&
                level.object(needed).row > object.row)
                misplaced[object.layer].insert(id);
        }
    }
    for (const auto& [layer, inLayer] : misplaced)
        Sweep(edit, layer, inLayer).run();
    edit.flush();
}

} // namespace setpiece
