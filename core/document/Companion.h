#pragma once

#include "core/formats/GameFormat.h"
#include "core/storage/Fingerprint.h"
#include "core/storage/Store.h"

namespace setpiece {

/// `NAME.setpiece` beside a game file or archive: the whole HSON of each of its layers that has
/// something that the game's file cannot hold.
class Companion {
public:
    static constexpr std::string_view extension = ".setpiece";

    struct Entry {
        /// Empty where the game file is no archive, so that the two can be renamed together.
        std::string member;
        /// Of the game's bytes that were written with it.
        Fingerprint game;
        /// `describe` of the options that name its parameters.
        std::string readWith;
        SharedText text;
    };

    static std::string pathFor(const Place& layer);
    static std::string describe(const FormatOptions& options);
    static bool recognises(std::string_view bytes);
    /// These two throw an Error.
    static std::vector<Entry> readEntries(const std::string& path);
    static void writeEntries(const std::string& path, std::span<const Entry> entries);

    /// Empty if there is no such file. Throws an Error if it cannot be read.
    explicit Companion(const Place& layer);

    /// The one that goes with these game bytes, or else the layer's latest. Null if it has none.
    [[nodiscard]] const Entry* find(const Place& layer, const Fingerprint& game) const;
    /// The earlier ones stay until `keepOnly`, so that whichever game bytes are on disk have
    /// theirs.
    void add(const Place& layer, const Fingerprint& game, const FormatOptions& options,
             std::string_view text);
    /// Drops the layer's entries, but for the one that goes with `game` if that is given.
    void keepOnly(const Place& layer, const Fingerprint* game);
    /// Writes the file if it has changed, and removes it once it is empty.
    void save();

private:
    std::string m_path;
    std::vector<Entry> m_entries;
    bool m_isChanged = false;
};

} // namespace setpiece
