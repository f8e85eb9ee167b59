#include "core/edit/Structure.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace setpiece {
namespace {

/// Goes down a layer once, holding back objects until what they need has passed.
class Sweep {
public:
    Sweep(Transaction& edit, LayerId layer, const std::unordered_set<ObjectId>& misplaced)
        : m_edit(edit), m_level(edit.level()), m_layer(layer), m_misplaced(misplaced),
          m_passed(m_level.layer(layer).objects.size()) {}

    /// Objects that need each other, as parent and as source, are never let go and so stay put.
    void run() {
        const Objects& rows = m_level.layer(m_layer).objects;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            Objects ready{rows[row]};
            while (!ready.empty()) {
                const ObjectId id = ready.back();
                ready.pop_back();
                if (const ObjectId needed = blocker(id); needed != noObject) {
                    m_waiting[needed].push_back(id);
                    continue;
                }
                m_passed[m_level.object(id).row] = true;
                if (id != rows[row])
                    m_edit.move(id, m_layer, row + 1 < rows.size() ? rows[row + 1] : noObject);
                if (const auto freed = m_waiting.find(id); freed != m_waiting.end())
                    ready.insert(ready.end(), freed->second.rbegin(), freed->second.rend());
            }
        }
    }

private:
    /// An object that was not asked for only keeps behind what it was behind already.
    [[nodiscard]] ObjectId blocker(ObjectId id) const {
        for (const ObjectId needed : {m_level.parent(id), m_level.source(id)}) {
            if (needed == noObject || m_level.object(needed).layer != m_layer)
                continue;
            const std::uint32_t row = m_level.object(needed).row;
            if (!m_passed[row] && (row < m_level.object(id).row || m_misplaced.contains(id)))
                return needed;
        }
        return noObject;
    }

    Transaction& m_edit;
    const Level& m_level;
    LayerId m_layer;
    const std::unordered_set<ObjectId>& m_misplaced;
    std::vector<bool> m_passed;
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
