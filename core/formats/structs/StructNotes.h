#pragma once

#include "core/formats/structs/StoredTransforms.h"
#include "core/text/Node.h"

namespace setpiece::structs {

/// What a format's custom property holds of any object. Each note counts only while the values that
/// it stands beside are as they were read. Reading one that is malformed throws an Error.
struct StructNotes {
    /// Its bytes, if they are not UTF-8.
    std::string type;
    Uuid absentParent;
    std::optional<Remembered> transforms;
    /// All of them, unless there is just the usual one.
    std::vector<Tag> tags;
    /// The block as `carriedPiece` gives it, where its values do not tell all of it. Else null.
    Value source;

    /// Leaves `source` to the encoder.
    static StructNotes from(Node notes);
    void addTo(Value& notes) const;
};

} // namespace setpiece::structs
