#pragma once

#include "core/document/Document.h"

namespace setpiece {

/// What is needed to bring back an editor's unsaved work. Taking one is cheap, and it can be
/// written on another thread.
struct Recovery {
    struct Entry {
        /// Empty if it was never saved.
        std::string path;
        std::string name;
        Version version;
        /// Empty for a layer without edits, which is read from its file again.
        std::optional<LayerFile> content;
        bool isDeleted = false;
        /// Null for HSON.
        const GameFormat* format = nullptr;
        std::string templatePath;
        StructLayout layout = StructLayout::Pc;
        /// The rows of objects that are still saved in another layer, each with that one's entry.
        std::vector<std::pair<std::size_t, std::size_t>> arrivals;
    };

    std::vector<Entry> entries;
    /// What the level was opened as.
    std::vector<std::string> paths;
    /// What the editor remembers of the level, such as its template and where it is exported to.
    Value memory = Value::object();

    static Recovery of(const Document& document);
    /// Throws an Error for a damaged file, or one from a later version.
    static Recovery read(const std::string& path);
    void write(const std::string& path) const;
    /// Into an empty document. The layers with unsaved work come back as modified.
    Document::Opening restore(Document& document, const Preferences& preferences,
                              const Progress& progress = {}) const;
};

} // namespace setpiece
