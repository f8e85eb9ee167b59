#include "app/hson/Convert.h"
#include "app/hson/Terminal.h"

namespace setpiece::cli {

bool isKnown(std::string_view path) {
    return isLayerPath(path) || gameFormatOf(path);
}

std::string extensionOption(const Call& call) {
    const std::string given = call.value("--to");
    std::string extension = concat(given.starts_with('.') ? "" : ".", given);
    if (!isKnown(extension) || !withExtension(extension, "").empty())
        throw UsageError("--to must be given, as hson, hjson, gedit or set.xml.");
    return extension;
}

Strictness strictnessOf(const Call& call) {
    return call.has("--strict") ? Strictness::Strict : Strictness::AsItIs;
}

void tellNotices(const Level& level, LayerId layer, const Exported& result, Status& status) {
    for (const Notice& notice : result.notices)
        tell(Stream::Messages, level.layer(layer).origin(), locate(level, layer, notice),
             notice.isError ? Severity::Error : Severity::Warning, notice.message);
    if (result.failed())
        status = Status::Failed;
}

bool isCopied(std::string_view source, std::string_view target) {
    return gameFormatOf(source) && gameFormatOf(source) == gameFormatOf(target);
}

bool isSameFile(const std::string& a, const std::string& b) {
    return a != "-" && b != "-" && canonicalPath(a) == canonicalPath(b);
}

void copyFile(const std::string& source, const std::string& target) {
    if (!isSameFile(source, target))
        replaceFile(target, readFile(source).view);
}

bool isCopiedUnread(std::string_view source, std::string_view target,
                    const FormatOptions& options) {
    return isCopied(source, target) && gameFormatOf(source)->needsTemplate() && !options.types;
}

const Level& openSources(std::vector<std::string> files, std::string_view target,
                         const FormatOptions& options, Status& status) {
    std::erase_if(files,
                  [&](const std::string& file) { return isCopiedUnread(file, target, options); });
    LoadedLayers loaded = loadLayers(files, options);
    std::erase_if(loaded.warnings, [&](const Error& loss) { return isCopied(loss.file, target); });
    return openLevel(std::move(loaded), status);
}

Status convertFile(const Call& call) {
    const std::string& input = call.arguments[0];
    const std::string& output = call.arguments[1];
    const std::string target = output == "-" ? extensionOption(call) : output;
    if (!isKnown(target))
        throw UsageError("OUT must end in .hson, .hjson, .gedit or .set.xml.");
    if (call.has("--to") && !hasExtension(target, extensionOption(call)))
        throw UsageError("--to names another format than the extension of OUT.");
    const FormatOptions options = call.formatOptions();
    Status status = Status::Done;
    const Level& level = openSources({input}, target, options, status);
    if (status != Status::Done)
        return status;
    if (isCopied(input, target)) {
        copyFile(input, output);
        return status;
    }
    const Exported result = blamingFile(
        input, [&] { return convertLayer(level, 0, target, options, strictnessOf(call)); });
    tellNotices(level, 0, result, status);
    if (!result.failed())
        replaceFile(output, result.bytes);
    return status;
}

Status convert(const Call& call) {
    return isFolder(call.arguments[0]) ? convertFolder(call) : convertFile(call);
}

} // namespace setpiece::cli
