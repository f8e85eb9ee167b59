#pragma once

#include "core/formats/GameFormat.h"
#include "core/formats/gedit/StoredObject.h"

namespace setpiece::gedit {

constexpr std::string_view notesKey = "gedit";

inline Abi abiOf(StructLayout layout) {
    return layout == StructLayout::Pc ? Abi::Pc : Abi::Packed;
}

/// What that custom property holds at the root of a layer.
struct FileNotes {
    std::uint64_t tagLength = rangeSize;
    StructLayout layout = StructLayout::Pc;

    static FileNotes from(Node notes);
    [[nodiscard]] Value toValue() const;
};

} // namespace setpiece::gedit
