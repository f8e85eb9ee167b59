#include "app/hson/Input.h"
#include "app/hson/Terminal.h"
#include "core/document/Archives.h"
#include "core/document/Exporting.h"
#include "core/formats/GameMedium.h"
#include "core/storage/mods/Loading.h"
#include "core/text/Parallel.h"

#include <QDir>

#include <algorithm>
#include <mutex>

namespace setpiece::cli {
namespace {

/// What `--to` names, with its dot.
std::string extensionOption(const Call& call) {
    const std::string given = call.value("--to");
    std::string extension = concat(given.starts_with('.') ? "" : ".", given);
    if (!isLayerName(extension) || !withExtension(extension, "").empty())
        throw UsageError(concat("--to must be given, as ", listOfExtensions(), '.'));
    return extension;
}

Export exportFor(const Call& call, const Document& document, const Preferences& preferences,
                 std::string_view target) {
    const GameFormat* format = gameFormatOf(target);
    return {document,
            format ? TemplateChoice(preferences).optionsFor(*format, document.level())
                   : FormatOptions{preferences.types},
            call.has("--strict") ? Strictness::Strict : Strictness::AsItIs};
}

/// A game file that stays in its format is copied, once it has been read.
bool isCopied(const Layer& layer, std::string_view target) {
    return layer.medium && hasExtension(target, layer.medium->extension());
}

bool isSameFile(const std::string& a, const std::string& b) {
    return a != "-" && b != "-" && canonicalPath(a) == canonicalPath(b);
}

void copyGameFile(const Home& source, const std::string& target) {
    if (!isSameFile(source.place.path(), target))
        writeExported(target, source.bytes.view);
}

std::string targetIn(const std::string& folder, const std::string& source,
                     const std::string& extension) {
    return concat(folder, '/', withExtension(fileNameOf(source), extension));
}

void tellOddities(const Document& document, LayerId layer, const GameMedium& medium) {
    const Level& level = document.level();
    const std::string& file = level.layer(layer).path;
    for (const ObjectId id : level.layer(layer).objects) {
        for (const Medium::Fault& oddity : medium.odditiesOf(level.record(id)))
            tell(file, document.locate(layer, id, oddity.path), Severity::Warning,
                 concat(objectMention(level.label(id), level.object(id).row),
                        oddity.path.empty() ? "" : ", ", joinPath(oddity.path), ": ",
                        oddity.cause));
    }
    if (medium.unread > 0)
        tell(file, {}, Severity::Warning,
             concat("The parameters of ", counted(medium.unread, "object"),
                    " are carried as bytes, which only Setpiece can write back. ",
                    medium.options.types ? "Their types are not in the template, or do not fit it."
                                         : "Give --template for their names."));
}

/// What was odd about the layer's game file, if it has one, and what writing it met with.
void tellNotices(const Document& document, LayerId layer, const Exported& result) {
    if (const GameMedium* medium = GameMedium::of(document.level().layer(layer)))
        tellOddities(document, layer, *medium);
    for (const Notice& notice : result.notices)
        tell(document.level().layer(layer).origin(),
             document.locate(layer, notice.object, notice.path),
             notice.isError ? Severity::Error : Severity::Warning, notice.message);
}

/// Of files that differ only in extension, the lowest is what the others were made from.
int rank(const std::string& file, const std::string& extension) {
    if (gameFormatOf(file))
        return 2;
    return hasExtension(file, ".hson") && isHsonName(extension) ? 1 : 0;
}

/// The files of a folder or an archive that are to become files with that extension in the folder
/// `to`, or in an archive if that is empty. Tells of those that are passed over.
LayerPlaces sourcesIn(const Place& from, const std::string& extension, const std::string& to) {
    std::map<std::string, std::vector<std::string>> namesakes;
    LayerPlaces places;
    for (const Store::Member& member :
         archiveOf(from) ? layersAmong(*from.store, from.store->list()) : from.store->list()) {
        const std::string file = from.store->pathOf(member.name);
        if (isLayerName(file) && !member.fault.empty())
            places.errors.push_back(Error::inFile(file, member.fault));
        else if (isLayerName(file))
            namesakes[withExtension(file, "")].push_back(file);
    }
    if (namesakes.empty() && places.errors.empty())
        throw Error::inFile(from.path(), archiveOf(from)
                                             ? "The archive has no layouts."
                                             : "The folder has no files that can be converted.");
    std::vector<std::string> sources;
    for (auto& [stem, files] : namesakes) {
        std::ranges::stable_sort(files, {},
                                 [&](const std::string& file) { return rank(file, extension); });
        const std::string target = targetIn(to, files[0], extension);
        if (files.size() > 1 && rank(files[0], extension) == rank(files[1], extension)) {
            complain(Error::inFile(files[0],
                                   concat("Both this and ", fileNameOf(files[1]), " would become ",
                                          fileNameOf(target), ", so neither was converted.")));
            continue;
        }
        sources.push_back(files[0]);
        for (const std::string& other : std::span(files).subspan(1)) {
            if (!isSameFile(other, target))
                tell(other, {}, Severity::Warning,
                     concat("It was passed over in favour of ", fileNameOf(files[0]), '.'));
        }
    }
    // The order of the layers decides between objects with one id, as in every other command.
    std::ranges::sort(sources);
    for (const std::string& source : sources)
        places.layers.push_back({from.store, std::string(fileNameOf(source))});
    return places;
}

void convertFile(const Call& call) {
    const std::string& input = call.arguments[0];
    const std::string& output = call.arguments[1];
    const std::string target = output == "-" ? extensionOption(call) : output;
    if (!isLayerName(target))
        throw UsageError(concat("OUT must end in ", listOfExtensions(), '.'));
    if (call.has("--to") && !hasExtension(target, extensionOption(call)))
        throw UsageError("--to names another format than the extension of OUT.");
    const Preferences preferences = preferencesOf(call);
    const Document& document = openLevel(LayerPlaces::of({{input}}), preferences);
    if (hasFailed())
        return;
    if (isCopied(document.level().layer(0), target)) {
        copyGameFile(document.home(0), output);
        return;
    }
    const Exported result = exportFor(call, document, preferences, target).convert(0, target);
    tellNotices(document, 0, result);
    if (!result.failed())
        writeExported(output, result.bytes);
}

void convertFolder(const Call& call) {
    const std::string& to = call.arguments[1];
    if (to == "-")
        throw UsageError("A folder cannot be written to standard output. OUT must be a folder.");
    const Place from = Place::of(call.arguments[0]);
    const std::string extension = extensionOption(call);
    const Preferences preferences = preferencesOf(call);
    Document& document = openLevel(sourcesIn(from, extension, to), preferences);
    document.isIncomplete = hasFailed();
    const Level& level = document.level();
    if (!QDir().mkpath(QString::fromStdString(to)))
        throw Error::inFile(to, "Cannot create the folder.");

    const Export conversion = exportFor(call, document, preferences, extension);
    const auto convertOne = [&](LayerId layer) -> Exported {
        const std::string& source = level.layer(layer).path;
        const std::string target = targetIn(to, source, extension);
        if (isCopied(level.layer(layer), target) ||
            (!call.has("--strict") && isSameFile(source, target)))
            return {};
        // Where case is ignored in file names, A.gedit would become the a.hson beside it.
        if (gameFormatOf(source) && isHsonName(target) && isSameFile(from.path(), to) &&
            FileStamp::of(target).exists())
            return {.notices = {
                        {true, noObject, {}, concat("An import does not replace ", target, '.')}}};
        return conversion.write(layer, target);
    };
    std::vector<Exported> results(level.layerCount());
    std::mutex terminal;
    std::size_t done = 0;
    inParallel(results.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (auto layer = static_cast<LayerId>(begin); layer < end; ++layer) {
            results[layer].notices = convertOne(layer).notices;
            const std::scoped_lock lock(terminal);
            showProgress(concat('[', ++done, '/', results.size(), "] ",
                                withExtension(level.layer(layer).name(), extension)));
        }
    });
    showProgress({});
    for (const LayerId layer : level.openLayers()) {
        const Home& source = document.home(layer);
        try {
            if (isCopied(level.layer(layer), extension))
                copyGameFile(source, targetIn(to, source.place.member, extension));
            else
                tellNotices(document, layer, results[layer]);
        } catch (const Error& error) {
            complain(error);
        }
    }
}

void convertIntoArchive(const Call& call) {
    const Place output = Place::of(call.arguments[1]);
    const std::shared_ptr<ArchiveStore> archive = archiveOf(output);
    const std::string extension(archive->layoutExtension());
    if (call.has("--to") && extensionOption(call) != extension)
        throw UsageError(concat("The layers of that archive are ", extension, " files."));
    const Preferences preferences = preferencesOf(call);
    const Place input = Place::of(call.arguments[0]);
    const Document& document = openLevel(
        input.member.empty() ? sourcesIn(input, extension, {}) : LayerPlaces{{input}}, preferences);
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
            tellNotices(document, layer, results[layer]);
        writes.push_back({output.member.empty()
                              ? withExtension(level.layer(layer).name(), extension)
                              : output.member,
                          std::vector<std::string_view>{results[layer].bytes}});
    }
    if (hasFailed())
        throw Error::inFile(archive->path(), "The archive is left as it was.");
    archive->commit(writes);
    for (const std::string& warning : loadWarnings(*archive))
        tell(archive->path(), {}, Severity::Warning, warning);
}

} // namespace

void convert(const Call& call) {
    const std::string& output = call.arguments[1];
    if (output != "-" && !output.ends_with('/') && archiveOf(Place::of(output)))
        convertIntoArchive(call);
    else if (Place::of(call.arguments[0]).member.empty())
        convertFolder(call);
    else
        convertFile(call);
}

} // namespace setpiece::cli
