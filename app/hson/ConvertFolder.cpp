#include "app/hson/Convert.h"
#include "app/hson/Terminal.h"
#include "core/document/Archives.h"
#include "core/text/Parallel.h"

#include <QDir>

#include <algorithm>
#include <mutex>

namespace setpiece::cli {
namespace {

/// Of files that differ only in extension, the lowest is what the others were made from.
int rank(const std::string& file, const std::string& extension) {
    if (gameFormatOf(file))
        return 2;
    return hasExtension(file, ".hson") && isHsonName(extension) ? 1 : 0;
}

class FolderConversion {
public:
    explicit FolderConversion(const Call& call)
        : m_call(call), m_from(Place::of(call.arguments[0])), m_to(call.arguments[1]),
          m_extension(extensionOption(call)), m_preferences(preferencesOf(call)) {}

    Status run() {
        Document& document =
            openLevel(sourcesIn(m_from, m_extension, m_to, m_status), m_preferences, m_status);
        document.isIncomplete = m_status != Status::Done;
        const Level& level = document.level();
        if (!QDir().mkpath(QString::fromStdString(m_to)))
            throw Error::inFile(m_to, "Cannot create the folder.");
        const Export conversion = exportFor(m_call, document, m_preferences, m_extension);
        std::vector<Exported> results(level.layerCount());
        std::mutex terminal;
        std::size_t done = 0;
        inParallel(results.size(), 1, [&](std::size_t begin, std::size_t end) {
            for (auto layer = static_cast<LayerId>(begin); layer < end; ++layer) {
                results[layer] = convertOne(conversion, level.layer(layer), layer);
                results[layer].bytes = {};
                const std::scoped_lock lock(terminal);
                showProgress(concat('[', ++done, '/', results.size(), "] ",
                                    fileNameOf(targetOf(level.layer(layer).path))));
            }
        });
        showProgress({});
        for (const LayerId layer : level.openLayers()) {
            if (isCopied(level.layer(layer), m_extension))
                copy(document.home(layer));
            else
                tellNotices(document, layer, results[layer], m_status);
        }
        return m_status;
    }

private:
    [[nodiscard]] std::string targetOf(const std::string& source) const {
        return concat(m_to, '/', withExtension(fileNameOf(source), m_extension));
    }

    void fail(const Error& error) {
        complain(error);
        m_status = Status::Failed;
    }

    /// Runs on several threads, and leaves files that are only copied to `copy`.
    [[nodiscard]] Exported convertOne(const Export& conversion, const Layer& layer,
                                      LayerId id) const {
        const std::string& source = layer.path;
        const std::string target = targetOf(source);
        if (isCopied(layer, target) || (!m_call.has("--strict") && isSameFile(source, target)))
            return {};
        // Where case is ignored in file names, A.gedit would become the a.hson beside it.
        if (gameFormatOf(source) && isHsonName(target) && isSameFile(m_from.path(), m_to) &&
            FileStamp::of(target).exists())
            return {.notices = {
                        {true, noObject, {}, concat("An import does not replace ", target, '.')}}};
        return conversion.write(id, target);
    }

    void copy(const Home& source) {
        try {
            if (const std::string target = targetOf(source.place.member);
                !isSameFile(source.place.path(), target))
                writeExported(target, source.bytes.view);
        } catch (const Error& error) {
            fail(error);
        }
    }

    const Call& m_call;
    Place m_from;
    std::string m_to;
    std::string m_extension;
    Preferences m_preferences;
    Status m_status = Status::Done;
};

} // namespace

LayerPlaces sourcesIn(const Place& from, const std::string& extension, const std::string& to,
                      Status& status) {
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
        const std::string target = concat(to, '/', withExtension(fileNameOf(files[0]), extension));
        if (files.size() > 1 && rank(files[0], extension) == rank(files[1], extension)) {
            status = Status::Failed;
            complain(Error::inFile(files[0],
                                   concat("Both this and ", fileNameOf(files[1]), " would become ",
                                          fileNameOf(target), ", so neither was converted.")));
            continue;
        }
        sources.push_back(files[0]);
        for (const std::string& other : std::span(files).subspan(1)) {
            if (!isSameFile(other, target))
                tell(Stream::Messages, other, {}, Severity::Warning,
                     concat("It was passed over in favour of ", fileNameOf(files[0]), '.'));
        }
    }
    // The order of the layers decides between objects with one id, as in every other command.
    std::ranges::sort(sources);
    for (const std::string& source : sources)
        places.layers.push_back({from.store, std::string(fileNameOf(source))});
    return places;
}

Status convertFolder(const Call& call) {
    if (call.arguments[1] == "-")
        throw UsageError("A folder cannot be written to standard output. OUT must be a folder.");
    return FolderConversion(call).run();
}

} // namespace setpiece::cli
