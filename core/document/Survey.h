#pragma once

#include "core/document/Document.h"

namespace setpiece {

/// What has become of the files of some layers. It takes what it needs from the document at the
/// start, so it may run on another thread while the level is edited.
class Survey {
public:
    using Stamps = std::vector<FileStamp>;
    struct Entry {
        LayerId layer;
        Home home;
        std::shared_ptr<const Medium> medium;
        /// Objects that are as in this keep its records, so that a reload passes over them.
        std::shared_ptr<const LayerFile> saved;
        /// While its files have these stamps, it counts as unchanged.
        Stamps ignored;

        std::vector<std::string> files;
        Stamps stamps;
        Document::Disk disk = Document::Disk::Same;
        /// Empty if it has not changed, or cannot be read.
        std::optional<ReadLayer> version;
    };
    enum class Reads { Changed, All };

    /// Layers that have never been saved are left out.
    Survey(const Document& document, std::span<const LayerId> layers, const LayerFiles& saved = {});
    /// `types` is preferred for files that are new to being game files.
    void run(Reads reads, const std::shared_ptr<const Template>& types,
             const Progress& progress = {});
    [[nodiscard]] bool foundChanges() const;
    /// Spares the document a second read of files that were only touched.
    void restamp(const Document& document) const;

    std::vector<Entry> entries;
    std::vector<Error> errors;
    std::vector<Error> warnings;
};

} // namespace setpiece
