#pragma once

#include "core/formats/setxml/ValueWriter.h"

namespace setpiece::setxml {

/// The element of an object, laid out as `style` and its notes say: the reverse of ObjectReader.
/// `objects` are the object and then its copies, each with its position and rotation in the world.
std::string spellObject(std::span<const Value> objects, std::uint32_t number, const XmlStyle& style,
                        const Surroundings& surroundings);
/// The same for objects as ObjectReader gave them.
std::string spellAsRead(std::span<const Value> objects, const XmlStyle& style);

} // namespace setpiece::setxml
