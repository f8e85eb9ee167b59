#include "core/formats/structs/ParameterDecoder.h"

#include "core/binary/Bytes.h"
#include "core/formats/Carried.h"
#include "core/formats/NumberedIds.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"

#include <algorithm>
#include <cmath>

namespace setpiece::structs {
namespace {

const Pointer& pointerAt(const Piece& piece, std::uint64_t at) {
    static const Pointer null;
    const auto found = std::ranges::lower_bound(piece.pointers, at, {}, &Pointer::at);
    return found != piece.pointers.end() && found->at == at ? *found : null;
}

class ParameterDecoder {
public:
    ParameterDecoder(ImportedText& out, Blocks& blocks) : m_out(out), m_blocks(blocks) {}

    void writeFields(const StructType& type, const Piece& piece, std::uint64_t at) {
        // The file, its list, the object and a vector in a list take some of the levels.
        if (std::ssize(m_path) > maxNesting - 8)
            throw Error(tooDeepMessage());
        const std::vector<Slot>& fields = m_blocks.of(type).fields;
        for (const Slot& slot : fields) {
            m_path.push_back({slot.field->name});
            if (const Slot& first = fields[slot.first]; &first == &slot) {
                m_out.key(slot.field->name);
                writeField(*slot.field, piece, at + slot.offset);
            } else if (first.field->typeName != slot.field->typeName ||
                       !partOf(piece, at + first.offset, first.size)
                            .matches(partOf(piece, at + slot.offset, slot.size))) {
                complain(
                    "The type has two fields of this name, and they differ. The first is shown, "
                    "and editing it sets both.");
            }
            m_path.pop_back();
        }
    }

    void writeRange(const Tag& tag) {
        m_out.key("tags").open('{');
        m_out.key(rangeTag).open('{');
        for (std::size_t i = 0; i < rangeMembers.size(); ++i) {
            m_path.assign({{"tags"}, {rangeTag}, {rangeMembers[i]}});
            m_out.key(rangeMembers[i]);
            writeFloat(ByteReader(tag.payload.bytes).f32(4 * i));
        }
        m_out.close();
        m_out.close();
    }

private:
    void complain(std::string_view cause) { m_out.complain(pathOf(m_path), cause); }

    void writeField(const Field& field, const Piece& piece, std::uint64_t at) {
        if (!field.isArray) {
            writeElement(field, piece, at);
            return;
        }
        const bool isDynamic = isDynamicList(field);
        const std::uint64_t word = wordSize(m_blocks.abi());
        const std::uint64_t count =
            isDynamic ? ByteReader(piece.bytes).integer(at + word, word) : field.arraySize;
        const bool holdsNumbers = isInteger(field.base) || field.base == Base::Float32;
        m_out.open('[', holdsNumbers && count <= 4);
        for (std::uint64_t i = 0; i < count; ++i) {
            m_path.push_back({{}, i});
            m_out.item();
            writeElement(field, isDynamic ? pointerAt(piece, at).items : piece,
                         (isDynamic ? 0 : at) + i * m_blocks.elementSize(field));
            m_path.pop_back();
        }
        m_out.close();
    }

    void writeElement(const Field& field, const Piece& piece, std::uint64_t at) {
        const ByteReader bytes(piece.bytes);
        if (const std::size_t count = componentCount(field.base); count > 0) {
            m_out.open('[', true);
            for (std::size_t i = 0; i < count; ++i) {
                m_out.item();
                writeFloat(bytes.f32(at + 4 * i));
            }
            m_out.close();
            return;
        }
        switch (field.base) {
        case Base::Bool:
            m_out.spelled(bytes.u8(at) != 0 ? "true" : "false");
            break;
        case Base::Char:
            writeText(bytes.bytes(at, bytes.u8(at) == 0 ? 0 : 1));
            break;
        case Base::Float32:
            writeFloat(bytes.f32(at));
            break;
        case Base::Float64:
            writeFloat(std::bit_cast<double>(bytes.u64(at)));
            break;
        case Base::String:
            writeText(pointerAt(piece, at).text);
            break;
        case Base::Reference:
            m_out.string((m_blocks.abi() == Abi::Narrow ? uuidOf(bytes.u32(at))
                                                        : idFromBytes(bytes.bytes(at, 16)))
                             .toString());
            break;
        case Base::Struct:
            m_out.open('{');
            writeFields(*field.structType, piece, at);
            m_out.close();
            break;
        default:
            writeInteger(field, piece, at);
        }
    }

    void writeInteger(const Field& field, const Piece& piece, std::uint64_t at) {
        const std::uint64_t size = m_blocks.elementSize(field);
        const std::uint64_t bits = ByteReader(piece.bytes).integer(at, size);
        const std::uint64_t sign = std::uint64_t{1} << (8 * size - 1);
        const std::string number =
            (bits & sign) != 0 && fits("-1", storedBase(field))
                ? std::to_string(static_cast<std::int64_t>((bits ^ sign) - sign))
                : std::to_string(bits);
        if (field.enumType) {
            const auto& choices = field.enumType->choices;
            if (const auto choice = std::ranges::find(choices, number, &EnumType::Choice::value);
                choice != choices.end()) {
                m_out.string(choice->name);
                return;
            }
        }
        m_out.spelled(number);
    }

    template <class Float>
    void writeFloat(Float number) {
        if (std::isfinite(number)) {
            m_out.spelled(spellFloat(number));
            return;
        }
        const std::string_view word = std::isnan(number) ? "NaN"
                                      : number < 0       ? "-Infinity"
                                                         : "Infinity";
        complain(
            concat("The value is ", word,
                   ", which JSON cannot hold. It is shown as text, and kept until it is edited."));
        m_out.string(word);
    }

    void writeText(std::string_view bytes) {
        const std::string text = readableText(bytes);
        if (text != bytes)
            complain(notUtf8Cause);
        m_out.string(text);
    }

    ImportedText& m_out;
    Blocks& m_blocks;
    std::vector<ParameterStep> m_path;
};

} // namespace

void decodeFields(ImportedText& out, Blocks& blocks, const StructType& type, const Piece& block) {
    ParameterDecoder(out, blocks).writeFields(type, block, 0);
}

void decodeRange(ImportedText& out, Blocks& blocks, const Tag& tag) {
    ParameterDecoder(out, blocks).writeRange(tag);
}

} // namespace setpiece::structs
