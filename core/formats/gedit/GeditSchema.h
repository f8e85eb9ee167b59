#pragma once

#include "core/formats/GameFormat.h"
#include "core/types/Template.h"

#include <unordered_map>

/// Where things lie in a .gedit file: the fixed records, and the structs that a template describes.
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

/// Throws an Error unless the options hold a template for this format.
const Template& templateIn(const FormatOptions& options);
/// The type as stored: for an enum, its integer type.
Base storedBase(const Field& field);

struct Slot {
    const Field* field;
    std::uint64_t offset;
    /// The first slot of this name: its own index, unless it repeats an inherited name.
    std::size_t first;
    /// The template's default; without tokens if there is none.
    SyntaxTree fallback;
};

struct Block {
    /// Inherited fields first.
    std::vector<Slot> fields;
    std::unordered_map<std::string_view, std::size_t> slotNamed;
    /// Where the last field ends, and that rounded up to the alignment.
    std::uint64_t end = 0;
    std::uint64_t size = 0;
    std::uint64_t alignment = 1;
    /// Why the struct cannot be laid out; empty if it can.
    std::string fault;
};

/// Lays out structs when they are first asked for.
class Blocks {
public:
    explicit Blocks(StructLayout layout) : m_layout(layout) {}

    const Block& of(const StructType& type);
    /// Why objects of this type cannot be converted; empty if they can.
    std::string whyUnusable(const Template& types, std::string_view typeName);
    /// Of the field's value, or of one element if it is an array. Throws an Error if unknown.
    std::uint64_t elementSize(const Field& field);

private:
    void append(Block& block, const Field& field);

    StructLayout m_layout;
    std::unordered_map<const StructType*, Block> m_blocks;
};

} // namespace setpiece::gedit
