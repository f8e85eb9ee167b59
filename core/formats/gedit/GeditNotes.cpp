#include "core/formats/gedit/GeditNotes.h"

namespace setpiece::gedit {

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

} // namespace setpiece::gedit
