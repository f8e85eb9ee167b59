#pragma once

#include "core/model/Level.h"
#include "core/model/ObjectMap.h"
#include "core/text/TextEditor.h"

#include <unordered_map>

namespace setpiece {

/// One undo step. Toggling it undoes it if it is done, and redoes it if it is undone.
struct Step {
    std::vector<Change> changes;

    Report toggle(Level& level);
};

/// Gathers edits into one Step. If it is destroyed before `commit`, by a refusal for instance,
/// the level is as it was.
class Transaction {
public:
    explicit Transaction(Level& level) : Transaction(level, level.idLimit()) {}
    /// New objects are numbered from `firstFreeId`. No object, and no Step that is kept, may have
    /// that number or a higher one.
    Transaction(Level& level, ObjectId firstFreeId) : m_level(level), m_nextId(firstFreeId) {}
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    /// As of the last `flush`.
    [[nodiscard]] const Level& level() const { return m_level; }
    /// With the edits since the last `flush`.
    [[nodiscard]] const Record& record(ObjectId id) const;
    [[nodiscard]] const Frame& frame(LayerId layer) const;

    void edit(ObjectId id, const std::function<void(TextEditor&)>& work);
    void editFrame(LayerId layer, const std::function<void(TextEditor&)>& work);
    void replace(ObjectId id, RecordPtr record);
    void replaceFrame(LayerId layer, FramePtr frame);
    ObjectId add(LayerId layer, RecordPtr record, ObjectId before = noObject);
    void move(ObjectId id, LayerId layer, ObjectId before);
    void remove(ObjectId id);
    LayerId addLayer(Layer layer, const LayerFile& content);
    /// `name` is a file name, with the extension that the layer has now.
    void renameLayer(LayerId layer, std::string name);
    /// Closes or deletes a layer, with all the objects that it has as of the last `flush`.
    void removeLayer(LayerId layer, Presence presence);

    /// A string that refers to the object, which gets an id if it has none, or to `noObject`.
    Value referenceTo(ObjectId id);
    /// A game file may hold an instance only as long as that has no id of the game's own kind.
    [[nodiscard]] Value freshId(LayerId layer, bool forInstance = false) const;

    /// Applies the edits so far, so that `level` shows them. Refuses to make a cycle.
    void flush();
    /// For content from disk, which is opened whatever is wrong with it.
    void allowCycles() { m_cyclesAllowed = true; }
    Step commit();
    [[nodiscard]] const Report& report() const { return m_report; }

    /// Adds a sentence to the note.
    void remark(std::string_view sentence) { note += concat(note.empty() ? "" : " ", sentence); }

    /// What should be selected afterwards, if that changes.
    std::optional<Objects> selection;
    /// Something that the user should know about the result.
    std::string note;
    struct Copy {
        /// The id that the original has, or had where it was copied from.
        Uuid original;
        ObjectId copy;
    };
    /// In the order in which they were made.
    std::vector<Copy> copies;

private:
    struct Pending {
        ObjectId id;
        /// Null for a removal.
        RecordPtr record;
        LayerId layer;
        ObjectId before = noObject;
        bool placed = false;
    };
    Pending& pending(ObjectId id);
    [[nodiscard]] const Pending* findPending(ObjectId id) const;
    [[nodiscard]] ObjectId stayingAnchor(ObjectId before,
                                         std::unordered_map<ObjectId, ObjectId>& known) const;
    Change::LayerState& layerState(LayerId layer);
    void prepareForObjects(LayerId layer);

    Level& m_level;
    LargeVector<Pending> m_pending;
    /// Places in `m_pending`, counted from 1.
    ObjectMap<std::uint32_t, 0> m_pendingIndex;
    std::vector<Change::LayerState> m_layers;
    std::vector<LayerId> m_prepared;
    ObjectId m_nextId;
    bool m_cyclesAllowed = false;
    Step m_step;
    Report m_report;
};

/// An editor on an object's text that follows its file's style and the specification's key order.
TextEditor editorFor(const Record& record, const Frame& frame);

} // namespace setpiece
