#pragma once

#include "core/text/SharedText.h"

#include <cstdint>
#include <optional>
#include <vector>

// The two kinds of file that an archive of Generations or Unleashed is made of, without wrappers.
namespace setpiece {

/// A whole `.ar`, or one of `.ar.00`, `.ar.01`...
struct ArSplit {
    struct Entry {
        std::string_view name;
        std::string_view data;
        std::uint64_t time = 0;
    };
    std::uint32_t alignment = 64;
    std::vector<Entry> entries;

    static bool startsAsOne(std::string_view start);
    /// The result holds views of `bytes`.
    static ArSplit read(std::string_view bytes);
    [[nodiscard]] std::string write() const;
};

/// The `.arl`.
struct ArList {
    static constexpr std::string_view magic = "ARL2";
    /// Empty if the archive is one `.ar`.
    std::vector<std::uint32_t> splitSizes;
    std::vector<std::string> names;

    static ArList read(std::string_view bytes);
    [[nodiscard]] std::string write() const;
    bool operator==(const ArList&) const = default;
};

/// The path of one of those files, taken apart. The paths that it gives follow its letter case.
struct ArPath {
    /// Up to and including `.ar`.
    std::string unsplit;
    std::optional<unsigned> split;
    bool isList = false;

    /// Nothing if the name has none of the three endings.
    static std::optional<ArPath> of(std::string_view path);
    [[nodiscard]] std::string list() const;
    [[nodiscard]] std::string splitNumbered(std::size_t number) const;
    /// `#ghz200` for `disk/bb/#ghz200.ar.00`.
    [[nodiscard]] std::string_view name() const;
};

/// Throws an Error that says what a file which is no archive seems to be.
[[noreturn]] void failAsNoArchive(std::string_view bytes);

} // namespace setpiece
