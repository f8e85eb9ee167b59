#include "core/formats/GameFormat.h"

#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/setxml/SetXmlFormat.h"

#include <algorithm>

namespace setpiece {

bool Exported::failed() const {
    return std::ranges::any_of(notices, &Notice::isError);
}

std::span<const GameFormat* const> gameFormats() {
    static const GeditFormat gedit;
    static const SetXmlFormat setXml;
    static const std::array<const GameFormat*, 2> all{&gedit, &setXml};
    return all;
}

const GameFormat* gameFormatOf(std::string_view path) {
    for (const GameFormat* format : gameFormats()) {
        if (hasExtension(path, format->extension()))
            return format;
    }
    return nullptr;
}

std::string objectMention(std::string_view label, std::size_t row) {
    return concat("Object ", mention(label), " (number ", row + 1, ')');
}

} // namespace setpiece
