#include "core/formats/orc/OrcFormat.h"

#include "core/binary/Bytes.h"
#include "core/formats/Carried.h"
#include "core/formats/orc/OrcFile.h"
#include "core/formats/structs/ParameterEncoder.h"
#include "core/formats/structs/StructExport.h"
#include "core/text/Number.h"

#include <algorithm>
#include <map>

namespace setpiece {
namespace {

using namespace orc;

constexpr std::array usualRanges{std::bit_cast<std::uint32_t>(1000.0F),
                                 std::bit_cast<std::uint32_t>(1200.0F)};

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

class Exporter final : public StructExport {
public:
    Exporter(const Level& level, LayerId layer, const FormatOptions& options)
        : StructExport(level, layer, notesKey), m_types(templateIn(options, OrcFormat())) {}

private:
    std::string encode(const Objects& inLayer, std::string_view previous) override {
        m_ids = std::make_unique<NumberedIds>(m_level, numbering);
        const Objects objects = withCopiesGathered(inLayer, m_level, *m_ids);
        for (const ObjectId id : objects) {
            if (!m_level.record(id).name.empty())
                lose(id, {"name"}, "An .orc file holds no names, so it is left out.");
            m_ids->logLosses(id, *this);
            add(id);
        }
        if (m_result.failed())
            return {};
        std::size_t owners = 0;
        for (const ObjectId id : objects) {
            owners += m_ids->ownerOf(id) == id ? 1 : 0;
            StoredObject& stored = m_stored[owners - 1];
            const Placed& where = placed(id);
            stored.placements.push_back(where.transforms);
            stored.number = m_ids->numberOf(m_ids->ownerOf(id));
            if (where.parent != noObject)
                stored.parent = m_ids->numberOf(where.parent);
        }
        for (const std::size_t row : m_withoutChecksum)
            m_stored[row].checksum = checksumOfNew(m_stored[row].type);
        if (m_stored.size() > numbering.highest + 1)
            refuse(noObject, {}, "An .orc file holds at most 65,536 objects.");
        return m_result.failed() ? "" : writeObjects(m_stored, previous);
    }

    void store(ObjectId id, Node parameters, Node notes) override {
        if (m_ids && m_ids->ownerOf(id) != id)
            return;
        StoredObject& stored = m_stored.emplace_back();
        stored.type = storedText(id, {"type"}, m_level.type(id), notes.find("type"));
        stored.parent = numberIn(absentParentIn(notes)).value_or(0);
        stored.flags = numberNoted(notes.find("flags"), 0xFFFF);
        stored.spacing = notes.find("spacing") ? floatFrom(notes.find("spacing"))
                                               : std::bit_cast<std::uint32_t>(usualSpacing);
        if (const Node reserved = notes.find("reserved"))
            stored.reserved = fromHex(reserved);
        if (stored.reserved.size() != reservedSize)
            throw changedByHand();
        const Node checksum = notes.find("checksum").find(m_level.type(id));
        stored.checksum = numberNoted(checksum, UINT32_MAX);
        if (!checksum)
            m_withoutChecksum.push_back(m_stored.size() - 1);
        else if (stored.checksum != 0 && parameters.find(undecodedKey))
            m_undecodedChecksums.try_emplace(stored.type, stored.checksum);
        const std::vector<Tag> tags = m_encoder.tags(id, parameters, notes, rangeSize);
        const auto range = std::ranges::find_if(tags, &Tag::isRange);
        stored.ranges = range == tags.end() ? bytesOfWords(usualRanges) : range->payload.bytes;
        stored.block = m_encoder.block(id, parameters, notes);
    }

    /// With no template to tell the layout, it is that of the others of the type.
    std::uint32_t checksumOfNew(const std::string& type) {
        const ObjectType* known =
            m_types ? m_blocks.usableType(*m_types, readableText(type)) : nullptr;
        return known ? checksumOf(*known, m_blocks) : m_undecodedChecksums[type];
    }

    const Template* m_types;
    Blocks m_blocks{Abi::Narrow};
    ParameterEncoder m_encoder{m_level, m_types, Abi::Narrow, *this};
    std::vector<StoredObject> m_stored;
    std::vector<std::size_t> m_withoutChecksum;
    std::map<std::string, std::uint32_t> m_undecodedChecksums;
};

} // namespace

std::unique_ptr<LayerExport> OrcFormat::exporter(const Level& level, LayerId layer,
                                                 const FormatOptions& options) const {
    return std::make_unique<Exporter>(level, layer, options);
}

Objects OrcFormat::readingOrder(const Level& level, LayerId layer) const {
    return withCopiesGathered(GameFormat::readingOrder(level, layer), level,
                              NumberedIds(level, numbering));
}

const Numbering* OrcFormat::numbers() const {
    return &numbering;
}

} // namespace setpiece
