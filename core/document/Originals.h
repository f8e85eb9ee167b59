#pragma once

#include "core/storage/Store.h"

namespace setpiece {

/// Game files as they were before the editor first replaced them.
class Originals {
public:
    static constexpr std::int64_t usualLimit = std::int64_t{256} << 20U;

    /// Past `limit` bytes in all, those that were kept longest ago go.
    explicit Originals(std::string folder, std::int64_t limit = usualLimit)
        : m_folder(std::move(folder)), m_limit(limit) {}

    /// Does nothing if that place has one already. Throws an Error.
    void keep(const Place& place, const SharedText& bytes) const;
    /// For a file that is no open layer's. Does nothing unless a game file is there.
    void keepWhatIsAt(const Place& place) const;
    /// Where that place's is, or would be.
    [[nodiscard]] std::string fileFor(const Place& place) const;
    [[nodiscard]] bool has(const Place& place) const {
        return FileStamp::of(fileFor(place)).exists();
    }
    /// Writes it back, and drops what the layer has in its companion. Throws an Error.
    void restore(const Place& place) const;

private:
    std::string m_folder;
    std::int64_t m_limit;
};

} // namespace setpiece
