#pragma once

#include "core/formats/setxml/XmlStyle.h"
#include "core/model/Uuid.h"

// All of a file but its objects' elements: the text before, between and after them.
namespace setpiece::setxml {

/// Adds to the file's notes what `joinObjects` needs to give that text back. `ids` are those of
/// the objects, in order.
void noteFileText(const XmlDocument& document, const XmlStyle& style, std::span<const Uuid> ids,
                  Value& notes);

struct SpelledObject {
    Uuid id;
    std::string element;
};
/// The bytes of the file. A comment stays where it was, also when the object after it is gone.
/// Notes that would not give well-formed XML are ignored.
std::string joinObjects(std::span<const SpelledObject> objects, const XmlStyle& style,
                        const Value& notes);

} // namespace setpiece::setxml
