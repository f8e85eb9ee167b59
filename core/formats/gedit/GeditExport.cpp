#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/gedit/StoredObject.h"
#include "core/formats/structs/ParameterEncoder.h"
#include "core/formats/structs/StructExport.h"

#include <unordered_set>

namespace setpiece {
namespace {

using namespace gedit;

class Exporter final : public StructExport {
public:
    Exporter(const Level& level, LayerId layer, const FormatOptions& options)
        : StructExport(level, layer, notesKey), m_isPacked(options.layout == StructLayout::Packed),
          m_encoder(level, templateIn(options, GeditFormat()), abiOf(options.layout), *this) {}

private:
    std::string encode(const Objects& objects, std::string_view previous) override {
        m_madeUp = madeUpIds(m_level, m_layer);
        std::unordered_map<ObjectId, Uuid> ids;
        for (const ObjectId id : objects) {
            add(id);
            StoredObject& stored = m_stored.back();
            if (!m_level.provider(id, Property::Name).has(Property::Name))
                stored.name = nextName(stored.type, objects);
            ids[id] = stored.id = idOf(id);
        }
        for (std::size_t row = 0; row < objects.size(); ++row) {
            const Placed& where = placed(objects[row]);
            m_stored[row].transforms = where.transforms;
            if (where.parent != noObject)
                m_stored[row].parentId = ids[where.parent];
        }
        if (m_hasUnread && m_isPacked != (m_fileNotes.find("layout").asString() == "packed"))
            warn(noObject, {},
                 "Parameters that are carried as bytes stay in the layout that they were read "
                 "in, which is not the one that is written.");
        return m_result.failed() ? "" : writeObjects(m_stored, previous);
    }

    void store(ObjectId id, Node parameters, Node notes) override {
        m_hasUnread |= static_cast<bool>(parameters.find(undecodedKey));
        if (m_level.source(id) != noObject)
            loseQuietly();
        if (notes.find("zeroId").asBool())
            m_madeUp[id] = {};
        StoredObject& stored = m_stored.emplace_back();
        stored.name = storedText(id, {"name"}, m_level.name(id), notes.find("name"));
        stored.type = storedText(id, {"type"}, m_level.type(id), notes.find("type"));
        stored.parentId = absentParentIn(notes);
        stored.tags = m_encoder.tags(id, parameters, notes, m_tagLength);
        stored.block = m_encoder.block(id, parameters, notes);
    }

    /// Names unnamed objects Ring0, Ring1, ..., passing over the names that `others` have.
    std::string nextName(const std::string& type, const Objects& others) {
        if (m_nameCounters.empty()) {
            for (const ObjectId id : others)
                m_takenNames.insert(m_level.name(id));
        }
        std::size_t& counter = m_nameCounters[type];
        while (m_takenNames.contains(concat(type, counter)))
            ++counter;
        return concat(type, counter++);
    }

    Uuid idOf(ObjectId id) {
        const Uuid& own = m_level.record(id).id;
        if (own.isNull())
            return m_madeUp.at(id);
        if (const ObjectId first = m_level.find(own, m_layer); first != id)
            warn(id, {"id"},
                 concat("It has the same id as ", mention(m_level.label(first)),
                        ", so links cannot tell them apart."));
        return own;
    }

    bool m_isPacked;
    Node m_fileNotes = root().find(notesKey);
    std::uint64_t m_tagLength = m_fileNotes.find("tagLength").asDouble(1) == 0 ? 0 : rangeSize;
    ParameterEncoder m_encoder;
    std::vector<StoredObject> m_stored;
    /// For objects without an id. Null for one that was read with an id of all zeros.
    std::unordered_map<ObjectId, Uuid> m_madeUp;
    std::unordered_set<std::string_view> m_takenNames;
    std::unordered_map<std::string, std::size_t> m_nameCounters;
    bool m_hasUnread = false;
};

} // namespace

std::unique_ptr<LayerExport> GeditFormat::exporter(const Level& level, LayerId layer,
                                                   const FormatOptions& options) const {
    return std::make_unique<Exporter>(level, layer, options);
}

} // namespace setpiece
