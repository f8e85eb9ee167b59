#include "core/formats/structs/StructNotes.h"

#include "core/binary/Bytes.h"
#include "core/formats/structs/CarriedBytes.h"

#include <algorithm>

namespace setpiece::structs {
namespace {

/// The local half is left out where it repeats the other, or is not wanted.
Value carried(const StoredTransforms& stored, bool onlyWorld) {
    const bool repeats = std::equal(&stored[0], &stored[6], &stored[6]);
    std::string bytes;
    for (const std::uint32_t bits : std::span(stored).first(onlyWorld || repeats ? 6 : 12))
        appendInteger(bytes, bits, 4);
    return Value::string(toHex(bytes));
}

StoredTransforms transformsFrom(Node digits) {
    std::string bytes = fromHex(digits);
    bytes += bytes;
    StoredTransforms stored;
    for (std::size_t i = 0; i < stored.size(); ++i)
        stored[i] = ByteReader(bytes).u32(4 * i);
    return stored;
}

} // namespace

StructNotes StructNotes::from(Node notes) {
    StructNotes read{notes.find("type") ? textFrom(notes.find("type")) : std::string(),
                     Uuid::parse(notes.find("absentParent").asString()).value_or(Uuid())};
    if (const Node stored = notes.find("transforms")) {
        const Node parent = notes.find("parentTransform");
        read.transforms = {transformsFrom(stored),
                           parent ? std::optional(transformsFrom(parent)) : std::nullopt,
                           !read.absentParent.isNull()};
    }
    read.tags = tagsFrom(notes.find("tags"));
    return read;
}

void StructNotes::addTo(Value& notes) const {
    if (!type.empty())
        notes.add("type", carriedText(type));
    if (!absentParent.isNull())
        notes.add("absentParent", Value::string(absentParent.toString()));
    if (transforms) {
        notes.add("transforms", carried(transforms->stored, false));
        if (const std::optional<StoredTransforms>& parent = transforms->parent)
            notes.add("parentTransform", carried(*parent, true));
    }
    if (!tags.empty())
        notes.add("tags", carriedTags(tags));
    if (!source.is(Kind::Null))
        notes.add("source", source);
}

} // namespace setpiece::structs
