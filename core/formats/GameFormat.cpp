#include "core/formats/GameFormat.h"

#include "core/formats/LayerExport.h"
#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/orc/OrcFormat.h"
#include "core/formats/set06/Set06Format.h"
#include "core/formats/setxml/SetXmlFormat.h"

#include <algorithm>
#include <tuple>

namespace setpiece {

bool Exported::failed() const {
    return std::ranges::any_of(notices, &Notice::isError);
}

Exported GameFormat::write(const Level& level, LayerId layer, const FormatOptions& options,
                           std::string_view previous) const {
    return exporter(level, layer, options)->write(previous);
}

std::vector<Notice> GameFormat::inspect(const Level& level, ObjectId id,
                                        const FormatOptions& options) const {
    return exporter(level, level.object(id).layer, options)->inspect(id);
}

Uuid GameFormat::freshId(const Level& level) const {
    return numbers() ? unusedId(level, *numbers()) : Uuid::random();
}

Uuid GameFormat::storedId(const Uuid& id) const {
    if (!numbers() || !isFromFile(id))
        return id;
    return id.low == 0 ? uuidOf(static_cast<std::uint32_t>(id.high >> 32U)) : Uuid();
}

Objects GameFormat::readingOrder(const Level& level, LayerId layer) const {
    Objects objects = level.layer(layer).objects;
    std::erase_if(objects, [&](ObjectId id) { return level.isExcluded(id); });
    return objects;
}

std::span<const GameFormat* const> gameFormats() {
    static const std::tuple<GeditFormat, SetXmlFormat, OrcFormat, Set06Format> formats;
    static const auto all = std::apply(
        [](const auto&... format) { return std::vector<const GameFormat*>{&format...}; }, formats);
    return all;
}

const GameFormat* gameFormatOf(std::string_view path) {
    for (const GameFormat* format : gameFormats()) {
        if (hasExtension(path, format->extension()))
            return format;
    }
    return nullptr;
}

const GameFormat* gameFormatOf(std::string_view path, std::string_view bytes) {
    for (const GameFormat* format : gameFormats()) {
        if (format->recognises(bytes))
            return format;
    }
    const bool isJson = bytes.starts_with('{') && bytes.find("objects") != std::string_view::npos;
    return isJson ? nullptr : gameFormatOf(path);
}

bool isHsonName(std::string_view path) {
    return hasExtension(path, ".hson") || hasExtension(path, ".hjson");
}

bool isLayerName(std::string_view path) {
    return isHsonName(path) || gameFormatOf(path);
}

std::string withExtension(std::string_view path, std::string_view extension) {
    if (const GameFormat* format = gameFormatOf(path))
        path.remove_suffix(format->extension().size());
    else if (isHsonName(path))
        path = path.substr(0, path.rfind('.'));
    return concat(path, extension);
}

std::string listOfExtensions() {
    std::string list = ".hson, .hjson";
    for (const GameFormat* format : gameFormats())
        list += concat(format == gameFormats().back() ? " or " : ", ", format->extension());
    return list;
}

std::string objectMention(std::string_view label, std::size_t row) {
    return concat("Object ", mention(label), " (number ", row + 1, ')');
}

} // namespace setpiece
