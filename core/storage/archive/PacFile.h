#pragma once

#include "core/storage/archive/PacBody.h"
#include "core/text/SharedText.h"

namespace setpiece {

/// A PACx 403 or 405 file, with its root unpacked. Splits stay packed, and are copied on writing.
struct PacFile {
    std::string header;
    /// The other archives that this one needs.
    std::vector<std::string_view> parents;
    PacBody root;
    std::uint64_t stringAlignment = 4;
    bool storesRoot = false;
    SharedText file;
    SharedText rootBytes;

    /// Throws an Error, which names the kind if it is another kind of .pac.
    static PacFile read(const SharedText& file);
    /// With no members. `version` is "403" or "405".
    static PacFile empty(std::string_view version);
    [[nodiscard]] std::string write() const;

    [[nodiscard]] SharedText unpack(const PackedBody& packed) const;
    /// Replaces the member's data, or adds it as a layout. `data` must last until `write`.
    void put(std::string_view name, std::string_view data);
    void remove(std::string_view name);
};

} // namespace setpiece
