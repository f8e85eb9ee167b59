#pragma once

#include "core/formats/NumberedIds.h"
#include "core/formats/structs/Blocks.h"
#include "core/formats/structs/StoredTransforms.h"

/// What an .orc file holds, as far as that can be told without a template.
namespace setpiece::orc {

using namespace structs;

constexpr std::string_view notesKey = "orc";
constexpr Numbering numbering{20'000, 45'000, 0xFFFF, notesKey, true};
constexpr float usualSpacing = 10;
constexpr std::size_t reservedSize = 16;

struct StoredObject {
    std::string type;
    std::uint32_t number = 0;
    /// How the game's own editor arranged the copies, as is `spacing`.
    std::uint32_t flags = 0;
    std::uint32_t checksum = 0;
    std::uint32_t spacing = 0;
    /// The bytes of the record that have no known use.
    std::string reserved = std::string(reservedSize, '\0');
    /// Two float32.
    std::string ranges;
    std::uint32_t parent = 0;
    /// The object and its copies. Without a parent the file has zeros for a local transform; here
    /// that is a copy of the world transform, as in a .gedit.
    std::vector<StoredTransforms> placements;
    std::optional<Piece> block;
};

/// Throws an Error.
std::vector<StoredObject> readObjects(std::string_view file);
/// Changes `previous` where the objects differ from its own, if they fit there. Otherwise lays the
/// file out anew.
std::string writeObjects(std::span<const StoredObject> objects, std::string_view previous);
/// Of a type's layout, which the game compares with its own.
std::uint32_t checksumOf(const ObjectType& type, Blocks& blocks);

} // namespace setpiece::orc
