#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/Carried.h"
#include "core/formats/gedit/StoredObject.h"
#include "core/formats/structs/StructImport.h"

namespace setpiece {
namespace {

using namespace gedit;

std::uint64_t usualTagLength(std::span<const StoredObject> objects) {
    for (const StoredObject& object : objects) {
        if (!object.tags.empty() && object.tags.front().isRange())
            return object.tags.front().length;
    }
    return rangeSize;
}

} // namespace

Imported GeditFormat::read(const SharedText& bytes, const FormatOptions& options) const {
    const std::vector<StoredObject> objects = readObjects(bytes.view);
    const std::uint64_t tagLength = usualTagLength(objects);
    Value fileNotes = Value::object();
    if (tagLength != rangeSize)
        fileNotes.add("tagLength", Value::integer(0));
    if (options.layout == StructLayout::Packed)
        fileNotes.add("layout", Value::string("packed"));
    std::vector<StructImport::Kin> kin;
    kin.reserve(objects.size());
    for (const StoredObject& object : objects)
        kin.push_back({object.id, object.parentId, object.transforms});
    constexpr std::size_t usualObjectSize = 1300;
    ImportedText out(notesKey, fileNotes, objects.size() * usualObjectSize);
    StructImport members(templateIn(options, *this), abiOf(options.layout), std::move(kin), out);
    for (std::size_t row = 0; row < objects.size(); ++row) {
        const StoredObject& object = objects[row];
        out.begin();
        if (object.id.isNull()) {
            out.notes.add("zeroId", Value::boolean(true));
            out.complain({}, "Its id is all zeros, so nothing can refer to it.");
        } else {
            out.key("id").string(object.id.toString());
        }
        if (!out.storedText({"name"}, object.name))
            out.notes.add("name", carriedText(object.name));
        members.writeObject(row, object.type);
        members.writeParameters(object.type, object.block,
                                members.fitting.of(object.type, object.block), object.tags,
                                tagLength);
        out.end();
    }
    return out.finish();
}

std::vector<std::size_t> GeditFormat::fits(const SharedText& bytes,
                                           std::span<const FormatOptions> candidates) const {
    const std::vector<StoredObject> objects = readObjects(bytes.view);
    std::vector<std::size_t> counts;
    for (const FormatOptions& options : candidates)
        counts.push_back(countFitting(templateIn(options, *this), abiOf(options.layout), objects));
    return counts;
}

} // namespace setpiece
