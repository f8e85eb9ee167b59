#include "app/hson/Command.h"
#include "app/hson/Terminal.h"
#include "core/formats/Conversion.h"
#include "core/text/Parallel.h"

#include <QDir>

#include <mutex>
#include <set>

namespace setpiece::cli {
namespace {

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

Status convertFile(const Call& call) {
    const std::string& input = call.arguments[0];
    const std::string& output = call.arguments[1];
    const std::string target = output == "-" ? extensionOption(call) : output;
    if (!isKnown(target))
        throw UsageError("OUT must end in .hson, .hjson, .gedit or .set.xml.");
    const FormatOptions options = call.formatOptions();
    Status status = Status::Done;
    const Level& level = openLevel(std::span(&input, 1), options, status);
    if (status != Status::Done)
        return status;
    const Exported result = blamingFile(
        input, [&] { return convertLayer(level, 0, target, options, strictnessOf(call)); });
    tellNotices(level, 0, result, status);
    if (!result.failed())
        replaceFile(output, result.bytes);
    return status;
}

std::vector<std::string> convertibleFiles(const std::string& folder, const std::string& extension) {
    std::vector<std::string> files = filesIn(folder);
    std::erase_if(files, [](const std::string& file) { return !isKnown(file); });
    // Beside its source, a file of the target format is the output of an earlier run.
    std::set<std::string> outputs;
    for (const std::string& file : files) {
        if (!hasExtension(file, extension))
            outputs.insert(withExtension(file, extension));
    }
    std::erase_if(files, [&](const std::string& file) { return outputs.contains(file); });
    if (files.empty())
        throw Error::inFile(folder, "The folder has no files that can be converted.");
    std::set<std::string> stems;
    for (const std::string& file : files) {
        if (!stems.insert(withExtension(file, "")).second)
            throw Error::inFile(file, concat("Another file would also become ",
                                             withExtension(fileNameOf(file), extension), '.'));
    }
    return files;
}

Status convertFolder(const Call& call) {
    const std::string extension = extensionOption(call);
    const FormatOptions options = call.formatOptions();
    const std::vector<std::string> files = convertibleFiles(call.arguments[0], extension);
    Status status = Status::Done;
    const Level& level = openLevel(files, options, status);
    const std::string& folder = call.arguments[1];
    if (!QDir().mkpath(QString::fromStdString(folder)))
        throw Error::inFile(folder, "Cannot create the folder.");
    std::vector<Exported> results(level.layerCount());
    std::mutex terminal;
    std::size_t done = 0;
    inParallel(results.size(), 1, [&](std::size_t layer, std::size_t end) {
        if (layer == end)
            return;
        const std::string name =
            withExtension(level.layer(static_cast<LayerId>(layer)).name(), extension);
        results[layer] = exportLayer(level, static_cast<LayerId>(layer), concat(folder, '/', name),
                                     options, strictnessOf(call));
        const std::scoped_lock lock(terminal);
        showProgress(concat('[', ++done, '/', results.size(), "] ", name));
    });
    showProgress({});
    for (const LayerId layer : level.openLayers())
        tellNotices(level, layer, results[layer], status);
    return status;
}

} // namespace

Status convert(const Call& call) {
    return isFolder(call.arguments[0]) ? convertFolder(call) : convertFile(call);
}

} // namespace setpiece::cli
