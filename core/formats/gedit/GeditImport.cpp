#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/Carried.h"
#include "core/formats/gedit/GeditNotes.h"
#include "core/formats/structs/StructImport.h"

namespace setpiece::gedit {
namespace {

std::uint64_t usualTagLength(std::span<const StoredObject> objects) {
    for (const StoredObject& object : objects) {
        if (!object.tags.empty() && object.tags.front().isRange())
            return object.tags.front().length;
    }
    return rangeSize;
}

Imported imported(const std::vector<StoredObject>& objects, const Template* types,
                  StructLayout layout) {
    const FileNotes fileNotes{usualTagLength(objects), layout};
    std::vector<StructImport::Kin> kin;
    kin.reserve(objects.size());
    for (const StoredObject& object : objects)
        kin.push_back({object.id, object.parentId});
    constexpr std::size_t usualObjectSize = 1300;
    ImportedText out(notesKey, fileNotes.toValue(), objects.size() * usualObjectSize);
    StructImport members(types, abiOf(layout), std::move(kin), out);
    for (std::size_t row = 0; row < objects.size(); ++row) {
        const StoredObject& object = objects[row];
        Value notes = Value::object();
        members.begin(row);
        if (object.id.isNull()) {
            notes.add("zeroId", Value::boolean(true));
            members.complain({}, "Its id is all zeros, so nothing can refer to it.");
        } else {
            out.key("id").string(object.id.toString());
        }
        if (const std::string name = members.writeText("name", object.name); !name.empty())
            notes.add("name", carriedText(name));
        members.writeParent();
        members.writeType(object.type);
        const std::size_t parent = members.parentRow();
        members.writeTransform(object.transforms, parent == StructImport::noRow
                                                      ? nullptr
                                                      : &objects[parent].transforms);
        members.writeParameters(object.type, object.block, object.tags, fileNotes.tagLength);
        members.end(notesKey, std::move(notes));
    }
    return members.finish();
}

} // namespace
} // namespace setpiece::gedit

namespace setpiece {

Imported GeditFormat::read(const SharedText& bytes, const FormatOptions& options) const {
    const std::vector<gedit::StoredObject> objects = gedit::readObjects(bytes.view);
    return gedit::imported(objects, structs::templateIn(options, *this), options.layout);
}

std::vector<std::size_t> GeditFormat::fits(const SharedText& bytes,
                                           std::span<const FormatOptions> candidates) const {
    const std::vector<gedit::StoredObject> objects = gedit::readObjects(bytes.view);
    std::vector<std::size_t> counts;
    for (const FormatOptions& options : candidates)
        counts.push_back(structs::countFitting(structs::templateIn(options, *this),
                                               gedit::abiOf(options.layout), objects));
    return counts;
}

} // namespace setpiece
