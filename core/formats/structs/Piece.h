#pragma once

#include "core/model/Uuid.h"

#include <array>
#include <vector>

/// What the formats share that store parameters as C++ structs, which a template describes.
namespace setpiece::structs {

/// How a game's compiler laid its structs out.
enum class Abi : std::uint8_t {
    /// 64 bits. A struct's own fields start after its parent's padding.
    Pc,
    /// 64 bits. They start inside that padding.
    Packed,
    /// 32 bits, with numbers as ids, and no padding after the last field.
    Narrow
};

/// Of a pointer. A list is a pointer and then a count of the same size.
constexpr std::uint64_t wordSize(Abi abi) {
    return abi == Abi::Narrow ? 4 : 8;
}
constexpr std::uint64_t listSize(Abi abi) {
    return abi == Abi::Narrow ? 12 : 32;
}
/// How many words after its pointer hold a list's count: the second is its capacity.
constexpr std::uint64_t countWords(Abi abi) {
    return abi == Abi::Narrow ? 1 : 2;
}

constexpr std::uint64_t blockAlignment = 16;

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

/// The bytes at `at`, with the pointers among them.
Piece partOf(const Piece& piece, std::uint64_t at, std::uint64_t size);

/// From 16 bytes.
Uuid idFromBytes(std::string_view bytes);
std::string bytesOfId(const Uuid& id);

} // namespace setpiece::structs
