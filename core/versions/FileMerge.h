#pragma once

#include "core/compare/Merge.h"
#include "core/versions/LevelCopy.h"

namespace setpiece {

/// A three-way merge of files, folders or archives, with their companions and other members.
class FileMerge {
public:
    /// Throws an Error if any of the three cannot be read whole.
    FileMerge(const std::string& base, const std::string& ours, const std::string& theirs,
              const Preferences& preferences);

    /// What `write` would say. Nothing changes.
    MergeResult attempt(MergeOptions options);

    enum class Companions { Written, LeftOut };
    /// Over ours if `target` is empty. All is encoded before anything is written. Call it once.
    MergeResult write(MergeOptions options, const std::string& target = {},
                      Companions companions = Companions::Written);

    [[nodiscard]] std::vector<Error> warnings() const;

private:
    struct Output;

    MergeResult run(Transaction& edit, MergeOptions options, std::vector<Output>& outputs);
    void mergeOthers(const MergeOptions& options, MergeResult& result,
                     std::vector<Output>& outputs) const;
    [[nodiscard]] Output encode(LayerId layer, const std::vector<LayerId>& theirLayers) const;
    [[nodiscard]] Place placeFor(const std::string& target) const;
    void commit(const Place& target, const std::vector<Output>& outputs) const;
    void commitToArchive(const Place& target, const std::vector<Output>& outputs) const;

    LevelCopy m_ours;
    LevelCopy m_base;
    LevelCopy m_theirs;
};

} // namespace setpiece
