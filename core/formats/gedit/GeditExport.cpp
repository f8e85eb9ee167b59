#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/Placements.h"
#include "core/formats/gedit/CarriedBytes.h"
#include "core/formats/gedit/GeditNotes.h"
#include "core/formats/gedit/ParameterEncoder.h"

#include <algorithm>
#include <unordered_set>

namespace setpiece::gedit {
namespace {

/// Names unnamed objects Ring0, Ring1, ..., passing over the names that others have.
class NameMaker {
public:
    NameMaker(const Level& level, const Objects& objects) : m_level(level), m_objects(objects) {}

    std::string next(const std::string& type) {
        if (m_counters.empty()) {
            for (const ObjectId id : m_objects)
                m_taken.insert(m_level.name(id));
        }
        std::size_t& counter = m_counters[type];
        while (m_taken.contains(concat(type, counter)))
            ++counter;
        return concat(type, counter++);
    }

private:
    const Level& m_level;
    const Objects& m_objects;
    std::unordered_set<std::string_view> m_taken;
    std::unordered_map<std::string, std::size_t> m_counters;
};

class Exporter {
public:
    Exporter(const Level& level, LayerId layer, const FormatOptions& options)
        : m_level(level), m_layer(layer), m_layout(options.layout),
          m_fileNotes(FileNotes::from(level.layer(layer).frame->root().find(notesKey))),
          m_encoder(level, options, m_log) {}

    Exported write(std::string_view previous) {
        const Objects objects = m_log.objectsToWrite(m_layer);
        NameMaker names(m_level, objects);
        const std::unordered_map<ObjectId, Uuid> madeUp = madeUpIds(m_level, m_layer);
        for (const ObjectId id : objects) {
            m_rows[id] = m_stored.size();
            const ObjectNotes notes = storeValues(id);
            StoredObject& stored = m_stored.back();
            if (!m_level.provider(id, Property::Name).has(Property::Name))
                stored.name = names.next(stored.type);
            stored.id = idOf(id, notes.hasZeroId, madeUp);
            stored.parentId = notes.absentParent;
            m_remembered.push_back(notes.transforms);
        }
        placeParentsFirst(objects);
        if (m_hasUnread && m_layout != m_fileNotes.layout)
            m_log.warn(
                noObject, {},
                "Parameters that are carried as bytes stay in the layout that they were read "
                "in, which is not the one that is written.");
        if (!m_result.failed())
            m_result.bytes = writeObjects(m_stored, previous);
        return std::move(m_result);
    }

    std::vector<Notice> inspect(ObjectId id) {
        if (m_log.isSound(id)) {
            storeValues(id);
            freshTransforms(id, false);
        }
        return std::move(m_result.notices);
    }

private:
    /// Appends to `m_stored` all that does not depend on the other objects.
    ObjectNotes storeValues(ObjectId id) {
        const SyntaxTree tree = m_values.tree(id);
        const Node parameters = tree.root().find("parameters");
        m_log.noteExtras(id, tree.root());
        m_hasUnread |= static_cast<bool>(parameters.find(undecodedKey));
        if (m_level.source(id) != noObject)
            m_log.loseQuietly();
        StoredObject& stored = m_stored.emplace_back();
        try {
            ObjectNotes notes = ObjectNotes::from(tree.root().find(notesKey));
            stored.name = textOf(id, "name", m_level.name(id), notes.name);
            stored.type = textOf(id, "type", m_level.type(id), notes.type);
            stored.tags =
                m_encoder.tags(id, parameters, std::move(notes.tags), m_fileNotes.tagLength);
            stored.block =
                m_encoder.block(id, parameters, tree.root().find(notesKey).find("source"));
            return notes;
        } catch (const Error& error) {
            m_log.refuse(id, {}, error.what());
            return {};
        }
    }

    std::string textOf(ObjectId id, const char* key, const std::string& text,
                       const std::string& noted) {
        if (validUtf8Length(text) != text.size())
            m_log.refuse(id, {key}, "A zero byte or half a surrogate pair cannot be stored.");
        return readableText(noted) == text ? noted : text;
    }

    Uuid idOf(ObjectId id, bool hadZeroId, const std::unordered_map<ObjectId, Uuid>& madeUp) {
        const Uuid& own = m_level.record(id).id;
        if (own.isNull())
            return hadZeroId ? own : madeUp.at(id);
        if (const ObjectId first = m_level.find(own, m_layer); first != id)
            m_log.warn(id, {"id"},
                       concat("It has the same id as ", mention(m_level.label(first)),
                              ", so links cannot tell them apart."));
        return own;
    }

    void placeParentsFirst(const Objects& objects) {
        std::unordered_set<ObjectId> placed;
        Objects chain;
        for (ObjectId id : objects) {
            for (; m_rows.contains(id) && placed.insert(id).second;
                 id = parentBeyondGroups(m_level, id))
                chain.push_back(id);
            for (; !chain.empty(); chain.pop_back())
                place(chain.back());
        }
    }

    StoredTransforms freshTransforms(ObjectId id, bool isChild) {
        const Transform world{m_level.position(id), m_placements.worldRotation(id)};
        const std::optional<StoredTransforms> fresh =
            storedTransforms(world, isChild ? m_placements.unscaledLocal(id) : world);
        if (!fresh)
            m_log.refuse(id, {"position"}, "It is too far out for a float32.");
        return fresh.value_or(StoredTransforms());
    }

    void place(ObjectId id) {
        StoredObject& stored = m_stored[m_rows[id]];
        std::optional<Remembered>& before = m_remembered[m_rows[id]];
        const ObjectId parent = parentBeyondGroups(m_level, id);
        const bool isChild = m_rows.contains(parent);
        m_log.loseScale(id, m_placements.isMirrored(id));
        stored.transforms = freshTransforms(id, isChild);
        if (isChild) {
            const StoredObject& above = m_stored[m_rows[parent]];
            stored.parentId = above.id;
            if (before)
                stored.transforms = keptForChild(stored.transforms, m_placements.unscaledLocal(id),
                                                 above.transforms, *before);
            return;
        }
        m_log.loseParent(id, parent != noObject && m_level.isExcluded(parent)
                                 ? "Its parent is excluded"
                                 : "Its parent is in another layer");
        if (before) {
            before->wasOrphan = !stored.parentId.isNull();
            stored.transforms = keptForRoot(
                stored.transforms, {m_level.position(id), m_placements.worldRotation(id)}, *before);
        }
    }

    const Level& m_level;
    LayerId m_layer;
    StructLayout m_layout;
    FileNotes m_fileNotes;
    EffectiveValues m_values{m_level};
    Placements m_placements{m_level};
    Exported m_result;
    ExportLog m_log{m_level, m_result};
    ParameterEncoder m_encoder;
    std::vector<StoredObject> m_stored;
    std::vector<std::optional<Remembered>> m_remembered;
    std::unordered_map<ObjectId, std::size_t> m_rows;
    bool m_hasUnread = false;
};

} // namespace
} // namespace setpiece::gedit

namespace setpiece {

Exported GeditFormat::write(const Level& level, LayerId layer, const FormatOptions& options,
                            std::string_view previous) const {
    return gedit::Exporter(level, layer, options).write(previous);
}

std::vector<Notice> GeditFormat::inspect(const Level& level, ObjectId id,
                                         const FormatOptions& options) const {
    return gedit::Exporter(level, level.object(id).layer, options).inspect(id);
}

} // namespace setpiece
