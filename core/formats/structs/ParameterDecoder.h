#pragma once

#include "core/formats/ImportedText.h"
#include "core/formats/structs/Blocks.h"

namespace setpiece::structs {

/// Writes the values of a block as HSON. The block must fit its struct: see `Fitting`.
class ParameterDecoder {
public:
    /// Is told of each value that HSON cannot hold as it is stored.
    using Complaint = std::function<void(ValuePath, std::string)>;

    ParameterDecoder(Blocks& blocks, ImportedText& out, Complaint complain)
        : m_blocks(blocks), m_out(out), m_complain(std::move(complain)) {}

    /// As members of the open group.
    void writeFields(const StructType& type, const Piece& piece, std::uint64_t at = 0);
    void writeRange(const Tag& tag);

private:
    void writeField(const Field& field, const Piece& piece, std::uint64_t at);
    void writeElement(const Field& field, const Piece& piece, std::uint64_t at);
    void writeInteger(const Field& field, const Piece& piece, std::uint64_t at);
    template <class Float>
    void writeFloat(Float number);
    void writeText(std::string_view bytes);
    void complain(std::string cause);

    Blocks& m_blocks;
    ImportedText& m_out;
    Complaint m_complain;
    std::vector<ParameterStep> m_path;
};

} // namespace setpiece::structs
