#include "ui/files/LoadedLevel.h"

#include "core/formats/setxml/PathXml.h"
#include "ui/files/Paths.h"

#include <QDir>

#include <set>

namespace setpiece {
namespace {

/// Resolving and checking take the rest.
constexpr double shareOfReading = 0.7;

void readCurves(LoadedLevel& loaded) {
    std::set<QString> folders;
    for (const LayerId layer : loaded.level.openLayers()) {
        if (const std::string& file = loaded.level.layer(layer).importedFrom;
            hasExtension(file, ".set.xml"))
            folders.insert(folderOf(qtPath(file)));
    }
    for (const QString& folder : folders) {
        for (const QFileInfo& info : QDir(folder).entryInfoList({"*.path.xml"}, QDir::Files)) {
            const std::string file = info.filePath().toStdString();
            try {
                std::ranges::move(blamingFile(file, [&] { return readPathCurves(readFile(file)); }),
                                  std::back_inserter(loaded.curves));
            } catch (const Error& error) {
                loaded.errors.push_back(error);
            }
        }
    }
}

LoadedLevel assemble(LoadedLayers layers, const FormatOptions& options,
                     const Job::Progress& progress) {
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

LoadedLayers readLayers(const std::vector<std::string>& files, const FormatOptions& options,
                        const Job::Progress& progress) {
    std::atomic<int> done = 0;
    return loadLayers(files, options,
                      [&] { return progress(++done / static_cast<double>(files.size())); });
}

LoadedLevel LoadedLevel::read(const std::vector<std::string>& files, const FormatOptions& options,
                              const Job::Progress& progress) {
    const auto whileReading = [&](double fraction) { return progress(fraction * shareOfReading); };
    return assemble(readLayers(files, options, whileReading), options, progress);
}

LoadedLevel LoadedLevel::restore(const Recovery& recovery, const FormatOptions& options,
                                 const Job::Progress& progress) {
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
