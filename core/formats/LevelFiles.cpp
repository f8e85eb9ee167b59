#include "core/formats/LevelFiles.h"

#include "core/text/Parallel.h"

#include <algorithm>
#include <mutex>
#include <set>

namespace setpiece {
namespace {

struct Stopped : std::exception {};

/// Adds up the progress of files that are read side by side, each weighted by its size.
class Tally {
public:
    Tally(std::span<const std::string> files, const Progress& progress)
        : m_progress(progress), m_done(files.size()) {
        for (const std::string& file : files)
            m_total +=
                m_sizes.emplace_back(std::max(static_cast<double>(FileStamp::of(file).size), 1.0));
    }

    /// Throws Stopped if the work is no longer wanted.
    void advance(std::size_t file, double share) {
        const std::lock_guard lock(m_mutex);
        share = std::min(share, 1 - m_done[file]);
        m_done[file] += share;
        m_sum += share * m_sizes[file];
        if (m_progress && !m_progress(std::min(m_sum / m_total, 1.0)))
            throw Stopped();
    }

private:
    const Progress& m_progress;
    std::vector<double> m_sizes;
    std::vector<double> m_done;
    double m_total = 0;
    double m_sum = 0;
    std::mutex m_mutex;
};

void load(const std::string& path, const FormatOptions& options,
          const std::function<void(double)>& advance, LoadedLayers& out) {
    Layer layer;
    layer.stamp = FileStamp::of(path);
    SharedText bytes = readFile(path);
    if (const GameFormat* format = gameFormatOf(path)) {
        Imported imported = format->read(bytes, options);
        for (const std::string& warning : imported.warnings)
            out.warnings.push_back(Error::inFile(path, warning));
        bytes = SharedText::of(std::move(imported.text));
        layer.importedFrom = path;
        layer.draftName = withExtension(fileNameOf(path), ".hson");
    } else {
        layer.path = path;
    }
    out.layers.emplace_back(layer, LayerFile::read(bytes, advance));
}

LoadedLayers loadOrExplain(const std::string& path, const FormatOptions& options,
                           const std::function<void(double)>& advance) {
    LoadedLayers loaded;
    try {
        blamingFile(path, [&] { load(path, options, advance, loaded); });
    } catch (const Error& error) {
        loaded.errors.push_back(error);
    } catch (const std::bad_alloc&) {
        loaded.errors.push_back(
            Error::inFile(path, "There is not enough memory to open the file."));
    }
    advance(1);
    return loaded;
}

} // namespace

bool isLayerPath(std::string_view path) {
    return hasExtension(path, ".hson") || hasExtension(path, ".hjson");
}

std::string withExtension(std::string_view path, std::string_view extension) {
    if (const GameFormat* format = gameFormatOf(path))
        path.remove_suffix(format->extension().size());
    else if (isLayerPath(path))
        path = path.substr(0, path.rfind('.'));
    return concat(path, extension);
}

std::vector<std::string> layerPaths(std::span<const std::string> paths) {
    std::vector<std::string> files;
    std::set<std::string> seen;
    for (const std::string& path : paths) {
        std::vector<std::string> found{path};
        if (isFolder(path)) {
            found = filesIn(path);
            const bool hasHson = std::ranges::any_of(found, isLayerPath);
            std::erase_if(found, [&](const std::string& file) {
                return hasHson ? !isLayerPath(file) : !gameFormatOf(file);
            });
            if (found.empty())
                throw Error::inFile(path, "The folder has no .hson, .hjson or game files.");
        }
        std::ranges::copy_if(found, std::back_inserter(files), [&](const std::string& file) {
            return seen.insert(canonicalPath(file)).second;
        });
    }
    return files;
}

LoadedLayers loadLayers(std::span<const std::string> files, const FormatOptions& options,
                        const Progress& progress) {
    std::vector<LoadedLayers> each(files.size());
    Tally tally(files, progress);
    try {
        inParallel(files.size(), 1, [&](std::size_t i, std::size_t end) {
            if (i < end)
                each[i] = loadOrExplain(files[i], options,
                                        [&](double share) { tally.advance(i, share); });
        });
    } catch (const Stopped&) {
        return {};
    }
    LoadedLayers all;
    for (LoadedLayers& one : each) {
        std::ranges::move(one.layers, std::back_inserter(all.layers));
        std::ranges::move(one.errors, std::back_inserter(all.errors));
        std::ranges::move(one.warnings, std::back_inserter(all.warnings));
    }
    return all;
}

std::vector<std::string> filesOf(const Level& level) {
    std::vector<std::string> files;
    for (const LayerId id : level.openLayers()) {
        const Layer& layer = level.layer(id);
        if (!layer.path.empty() || !layer.importedFrom.empty())
            files.push_back(layer.origin());
    }
    return files;
}

LayerId layerSavedAs(const Level& level, const std::string& path) {
    const std::string wanted = canonicalPath(path);
    for (const LayerId id : level.openLayers()) {
        const std::string& saved = level.layer(id).path;
        if (!saved.empty() && canonicalPath(saved) == wanted)
            return id;
    }
    return noLayer;
}

void saveLayer(Level& level, LayerId layer, const std::string& path) {
    Pieces pieces = level.text(layer).pieces;
    std::string encoded;
    if (const Encoding encoding = level.layer(layer).frame->encoding; encoding != Encoding::Utf8) {
        encoded = encodeText(pieces.joined(), encoding);
        pieces = {};
        pieces.append(encoded);
    }
    if (pieces.size() > maxFileSize)
        throw Error::inFile(
            path,
            "The layer has grown past the limit of 1 GiB a file. Move objects to another layer.");
    replaceFile(path, pieces.views());
    level.markSaved(layer, path, FileStamp::of(path));
}

bool changedOnDisk(const Layer& layer) {
    return !layer.path.empty() && FileStamp::of(layer.path) != layer.stamp;
}

} // namespace setpiece
