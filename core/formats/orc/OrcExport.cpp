#include "core/formats/orc/OrcFormat.h"

#include "core/binary/Bytes.h"
#include "core/formats/Carried.h"
#include "core/formats/orc/OrcFile.h"
#include "core/formats/structs/ParameterEncoder.h"
#include "core/formats/structs/StructNotes.h"
#include "core/formats/structs/TransformEncoder.h"
#include "core/text/Number.h"

#include <algorithm>
#include <map>

namespace setpiece::orc {
namespace {

std::string usualRanges() {
    std::string bytes;
    for (const float range : {1000.0F, 1200.0F})
        appendInteger(bytes, std::bit_cast<std::uint32_t>(range), 4);
    return bytes;
}

std::uint32_t numberNoted(Node note, std::uint32_t highest) {
    const auto number = note.is(Kind::Number) ? toUint64(note.source()) : std::nullopt;
    if (note && (!number || *number > highest))
        throw changedByHand();
    return static_cast<std::uint32_t>(number.value_or(0));
}

/// Each object that is written in full, and then its copies.
Objects withCopiesGathered(Objects objects, const Level& level, const NumberedIds& ids) {
    std::ranges::stable_sort(objects, {}, [&](ObjectId id) {
        return std::pair(level.object(ids.ownerOf(id)).row, ids.ownerOf(id) != id);
    });
    return objects;
}

class Exporter {
public:
    /// `ids` is needed only for a whole layer.
    Exporter(const Level& level, const FormatOptions& options, const NumberedIds* ids)
        : m_level(level), m_types(templateIn(options, OrcFormat())), m_ids(ids) {}

    Exported write(LayerId layer, std::string_view previous) {
        const Objects objects = withCopiesGathered(m_log.objectsToWrite(layer), m_level, *m_ids);
        for (const ObjectId id : objects) {
            if (!m_level.record(id).name.empty())
                m_log.lose(id, {"name"}, "An .orc file holds no names, so it is left out.");
            m_ids->logLosses(id, m_log);
            storeValues(id, m_ids->ownerOf(id) != id);
        }
        if (m_result.failed())
            return std::move(m_result);
        std::size_t owners = 0;
        for (const ObjectId id : objects) {
            owners += m_ids->ownerOf(id) == id ? 1 : 0;
            StoredObject& stored = m_stored[owners - 1];
            const TransformEncoder::Placed& placed = m_transforms.placed(id);
            stored.placements.push_back(placed.transforms);
            stored.number = m_ids->numberOf(m_ids->ownerOf(id));
            if (placed.parent != noObject)
                stored.parent = m_ids->numberOf(placed.parent);
        }
        for (const std::size_t row : m_withoutChecksum)
            m_stored[row].checksum = checksumOfNew(m_stored[row].type);
        if (m_stored.size() > numbering.highest + 1)
            m_log.refuse(noObject, {}, "An .orc file holds at most 65,536 objects.");
        if (!m_result.failed())
            m_result.bytes = writeObjects(m_stored, previous);
        return std::move(m_result);
    }

    std::vector<Notice> inspect(ObjectId id) {
        if (m_log.isSound(id)) {
            storeValues(id, false);
            m_transforms.inspect(id);
        }
        return std::move(m_result.notices);
    }

private:
    void storeValues(ObjectId id, bool isCopy) {
        const SyntaxTree tree = m_values.tree(id);
        m_log.noteExtras(id, tree.root());
        try {
            const StructNotes notes = StructNotes::from(tree.root().find(notesKey));
            m_transforms.add(id, notes.transforms);
            if (!isCopy)
                storeRecord(id, tree.root(), notes);
        } catch (const Error& error) {
            m_log.refuse(id, {}, error.what());
        }
    }

    void storeRecord(ObjectId id, Node object, const StructNotes& notes) {
        const Node noted = object.find(notesKey);
        const Node parameters = object.find("parameters");
        StoredObject& stored = m_stored.emplace_back();
        stored.type = m_log.storedText(id, {"type"}, m_level.type(id), notes.type);
        stored.parent = numberIn(notes.absentParent).value_or(0);
        stored.flags = numberNoted(noted.find("flags"), 0xFFFF);
        stored.spacing = noted.find("spacing") ? floatFrom(noted.find("spacing"))
                                               : std::bit_cast<std::uint32_t>(usualSpacing);
        if (const Node reserved = noted.find("reserved"))
            stored.reserved = fromHex(reserved);
        if (stored.reserved.size() != reservedSize)
            throw changedByHand();
        const Node checksum = noted.find("checksum").find(m_level.type(id));
        stored.checksum = numberNoted(checksum, UINT32_MAX);
        if (!checksum)
            m_withoutChecksum.push_back(m_stored.size() - 1);
        else if (stored.checksum != 0 && parameters.find(undecodedKey))
            m_undecodedChecksums.try_emplace(stored.type, stored.checksum);
        const std::vector<Tag> tags = m_encoder.tags(id, parameters, notes.tags, rangeSize);
        const auto range = std::ranges::find_if(tags, &Tag::isRange);
        stored.ranges = range == tags.end() ? usualRanges() : range->payload.bytes;
        stored.block = m_encoder.block(id, parameters, noted.find("source"));
    }

    /// With no template to tell the layout, it is that of the others of the type.
    std::uint32_t checksumOfNew(const std::string& type) {
        const ObjectType* known =
            m_types ? m_blocks.usableType(*m_types, readableText(type)) : nullptr;
        return known ? checksumOf(*known, m_blocks) : m_undecodedChecksums[type];
    }

    const Level& m_level;
    const Template* m_types;
    const NumberedIds* m_ids;
    Blocks m_blocks{Abi::Narrow};
    EffectiveValues m_values{m_level};
    Exported m_result;
    ExportLog m_log{m_level, m_result};
    ParameterEncoder m_encoder{m_level, m_types, Abi::Narrow, m_log, m_ids};
    TransformEncoder m_transforms{m_level, m_log};
    std::vector<StoredObject> m_stored;
    std::vector<std::size_t> m_withoutChecksum;
    std::map<std::string, std::uint32_t> m_undecodedChecksums;
};

} // namespace
} // namespace setpiece::orc

namespace setpiece {

Exported OrcFormat::write(const Level& level, LayerId layer, const FormatOptions& options,
                          std::string_view previous) const {
    const NumberedIds ids(level, orc::numbering);
    return orc::Exporter(level, options, &ids).write(layer, previous);
}

std::vector<Notice> OrcFormat::inspect(const Level& level, ObjectId id,
                                       const FormatOptions& options) const {
    return orc::Exporter(level, options, nullptr).inspect(id);
}

Objects OrcFormat::readingOrder(const Level& level, LayerId layer) const {
    return orc::withCopiesGathered(GameFormat::readingOrder(level, layer), level,
                                   NumberedIds(level, orc::numbering));
}

Uuid OrcFormat::freshId(const Level& level) const {
    return unusedId(level, orc::numbering);
}

} // namespace setpiece
