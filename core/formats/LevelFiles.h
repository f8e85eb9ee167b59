#pragma once

#include "core/formats/GameFormat.h"
#include "core/text/Progress.h"

namespace setpiece {

bool isLayerPath(std::string_view path);
/// Files stay as they are. A folder gives its `.hson` and `.hjson` files or, if it has none, its
/// game files. No file is listed twice. Throws an Error for a folder with neither.
std::vector<std::string> layerPaths(std::span<const std::string> paths);
/// `path` with its HSON or game extension exchanged for `extension`.
std::string withExtension(std::string_view path, std::string_view extension);

struct LoadedLayers {
    std::vector<std::pair<Layer, LayerFile>> layers;
    /// One for each file that could not be read. The others are still there.
    std::vector<Error> errors;
    /// What an import could not carry over.
    std::vector<Error> warnings;
};

/// Reads files on all cores. An imported game file becomes a layer without a path. If `progress`
/// stops the loading, the result is empty.
LoadedLayers loadLayers(std::span<const std::string> files, const FormatOptions& options,
                        const Progress& progress = {});

/// For each open layer that has one, its file, or else the game file that it came from.
std::vector<std::string> filesOf(const Level& level);
/// The open layer that is saved in that file, or `noLayer`.
LayerId layerSavedAs(const Level& level, const std::string& path);

/// Writes the layer to `path`, and only then marks it as saved there.
void saveLayer(Level& level, LayerId layer, const std::string& path);
/// Whether the file has been touched since it was read or saved.
bool changedOnDisk(const Layer& layer);

} // namespace setpiece
