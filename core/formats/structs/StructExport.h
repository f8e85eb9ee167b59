#pragma once

#include "core/formats/LayerExport.h"
#include "core/formats/structs/StoredTransforms.h"

namespace setpiece::structs {

/// An export to records that have a world and a local transform.
class StructExport : public LayerExport {
protected:
    struct Placed {
        /// `noObject` unless the parent is written too.
        ObjectId parent = noObject;
        StoredTransforms transforms{};
    };

    StructExport(const Level& level, LayerId layer, std::string_view notesKey)
        : LayerExport(level, layer), m_notesKey(notesKey) {}

    /// Names an object that will be written, and has it stored.
    void add(ObjectId id);
    /// All that does not depend on the other objects. Throws an Error for a malformed note.
    virtual void store(ObjectId id, Node parameters, Node notes) = 0;
    /// Once all have been added. Logs what is lost.
    const Placed& placed(ObjectId id);
    /// The parent that the object named when it was read, if that was not in the file.
    static Uuid absentParentIn(Node notes) {
        return idIn(notes.find("absentParent")).value_or(Uuid());
    }

private:
    struct Entry {
        std::optional<Remembered> before;
        bool isDone = false;
        Placed placed;
    };
    void encodeAlone(ObjectId id) override;
    StoredTransforms fresh(ObjectId id, bool isChild);
    Placed place(ObjectId id, const std::optional<Remembered>& before);

    std::string_view m_notesKey;
    std::unordered_map<ObjectId, Entry> m_entries;
};

} // namespace setpiece::structs
