#pragma once

#include "core/storage/Store.h"

#include <mutex>

namespace setpiece {

/// The members of a PACx or `.ar` archive. An append (`+#name`) is shown over the archive that it
/// adds to, and takes all writes. The game's own archives are never written.
class ArchiveStore final : public Store {
public:
    /// `path` is that of any of the archive's files.
    explicit ArchiveStore(const std::string& path);
    /// Whether `path` is a file of an archive, by its first bytes or else by its name.
    static bool isArchive(const std::string& path);
    /// Callers that hold the same path share one store, and so what it has unpacked.
    static std::shared_ptr<ArchiveStore> shared(const std::string& path);

    [[nodiscard]] std::string identityOf(std::string_view member) const override;
    [[nodiscard]] std::string containerOf(std::string_view) const override { return m_container; }
    [[nodiscard]] std::vector<std::string> filesOf(std::string_view member) const override;
    [[nodiscard]] std::vector<Member> list() const override;
    [[nodiscard]] SharedText read(std::string_view member) const override;
    [[nodiscard]] FileStamp stamp(std::string_view member) const override;
    void commit(std::span<const Write> writes) override;

    /// The extension of the members that the game loads objects from.
    [[nodiscard]] std::string_view layoutExtension() const;
    /// What is amiss, though the archive opens.
    [[nodiscard]] std::vector<std::string> notices() const;
    /// The archive that this append is shown over. Empty if there is none.
    [[nodiscard]] std::string base() const;
    /// Writes all its files under the name of `target`, with `writes` applied to the copy alone.
    void copyTo(const std::string& target, std::span<const Write> writes = {}) const;

private:
    struct Snapshot;
    [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;

    /// The .pac, the unsplit .ar, or the first split.
    std::string m_container;
    mutable std::mutex m_mutex;
    mutable std::shared_ptr<const Snapshot> m_snapshot;
};

} // namespace setpiece
