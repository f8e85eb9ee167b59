#pragma once

#include "core/model/Uuid.h"

#include <array>
#include <span>
#include <vector>

/// What a .gedit file holds, as far as that can be told without a template.
namespace setpiece::gedit {

constexpr std::uint64_t pointerSize = 8;
constexpr std::uint64_t blockAlignment = 16;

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

constexpr std::string_view rangeTag = "RangeSpawning";
constexpr std::array<std::string_view, 2> rangeMembers{"rangeIn", "rangeOut"};
constexpr std::uint64_t rangeSize = 8;

struct Pointer;

/// A block of parameters, or the items of a list, with what its pointers lead to.
struct Piece {
    /// Its pointers are zero here. It may end in padding.
    std::string bytes;
    /// By rising offset.
    std::vector<Pointer> pointers;
    std::uint64_t alignment = blockAlignment;
    /// Where it was read, in the data.
    std::uint64_t origin = 0;
    /// A later object's block starts here too, as it does if this one has no size.
    bool isShared = false;

    /// Whether they are the same but for their padding.
    [[nodiscard]] bool matches(const Piece& other) const;
};

struct Pointer {
    std::uint64_t at = 0;
    /// An empty list at the very end of the data cannot be told from the first string, and is read
    /// as that. No game follows the pointer of an empty list, so it does no harm.
    bool isList = false;
    std::string text;
    Piece items;
};

struct Tag {
    std::string name;
    std::uint64_t length = rangeSize;
    Piece payload;

    /// HedgeLib writes a length of zero.
    [[nodiscard]] bool isRange() const {
        return name == rangeTag && (length == 0 || length == rangeSize);
    }
};

/// World position, world angles, local position and local angles: three float32 each, as bits.
using StoredTransforms = std::array<std::uint32_t, 12>;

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

/// From 16 bytes.
Uuid idFromBytes(std::string_view bytes);
std::string bytesOfId(const Uuid& id);

/// Throws an Error that names the object.
std::vector<StoredObject> readObjects(std::string_view file);
/// Changes `previous` where the objects differ from its own, if that takes no more and no less
/// room. Otherwise lays the file out anew.
std::string writeObjects(std::span<const StoredObject> objects, std::string_view previous);

} // namespace setpiece::gedit
