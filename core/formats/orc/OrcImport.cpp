#include "core/formats/orc/OrcFormat.h"

#include "core/formats/Carried.h"
#include "core/formats/orc/OrcFile.h"
#include "core/formats/structs/StructImport.h"
#include "core/model/Units.h"

#include <bit>

namespace setpiece {
namespace {

using namespace orc;

/// An object whose number is 0, or an earlier one's, has a count after that number in its id.
std::vector<StructImport::Kin> kinOf(std::span<const StoredObject> objects) {
    std::unordered_map<std::uint32_t, std::uint64_t> uses{{0, 1}};
    std::vector<StructImport::Kin> kin;
    for (const StoredObject& object : objects)
        kin.push_back({{uuidOf(object.number).high | uses[object.number]++, 0},
                       uuidOf(object.parent),
                       object.placements.front()});
    return kin;
}

void noteRecord(Value& notes, const StoredObject& object, bool withChecksum) {
    if (object.flags != 0)
        notes.add("flags", Value::integer(object.flags));
    if (withChecksum)
        notes.add("checksum", groupOf(readableText(object.type), Value::integer(object.checksum)));
    if (object.spacing != std::bit_cast<std::uint32_t>(usualSpacing))
        notes.add("spacing", carriedFloat(object.spacing));
    if (object.reserved.find_first_not_of('\0') != std::string::npos)
        notes.add("reserved", Value::string(toHex(object.reserved)));
}

} // namespace

Imported OrcFormat::read(const SharedText& bytes, const FormatOptions& options) const {
    const std::vector<StoredObject> objects = readObjects(bytes.view);
    const Template* types = templateIn(options, *this);
    const std::vector<StructImport::Kin> kin = kinOf(objects);
    ImportedText out(notesKey, groupOf(unitsKey, Value::integer(10)));
    StructImport members(types, Abi::Narrow, kin, out);
    for (std::size_t row = 0; row < objects.size(); ++row) {
        const StoredObject& object = objects[row];
        const Uuid& id = kin[row].id;
        out.begin();
        out.key("id").string(id.toString());
        if (!numberIn(id)) {
            out.notes.add(std::string(sharedNumberKey), Value::boolean(true));
            out.complain({"id"},
                         concat("Its number, ", object.number,
                                ", is zero or an earlier object's, so no link leads to it."));
        }
        const ObjectType* known = types ? members.blocks.usableType(*types, object.type) : nullptr;
        const bool isAsComputed = known && object.checksum == checksumOf(*known, members.blocks);
        const Fitting::Fit fit = members.fitting.of(object.type, object.block, isAsComputed);
        noteRecord(out.notes, object, fit == Fitting::Fit::None || !isAsComputed);
        members.writeObject(row, object.type);
        members.writeParameters(object.type, object.block, fit,
                                {{std::string(rangeTag), rangeSize, {object.ranges}}}, rangeSize);
        out.end();

        for (std::size_t copy = 1; copy < object.placements.size(); ++copy) {
            out.begin();
            out.key("id").string(Uuid{id.high, copy}.toString());
            out.key("instanceOf").string(id.toString());
            members.writeTransform(row, object.placements[copy], true);
            out.end();
        }
    }
    return out.finish();
}

std::vector<std::size_t> OrcFormat::fits(const SharedText& bytes,
                                         std::span<const FormatOptions> candidates) const {
    const std::vector<StoredObject> objects = readObjects(bytes.view);
    std::vector<std::size_t> counts;
    for (const FormatOptions& options : candidates)
        counts.push_back(countFitting(templateIn(options, *this), Abi::Narrow, objects));
    return counts;
}

} // namespace setpiece
