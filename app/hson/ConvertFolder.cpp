#include "app/hson/Convert.h"
#include "app/hson/Terminal.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Parallel.h"

#include <QDir>

#include <algorithm>
#include <mutex>

namespace setpiece::cli {
namespace {

class FolderConversion {
public:
    explicit FolderConversion(const Call& call)
        : m_from(call.arguments[0]), m_to(call.arguments[1]), m_extension(extensionOption(call)),
          m_options(call.formatOptions()), m_strictness(strictnessOf(call)) {}

    Status run() {
        const std::vector<std::string> sources = chooseSources();
        const Level& level = openSources(sources, m_extension, m_options, m_status);
        if (!QDir().mkpath(QString::fromStdString(m_to)))
            throw Error::inFile(m_to, "Cannot create the folder.");
        std::vector<Exported> results(level.layerCount());
        if (m_status != Status::Done)
            refuseIncompleteLayers(level, results);
        std::mutex terminal;
        std::size_t done = 0;
        inParallel(results.size(), 1, [&](std::size_t begin, std::size_t end) {
            for (auto layer = static_cast<LayerId>(begin); layer < end; ++layer) {
                if (!results[layer].failed())
                    results[layer] = convertOne(level, layer);
                const std::scoped_lock lock(terminal);
                showProgress(concat('[', ++done, '/', results.size(), "] ",
                                    fileNameOf(targetOf(level.layer(layer).origin()))));
            }
        });
        showProgress({});
        for (const LayerId layer : level.openLayers()) {
            tellNotices(level, layer, results[layer], m_status);
            if (isCopied(level.layer(layer).origin(), m_extension))
                copy(level.layer(layer).origin());
        }
        for (const std::string& source : sources) {
            if (isCopiedUnread(source, m_extension, m_options))
                copy(source);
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

    /// Of files that differ only in extension, the lowest is what the others were made from.
    [[nodiscard]] int rank(const std::string& file) const {
        if (gameFormatOf(file))
            return 2;
        return hasExtension(file, ".hson") && isLayerPath(m_extension) ? 1 : 0;
    }

    std::vector<std::string> chooseSources() {
        std::map<std::string, std::vector<std::string>> namesakes;
        for (const std::string& file : filesIn(m_from)) {
            if (isKnown(file))
                namesakes[withExtension(file, "")].push_back(file);
        }
        if (namesakes.empty())
            throw Error::inFile(m_from, "The folder has no files that can be converted.");
        std::vector<std::string> sources;
        for (auto& [stem, files] : namesakes) {
            std::ranges::stable_sort(files, {},
                                     [&](const std::string& file) { return rank(file); });
            const std::string target = targetOf(files[0]);
            if (files.size() > 1 && rank(files[0]) == rank(files[1])) {
                fail(Error::inFile(files[0],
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
        return sources;
    }

    /// With a layer absent, a parent or source that cannot be found may well exist.
    void refuseIncompleteLayers(const Level& level, std::vector<Exported>& results) const {
        Objects orphans;
        for (const ObjectId id : level.allObjects()) {
            const Object& object = level.object(id);
            if (object.namedSource == noObject && !object.record->instanceOf.isNull())
                orphans.push_back(id);
        }
        orphans = withInstances(level, orphans);
        for (const ObjectId id : level.allObjects()) {
            if (level.object(id).namedParent == noObject &&
                !level.provider(id, Property::ParentId).parentId.isNull())
                orphans.push_back(id);
        }
        for (const ObjectId id : withDescendants(level, orphans)) {
            const LayerId layer = level.object(id).layer;
            const bool leftOut = gameFormatOf(m_extension) && level.isExcluded(id);
            if (!leftOut && !results[layer].failed() &&
                !isCopied(level.layer(layer).origin(), m_extension) &&
                resolvesRelatives(level, layer, m_extension, m_strictness))
                results[layer].notices.push_back(
                    {true,
                     id,
                     {},
                     concat(mention(level.label(id)),
                            " depends on a parent or source that may be in a file that was not "
                            "read, so this layer was not converted.")});
        }
    }

    /// Runs on several threads, and leaves files that are only copied to `copy`.
    [[nodiscard]] Exported convertOne(const Level& level, LayerId layer) const {
        const std::string& source = level.layer(layer).origin();
        const std::string target = targetOf(source);
        if (isCopied(source, target) ||
            (m_strictness == Strictness::AsItIs && isSameFile(source, target)))
            return {};
        // Where case is ignored in file names, A.gedit would become the a.hson beside it.
        if (gameFormatOf(source) && isLayerPath(target) && isSameFile(m_from, m_to) &&
            FileStamp::of(target).exists())
            return {.notices = {
                        {true, noObject, {}, concat("An import does not replace ", target, '.')}}};
        return exportLayer(level, layer, target, m_options, m_strictness);
    }

    void copy(const std::string& source) {
        try {
            copyFile(source, targetOf(source));
        } catch (const Error& error) {
            fail(error);
        }
    }

    std::string m_from;
    std::string m_to;
    std::string m_extension;
    FormatOptions m_options;
    Strictness m_strictness;
    Status m_status = Status::Done;
};

} // namespace

Status convertFolder(const Call& call) {
    if (call.arguments[1] == "-")
        throw UsageError("A folder cannot be written to standard output. OUT must be a folder.");
    return FolderConversion(call).run();
}

} // namespace setpiece::cli
