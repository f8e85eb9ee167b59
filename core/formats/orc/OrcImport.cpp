#include "core/formats/orc/OrcFormat.h"

#include "core/formats/Carried.h"
#include "core/formats/orc/OrcFile.h"
#include "core/formats/structs/StructImport.h"
#include "core/model/Units.h"

#include <bit>

namespace setpiece::orc {
namespace {

/// An object whose number is 0, or an earlier one's, has a count after that number in its id.
std::vector<StructImport::Kin> kinOf(std::span<const StoredObject> objects) {
    std::unordered_map<std::uint32_t, std::uint64_t> uses{{0, 1}};
    std::vector<StructImport::Kin> kin;
    for (const StoredObject& object : objects)
        kin.push_back(
            {{uuidOf(object.number).high | uses[object.number]++, 0}, uuidOf(object.parent)});
    return kin;
}

class Importer {
public:
    Importer(std::vector<StoredObject> objects, const Template* types)
        : m_objects(std::move(objects)), m_types(types) {}

    Imported read() {
        for (std::size_t row = 0; row < m_objects.size(); ++row) {
            writeObject(row);
            for (std::size_t copy = 1; copy < m_objects[row].placements.size(); ++copy)
                writeCopy(row, copy);
        }
        return m_members.finish();
    }

private:
    const StoredTransforms* parentPlacement() const {
        const std::size_t parent = m_members.parentRow();
        return parent == StructImport::noRow ? nullptr : &m_objects[parent].placements.front();
    }

    void writeObject(std::size_t row) {
        const StoredObject& object = m_objects[row];
        Value notes = Value::object();
        m_members.begin(row);
        m_out.key("id").string(m_kin[row].id.toString());
        if (!numberIn(m_kin[row].id)) {
            notes.add(std::string(sharedNumberKey), Value::boolean(true));
            m_members.complain({"id"},
                               concat("Its number, ", object.number,
                                      ", is zero or an earlier object's, so no link leads to it."));
        }
        m_members.writeParent();
        m_members.writeType(object.type);
        m_members.writeTransform(object.placements.front(), parentPlacement());
        const ObjectType* known =
            m_types ? m_members.blocks().usableType(*m_types, object.type) : nullptr;
        const bool isAsComputed =
            known && object.checksum == checksumOf(*known, m_members.blocks());
        const bool isNamed = m_members.writeParameters(
            object.type, object.block, {{std::string(rangeTag), rangeSize, {object.ranges}}},
            rangeSize, isAsComputed);
        if (object.flags != 0)
            notes.add("flags", Value::integer(object.flags));
        if (!isNamed || !isAsComputed)
            notes.add("checksum", Value::object())
                .add(readableText(object.type), Value::integer(object.checksum));
        if (object.spacing != std::bit_cast<std::uint32_t>(usualSpacing))
            notes.add("spacing", carriedFloat(object.spacing));
        if (object.reserved.find_first_not_of('\0') != std::string::npos)
            notes.add("reserved", Value::string(toHex(object.reserved)));
        m_members.end(notesKey, std::move(notes));
    }

    void writeCopy(std::size_t row, std::size_t copy) {
        m_members.begin(row);
        m_out.key("id").string(Uuid{m_kin[row].id.high, copy}.toString());
        m_out.key("instanceOf").string(m_kin[row].id.toString());
        m_members.writeTransform(m_objects[row].placements[copy], parentPlacement(), true);
        m_members.end(notesKey, Value::object());
    }

    std::vector<StoredObject> m_objects;
    const Template* m_types;
    std::vector<StructImport::Kin> m_kin = kinOf(m_objects);
    ImportedText m_out{notesKey, groupOf(unitsKey, Value::integer(10))};
    StructImport m_members{m_types, Abi::Narrow, m_kin, m_out};
};

} // namespace
} // namespace setpiece::orc

namespace setpiece {

Imported OrcFormat::read(const SharedText& bytes, const FormatOptions& options) const {
    std::vector<orc::StoredObject> objects = orc::readObjects(bytes.view);
    return orc::Importer(std::move(objects), structs::templateIn(options, *this)).read();
}

std::vector<std::size_t> OrcFormat::fits(const SharedText& bytes,
                                         std::span<const FormatOptions> candidates) const {
    const std::vector<orc::StoredObject> objects = orc::readObjects(bytes.view);
    std::vector<std::size_t> counts;
    for (const FormatOptions& options : candidates)
        counts.push_back(structs::countFitting(structs::templateIn(options, *this),
                                               structs::Abi::Narrow, objects));
    return counts;
}

} // namespace setpiece
