#pragma once

#include "core/model/Level.h"

namespace setpiece {

/// What is needed to bring back an editor's unsaved work. Taking one is cheap, and it can be
/// written on another thread.
struct Recovery {
    struct Entry {
        /// Its path, names and stamp.
        Layer layer;
        /// Empty for a layer without edits, which is read from its file again.
        std::optional<LayerFile> content;
    };
    std::vector<Entry> entries;

    static Recovery of(const Level& level);
    /// Throws an Error for a damaged file, or one from a later version.
    static Recovery read(const std::string& path);
    void write(const std::string& path) const;
};

} // namespace setpiece
