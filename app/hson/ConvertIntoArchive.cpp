#include "app/hson/Convert.h"
#include "app/hson/Terminal.h"
#include "core/document/Archives.h"
#include "core/storage/mods/Loading.h"
#include "core/text/Parallel.h"

namespace setpiece::cli {

Status convertIntoArchive(const Call& call) {
    const Place output = Place::of(call.arguments[1]);
    const std::shared_ptr<ArchiveStore> archive = archiveOf(output);
    const std::string extension(archive->layoutExtension());
    if (call.has("--to") && extensionOption(call) != extension)
        throw UsageError(concat("The layers of that archive are ", extension, " files."));
    const Preferences preferences = preferencesOf(call);
    Status status = Status::Done;
    const Place input = Place::of(call.arguments[0]);
    const Document& document = openLevel(
        input.member.empty() ? sourcesIn(input, extension, {}, status) : LayerPlaces{{input}},
        preferences, status);
    const Level& level = document.level();
    if (!output.member.empty() && input.member.empty())
        throw UsageError("OUT names one layer, so IN must be one file.");

    const Export conversion = exportFor(call, document, preferences, extension);
    std::vector<Exported> results(level.layerCount());
    inParallel(results.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (auto layer = static_cast<LayerId>(begin); layer < end; ++layer) {
            if (isCopied(level.layer(layer), extension))
                results[layer].bytes = document.home(layer).bytes.view;
            else
                results[layer] = conversion.convert(layer, extension);
        }
    });
    std::vector<Store::Write> writes;
    for (const LayerId layer : level.openLayers()) {
        if (!isCopied(level.layer(layer), extension))
            tellNotices(document, layer, results[layer], status);
        writes.push_back({output.member.empty()
                              ? withExtension(level.layer(layer).name(), extension)
                              : output.member,
                          std::vector<std::string_view>{results[layer].bytes}});
    }
    if (status != Status::Done)
        throw Error::inFile(archive->path(), "The archive is left as it was.");
    archive->commit(writes);
    for (const std::string& warning : loadWarnings(*archive))
        tell(Stream::Messages, archive->path(), {}, Severity::Warning, warning);
    return status;
}

} // namespace setpiece::cli
