#pragma once

#include "core/formats/GameFormat.h"
#include "core/formats/structs/Piece.h"
#include "core/types/Template.h"

#include <unordered_map>

// Where things lie in the structs that a template describes.
namespace setpiece::structs {

/// Null if the options hold none. Throws an Error if they hold one for another format.
const Template* templateIn(const FormatOptions& options, const GameFormat& format);
/// The type as stored: for an enum, its integer type.
Base storedBase(const Field& field);
inline bool isDynamicList(const Field& field) {
    return field.isArray && field.arraySize == 0;
}

/// A key, or if that is empty an index. Cheaper than a ValuePath, which only a message needs.
struct ParameterStep {
    std::string_view key;
    std::size_t index = 0;
};
/// From the object, through `parameters`.
ValuePath pathOf(std::span<const ParameterStep> steps);

struct Slot {
    const Field* field;
    std::uint64_t offset;
    std::uint64_t size;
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
    explicit Blocks(Abi abi) : m_abi(abi) {}

    [[nodiscard]] Abi abi() const { return m_abi; }
    const Block& of(const StructType& type);
    /// Why objects of this type cannot be converted; empty if they can.
    std::string whyUnusable(const Template& types, std::string_view typeName);
    /// Null if there is such a reason.
    const ObjectType* usableType(const Template& types, const std::string& typeName);
    /// Of the field's value, or of one element if it is an array. Throws an Error if unknown.
    std::uint64_t elementSize(const Field& field);

private:
    void append(Block& block, const Field& field);

    Abi m_abi;
    std::unordered_map<const StructType*, Block> m_blocks;
    std::unordered_map<std::string, const ObjectType*> m_usable;
};

} // namespace setpiece::structs
