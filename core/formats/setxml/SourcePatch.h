#pragma once

#include "core/formats/setxml/XmlStyle.h"

namespace setpiece::setxml {

/// `source` is an object's element as its file had it, and `now` is that object as we would spell
/// it today. Gives the source with only what has changed between them, so that its comments,
/// attributes, blanks and spellings stay. Throws an Error if the source is no such element.
std::string patchSource(std::string_view source, const std::string& now, const XmlStyle& style);

} // namespace setpiece::setxml
