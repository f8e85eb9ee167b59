#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/Carried.h"
#include "core/formats/gedit/GeditNotes.h"
#include "core/formats/structs/ParameterEncoder.h"
#include "core/formats/structs/StructNotes.h"
#include "core/formats/structs/TransformEncoder.h"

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
          m_encoder(level, templateIn(options, GeditFormat()), abiOf(options.layout), m_log) {}

    Exported write(std::string_view previous) {
        const Objects objects = m_log.objectsToWrite(m_layer);
        NameMaker names(m_level, objects);
        const std::unordered_map<ObjectId, Uuid> madeUp = madeUpIds(m_level, m_layer);
        std::unordered_map<ObjectId, Uuid> ids;
        for (const ObjectId id : objects) {
            const bool hadZeroId = storeValues(id);
            StoredObject& stored = m_stored.back();
            if (!m_level.provider(id, Property::Name).has(Property::Name))
                stored.name = names.next(stored.type);
            ids[id] = stored.id = idOf(id, hadZeroId, madeUp);
        }
        for (std::size_t row = 0; row < objects.size(); ++row) {
            const TransformEncoder::Placed& placed = m_transforms.placed(objects[row]);
            m_stored[row].transforms = placed.transforms;
            if (placed.parent != noObject)
                m_stored[row].parentId = ids[placed.parent];
        }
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
            m_transforms.inspect(id);
        }
        return std::move(m_result.notices);
    }

private:
    /// Appends to `m_stored` all that does not depend on the other objects. Returns whether its
    /// id was all zeros.
    bool storeValues(ObjectId id) {
        const SyntaxTree tree = m_values.tree(id);
        const Node parameters = tree.root().find("parameters");
        m_log.noteExtras(id, tree.root());
        m_hasUnread |= static_cast<bool>(parameters.find(undecodedKey));
        if (m_level.source(id) != noObject)
            m_log.loseQuietly();
        StoredObject& stored = m_stored.emplace_back();
        const Node noted = tree.root().find(notesKey);
        m_transforms.add(id, {});
        try {
            StructNotes notes = StructNotes::from(noted);
            const Node name = noted.find("name");
            stored.name =
                m_log.storedText(id, {"name"}, m_level.name(id), name ? textFrom(name) : "");
            stored.type = m_log.storedText(id, {"type"}, m_level.type(id), notes.type);
            stored.parentId = notes.absentParent;
            stored.tags =
                m_encoder.tags(id, parameters, std::move(notes.tags), m_fileNotes.tagLength);
            stored.block = m_encoder.block(id, parameters, noted.find("source"));
            m_transforms.add(id, notes.transforms);
        } catch (const Error& error) {
            m_log.refuse(id, {}, error.what());
        }
        return noted.find("zeroId").asBool();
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

    const Level& m_level;
    LayerId m_layer;
    StructLayout m_layout;
    FileNotes m_fileNotes;
    EffectiveValues m_values{m_level};
    Exported m_result;
    ExportLog m_log{m_level, m_result};
    ParameterEncoder m_encoder;
    std::vector<StoredObject> m_stored;
    TransformEncoder m_transforms{m_level, m_log};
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
