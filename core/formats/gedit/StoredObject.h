#pragma once

#include "core/formats/structs/Blocks.h"
#include "core/formats/structs/StoredTransforms.h"

/// What a .gedit file holds, as far as that can be told without a template.
namespace setpiece::gedit {

using namespace structs;

constexpr std::string_view notesKey = "gedit";
constexpr std::uint64_t pointerSize = 8;

inline Abi abiOf(StructLayout layout) {
    return layout == StructLayout::Pc ? Abi::Pc : Abi::Packed;
}

struct ListHeader {
    static constexpr std::uint64_t first = 0, count = 8, capacity = 0x10, size = 0x20;
};
struct WorldHeader {
    static constexpr std::uint64_t objects = 0x10, size = 0x30;
};
struct ObjectRecord {
    static constexpr std::uint64_t type = 8, name = 0x10, id = 0x20, parentId = 0x30, world = 0x40,
                                   local = 0x58, tags = 0x70, parameters = 0x90,
                                   unpaddedSize = 0x98, size = 0xA0;
};
struct TagRecord {
    static constexpr std::uint64_t name = 8, length = 0x10, payload = 0x18, size = 0x20;
};

struct StoredObject {
    std::string type;
    std::string name;
    Uuid id;
    Uuid parentId;
    StoredTransforms transforms{};
    std::vector<Tag> tags;
    /// Empty for a null pointer.
    std::optional<Piece> block;
    std::uint64_t origin = 0;
};

/// Throws an Error that names the object.
std::vector<StoredObject> readObjects(std::string_view file);
/// Changes `previous` where the objects differ from its own, if that takes no more and no less
/// room. Otherwise lays the file out anew.
std::string writeObjects(std::span<const StoredObject> objects, std::string_view previous);

} // namespace setpiece::gedit
