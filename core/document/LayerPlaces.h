#pragma once

#include "core/storage/Store.h"

namespace setpiece {

/// Which of a store's members are its layers: the HSON files or, if it has none, the game files.
std::vector<Store::Member> layersAmong(const Store& store, std::vector<Store::Member> members);
/// Whether `path` is a folder with layers in it.
bool hasLayers(const std::string& path);

/// The layers that some paths stand for, each once.
struct LayerPlaces {
    std::vector<Place> layers;
    /// The folders and archives among the paths.
    std::vector<Place> stores;
    /// Files that would be layers, but that listing them shows to be unreadable.
    std::vector<Error> errors;

    /// Throws an Error for a folder without layers.
    static LayerPlaces of(std::span<const std::string> paths);
};

} // namespace setpiece
