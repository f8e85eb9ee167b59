#pragma once

#include "core/formats/GameFormat.h"
#include "core/formats/gedit/StoredTransforms.h"

// What the custom property `gedit` holds. Each note counts only while the values that it stands
// beside are as they were read. Reading one that is malformed throws an Error.
namespace setpiece::gedit {

constexpr std::string_view notesKey = "gedit";

struct FileNotes {
    std::uint64_t tagLength = rangeSize;
    StructLayout layout = StructLayout::Pc;

    static FileNotes from(Node notes);
    [[nodiscard]] Value toValue() const;
};

struct ObjectNotes {
    bool hasZeroId = false;
    /// The bytes of these two, if they are not UTF-8.
    std::string name;
    std::string type;
    Uuid absentParent;
    std::optional<Remembered> transforms;
    /// All of them, unless there is just the usual one.
    std::vector<Tag> tags;
    /// The block as `carriedPiece` gives it, where its values do not tell all of it. Else null.
    Value source;

    static ObjectNotes from(Node notes);
    [[nodiscard]] Value toValue() const;
};

} // namespace setpiece::gedit
