#pragma once

#include "core/document/Document.h"
#include "core/edit/Transaction.h"

// Changes that bring in what is on disk. Each has two halves: the edit, which can be undone, and
// then the record of what the disk holds, which is no edit.
namespace setpiece {

/// Whether saving the layer would write just this text.
bool hasText(const Level& level, LayerId layer, const LayerFile& content);

/// Exchanges layers for the versions that are on disk now. An object that was moved between layers
/// since they were saved stays where it was moved to, so that it is neither lost nor doubled.
class Reload {
public:
    void add(LayerId layer, ReadLayer version) { m_layers.push_back({layer, std::move(version)}); }
    [[nodiscard]] std::vector<LayerId> layers() const;

    /// Only once.
    void apply(Transaction& edit, const Document& document);
    void record(Document& document) const;

private:
    struct Entry {
        LayerId layer;
        ReadLayer version;
        std::vector<std::pair<ObjectId, LayerId>> arrivals;
        bool lacksDeparted = false;
    };
    std::vector<Entry> m_layers;
};

/// What a merge needs to bring the versions on disk into layers that have edits.
class DiskMerge {
public:
    /// `saved` is what each layer's file held when it was last read or saved.
    DiskMerge(const Document& document, const LayerFiles& saved,
              std::vector<std::pair<LayerId, ReadLayer>> versions);

    /// The layers stay modified, unless the merge has left them just as they are on disk.
    void record(Document& document) const;

    Level base;
    Level theirs;

private:
    std::vector<std::pair<LayerId, ReadLayer>> m_versions;
};

/// Opens more files as layers of the level.
class Addition {
public:
    explicit Addition(std::vector<ReadLayer> layers) : m_read(std::move(layers)) {}

    void apply(Transaction& edit);
    void record(Document& document) const;
    [[nodiscard]] const std::vector<LayerId>& layers() const { return m_layers; }

private:
    std::vector<ReadLayer> m_read;
    std::vector<LayerId> m_layers;
};

/// Reads the open game layers with another template, or with none, and keeps their edits.
class Retyping {
public:
    /// A template of another format leaves them as they are.
    Retyping(const Document& document, const std::shared_ptr<const Template>& types);

    [[nodiscard]] bool isEmpty() const { return m_layers.empty(); }
    /// Earlier steps of the history hold parameters that the new template would write differently.
    [[nodiscard]] bool outdatesHistory() const { return m_outdatesHistory; }
    void apply(Transaction& edit) const;
    void record(Document& document) const;

    /// For the files that another template fits better.
    std::vector<Error> warnings;

private:
    struct Entry {
        LayerId layer;
        FormatOptions options;
        bool wasModified;
    };
    std::vector<Entry> m_layers;
    bool m_outdatesHistory = false;
};

} // namespace setpiece
