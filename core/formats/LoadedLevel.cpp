#include "core/formats/LoadedLevel.h"

#include "core/formats/setxml/PathXml.h"

#include <set>

namespace setpiece {
namespace {

/// Resolving and checking take the rest.
constexpr double shareOfReading = 0.7;

/// A layer can be open although its folder is gone, or cannot be listed.
std::vector<std::string> filesInIfReadable(const std::string& folder) {
    try {
        return filesIn(folder);
    } catch (const Error&) {
        return {};
    }
}

void readCurves(LoadedLevel& loaded) {
    std::set<std::string> folders;
    for (const std::string& file : filesOf(loaded.level)) {
        const std::string folder = file.substr(0, file.size() - fileNameOf(file).size());
        folders.insert(folder.empty() ? "." : folder);
    }
    for (const std::string& folder : folders) {
        for (const std::string& file : filesInIfReadable(folder)) {
            if (!hasExtension(file, ".path.xml"))
                continue;
            try {
                std::ranges::move(blamingFile(file, [&] { return readPathCurves(readFile(file)); }),
                                  std::back_inserter(loaded.curves));
            } catch (const Error& error) {
                loaded.errors.push_back(error);
            }
        }
    }
}

LoadedLevel assemble(LoadedLayers layers, const FormatOptions& options, const Progress& progress) {
    LoadedLevel loaded;
    loaded.errors = std::move(layers.errors);
    loaded.warnings = std::move(layers.warnings);
    if (!progress(shareOfReading))
        return loaded;
    loaded.level.addLayers(std::move(layers.layers));
    if (!progress((1 + shareOfReading) / 2))
        return loaded;
    loaded.checker.checkAll(loaded.level, options.types);
    readCurves(loaded);
    return loaded;
}

} // namespace

LoadedLevel LoadedLevel::read(const std::vector<std::string>& files, const FormatOptions& options,
                              const Progress& progress) {
    const auto whileReading = [&](double fraction) { return progress(fraction * shareOfReading); };
    return assemble(loadLayers(files, options, whileReading), options, progress);
}

LoadedLevel LoadedLevel::restore(const Recovery& recovery, const FormatOptions& options,
                                 const Progress& progress) {
    LoadedLayers layers;
    std::vector<LayerId> unsaved;
    for (const Recovery::Entry& entry : recovery.entries) {
        if (entry.content) {
            unsaved.push_back(static_cast<LayerId>(layers.layers.size()));
            layers.layers.emplace_back(entry.layer, *entry.content);
        } else if (progress(0)) {
            LoadedLayers fromDisk = loadLayers(std::span(&entry.layer.path, 1), options);
            std::ranges::move(fromDisk.layers, std::back_inserter(layers.layers));
            std::ranges::move(fromDisk.errors, std::back_inserter(layers.errors));
        }
    }
    LoadedLevel loaded = assemble(std::move(layers), options, progress);
    // The old stamp stays, so that a change to the file since then is noticed.
    for (const LayerId layer : unsaved) {
        if (layer < loaded.level.layerCount())
            loaded.level.markDiverged(layer, loaded.level.layer(layer).stamp);
    }
    return loaded;
}

} // namespace setpiece
