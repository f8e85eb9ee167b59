#pragma once

#include "core/formats/LayerExport.h"
#include "core/formats/structs/Blocks.h"

namespace setpiece::structs {

/// Turns objects' parameters into bytes, and logs what does not fit. Throws an Error for carried
/// bytes that are malformed, and past the limit of size.
class ParameterEncoder {
public:
    /// `types` may be null.
    ParameterEncoder(const Level& level, const Template* types, Abi abi, LayerExport& log)
        : m_level(level), m_types(types), m_blocks(abi), m_log(log) {}

    /// If `notes` hold the block as it was read, its fields stay as they are unless they have been
    /// edited.
    std::optional<Piece> block(ObjectId id, Node parameters, Node notes);
    /// The tags in `notes`, with RangeSpawning as the parameters have it now.
    std::vector<Tag> tags(ObjectId id, Node parameters, Node notes, std::uint64_t usualLength);

private:
    Piece encoded(const StructType& type, Node parameters);
    std::optional<Piece> over(const std::optional<Piece>& source, const StructType& type,
                              Node parameters);
    void writeStruct(const Block& block, Piece& piece, std::uint64_t at, Node group);
    void writeField(const Field& field, Piece& piece, std::uint64_t at, Node value);
    void writeItems(const Field& field, Piece& piece, std::uint64_t at, Node items,
                    std::size_t count);
    void writeElement(const Field& field, Piece& piece, std::uint64_t at, Node value);
    void writeVector(Base base, Piece& piece, std::uint64_t at, Node value);
    void writeText(Base base, Piece& piece, std::uint64_t at, std::string_view text);
    void writeReference(Piece& piece, std::uint64_t at, Node value);
    void writeInteger(const Field& field, Piece& piece, std::uint64_t at, Node value);
    void writeFloat32(Piece& piece, std::uint64_t at, Node number);
    Piece allocate(std::uint64_t size);

    /// Whether it stands for NaN or infinity in the bytes that were read.
    [[nodiscard]] bool isKeptWord(Node value) const;
    /// Refuses a value of another kind. False for that and for an absent one.
    bool expect(Node value, Kind kind);
    void warnOfSurplus(Node items, std::size_t room);
    void warnOfUnknown(Node member, std::string_view cause);
    void refuse(std::string_view cause) { m_log.refuse(m_object, pathOf(m_path), cause); }

    const Level& m_level;
    const Template* m_types;
    Blocks m_blocks;
    LayerExport& m_log;
    ObjectId m_object = noObject;
    bool m_hasSource = false;
    std::uint64_t m_allocated = 0;
    std::vector<ParameterStep> m_path;
    /// For each struct being written, the member that belongs in each slot.
    std::vector<Node> m_members;
    std::string m_scratch;
};

} // namespace setpiece::structs
