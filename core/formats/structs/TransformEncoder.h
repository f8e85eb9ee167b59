#pragma once

#include "core/formats/ExportLog.h"
#include "core/formats/Placements.h"
#include "core/formats/structs/StoredTransforms.h"

namespace setpiece::structs {

/// Works out the world and local transforms that are stored for objects, and logs what is lost.
class TransformEncoder {
public:
    struct Placed {
        /// `noObject` unless the parent is written too.
        ObjectId parent = noObject;
        StoredTransforms transforms{};
    };

    TransformEncoder(const Level& level, ExportLog& log) : m_level(level), m_log(log) {}

    /// Names an object that will be written, and what it had when it was read.
    void add(ObjectId id, const std::optional<Remembered>& before) { m_entries[id] = {before}; }
    /// Once all have been added.
    const Placed& placed(ObjectId id);
    /// Only refuses what cannot be stored.
    void inspect(ObjectId id) { fresh(id, false); }

private:
    struct Entry {
        std::optional<Remembered> before;
        bool isDone = false;
        Placed placed;
    };
    StoredTransforms fresh(ObjectId id, bool isChild);
    Placed place(ObjectId id, const std::optional<Remembered>& before);

    const Level& m_level;
    ExportLog& m_log;
    Placements m_placements{m_level};
    std::unordered_map<ObjectId, Entry> m_entries;
};

} // namespace setpiece::structs
