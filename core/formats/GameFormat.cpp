#include "core/formats/GameFormat.h"

#include <algorithm>

namespace setpiece {

bool Exported::failed() const {
    return std::ranges::any_of(notices, &Notice::isError);
}

std::span<const GameFormat* const> gameFormats() {
    return {};
}

const GameFormat* gameFormatOf(std::string_view path) {
    for (const GameFormat* format : gameFormats()) {
        if (hasExtension(path, format->extension()))
            return format;
    }
    return nullptr;
}

} // namespace setpiece
