#include "core/formats/gedit/GeditNotes.h"

#include "core/binary/Bytes.h"
#include "core/formats/gedit/CarriedBytes.h"

#include <algorithm>

namespace setpiece::gedit {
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

FileNotes FileNotes::from(Node notes) {
    return {notes.find("tagLength").asDouble(rangeSize) == 0 ? 0 : rangeSize,
            notes.find("layout").asString() == "packed" ? StructLayout::Packed : StructLayout::Pc};
}

Value FileNotes::toValue() const {
    Value notes = Value::object();
    if (tagLength != rangeSize)
        notes.add("tagLength", Value::integer(0));
    if (layout == StructLayout::Packed)
        notes.add("layout", Value::string("packed"));
    return notes;
}

ObjectNotes ObjectNotes::from(Node notes) {
    const auto text = [&](const char* key) {
        return notes.find(key) ? textFrom(notes.find(key)) : std::string();
    };
    ObjectNotes read{notes.find("zeroId").asBool(), text("name"), text("type"),
                     Uuid::parse(text("absentParent")).value_or(Uuid())};
    if (const Node stored = notes.find("transforms")) {
        const Node parent = notes.find("parentTransform");
        read.transforms = {transformsFrom(stored),
                           parent ? std::optional(transformsFrom(parent)) : std::nullopt};
    }
    read.tags = tagsFrom(notes.find("tags"));
    if (const Node source = notes.find("source"))
        read.source = source.toValue();
    return read;
}

Value ObjectNotes::toValue() const {
    Value notes = Value::object();
    if (hasZeroId)
        notes.add("zeroId", Value::boolean(true));
    if (!name.empty())
        notes.add("name", carriedText(name));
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
    return notes;
}

} // namespace setpiece::gedit
