#include "core/formats/structs/ParameterEncoder.h"

#include "core/binary/Bytes.h"
#include "core/formats/structs/CarriedBytes.h"
#include "core/formats/structs/Fitting.h"
#include "core/formats/structs/ParameterDecoder.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"
#include "core/text/SyntaxTraps.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace setpiece::structs {
namespace {

void putFloat32(Piece& piece, std::uint64_t at, float value) {
    putInteger(piece.bytes, at, std::bit_cast<std::uint32_t>(value), 4);
}

template <class Float>
Float nonFinite(Node word) {
    const std::string text = word.asString();
    if (text.find_first_of("fF") == std::string::npos)
        return std::numeric_limits<Float>::quiet_NaN();
    return (text.starts_with('-') ? -1 : 1) * std::numeric_limits<Float>::infinity();
}

} // namespace

std::optional<Piece> ParameterEncoder::block(ObjectId id, Node parameters, Node notes) {
    m_object = id;
    m_path.clear();
    m_members.clear();
    m_hasSource = false;
    if (const Node bytes = parameters.find(undecodedKey)) {
        for (const Node member : parameters) {
            if (member != bytes && member.key(m_scratch) != "tags")
                warnOfUnknown(member, "The parameters are carried as bytes, so this is left out.");
        }
        return pieceFrom(bytes, m_blocks.abi());
    }
    const ObjectType* type = m_types ? m_blocks.usableType(*m_types, m_level.type(id)) : nullptr;
    if (!type) {
        m_log.refuse(id, {"type"},
                     m_types ? m_blocks.whyUnusable(*m_types, m_level.type(id))
                             : "Writing its parameters needs the game's type template.");
        return std::nullopt;
    }
    if (!type->parameters) {
        Piece nothing;
        writeStruct(Block(), nothing, 0, parameters);
        return std::nullopt;
    }
    const Node source = notes.find("source");
    return source ? over(pieceFrom(source, m_blocks.abi()), *type->parameters, parameters)
                  : encoded(*type->parameters, parameters);
}

Piece ParameterEncoder::allocate(std::uint64_t size) {
    constexpr std::uint64_t limit = std::uint64_t{256} << 20U;
    if ((m_allocated += size) > limit)
        throw Error(concat("The file would exceed the limit of ", limit >> 20U, " MiB."));
    return {std::string(size, '\0')};
}

Piece ParameterEncoder::encoded(const StructType& type, Node parameters) {
    const Block& block = m_blocks.of(type);
    Piece piece = allocate(block.size);
    piece.alignment = std::max(block.alignment, blockAlignment);
    writeStruct(block, piece, 0, parameters);
    return piece;
}

std::optional<Piece> ParameterEncoder::over(const std::optional<Piece>& source,
                                            const StructType& type, Node parameters) {
    const bool keepsStrays = m_blocks.abi() == Abi::Narrow;
    m_hasSource = Fitting(m_types, m_blocks).of(&type, source, keepsStrays) != Fitting::Fit::None;
    Piece now = encoded(type, parameters);
    if (!m_hasSource)
        return now;
    if (!source)
        return source;
    ImportedText text({}, {});
    text.begin();
    decodeFields(text, m_blocks, type, *source);
    const SyntaxTree read = parse(SharedText::of(text.finish().text));
    Piece then;
    const std::uint64_t allocated = std::exchange(m_allocated, 0);
    m_log.unheard([&] { then = encoded(type, read.root().find("objects").begin()); });
    m_allocated = allocated;

    Piece merged{keepsStrays ? source->bytes : now.bytes, {}, now.alignment};
    for (const Slot& slot : m_blocks.of(type).fields) {
        Piece part = partOf(now, slot.offset, slot.size);
        if (part.matches(partOf(then, slot.offset, slot.size)))
            part = partOf(*source, slot.offset, slot.size);
        merged.bytes.replace(slot.offset, slot.size, part.bytes);
        for (Pointer& pointer : part.pointers)
            merged.pointers.emplace_back(std::move(pointer)).at += slot.offset;
    }
    return merged;
}

std::vector<Tag> ParameterEncoder::tags(ObjectId id, Node parameters, Node notes,
                                        std::uint64_t usualLength) {
    std::vector<Tag> noted = tagsFrom(notes.find("tags"));
    m_object = id;
    m_path.assign({{"tags"}});
    auto range = std::ranges::find_if(noted, &Tag::isRange);
    m_hasSource = range != noted.end();
    const Node tags =
        expect(parameters.find("tags"), Kind::Object) ? parameters.find("tags") : Node();
    for (const Node tag : tags) {
        if (tag.key(m_scratch) != rangeTag)
            warnOfUnknown(tag, "Only the tag RangeSpawning is known, so this one is left out.");
    }
    m_path.push_back({rangeTag});
    const Node members = tags.find(rangeTag);
    if (!expect(members, Kind::Object)) {
        std::erase_if(noted, std::mem_fn(&Tag::isRange));
        return noted;
    }
    if (!m_hasSource)
        range = noted.insert(range, {std::string(rangeTag), usualLength, allocate(rangeSize)});
    for (const Node member : members) {
        if (std::ranges::find(rangeMembers, member.key(m_scratch)) == rangeMembers.end())
            warnOfUnknown(member, "The tag has no such member, so it is left out.");
    }
    for (std::size_t i = 0; i < rangeMembers.size(); ++i) {
        m_path.push_back({rangeMembers[i]});
        if (const Node member = members.find(rangeMembers[i]); !member)
            putFloat32(range->payload, 4 * i, std::numeric_limits<float>::max());
        else if (!isKeptWord(member))
            writeFloat32(range->payload, 4 * i, member);
        m_path.pop_back();
    }
    return noted;
}

void ParameterEncoder::writeStruct(const Block& block, Piece& piece, std::uint64_t at, Node group) {
    const std::size_t base = m_members.size();
    m_members.resize(base + block.fields.size());
    std::size_t next = 0;
    for (const Node member : group) {
        const std::string_view key = member.key(m_scratch);
        if (m_path.empty() && key == "tags")
            continue;
        if (next >= block.fields.size() || block.fields[next].field->name != key) {
            const auto found = block.slotNamed.find(key);
            if (found == block.slotNamed.end()) {
                warnOfUnknown(member, "The template has no such parameter, so it is left out.");
                continue;
            }
            next = found->second;
        }
        m_members[base + block.fields[next++].first] = member;
    }
    for (const Slot& slot : block.fields) {
        const Node given = m_members[base + slot.first];
        m_path.push_back({slot.field->name});
        writeField(*slot.field, piece, at + slot.offset,
                   given || slot.fallback.tokens.empty() ? given : slot.fallback.root());
        m_path.pop_back();
    }
    m_members.resize(base);
}

void ParameterEncoder::writeField(const Field& field, Piece& piece, std::uint64_t at, Node value) {
    if (!field.isArray) {
        writeElement(field, piece, at, value);
        return;
    }
    const Node items = expect(value, Kind::Array) ? value : Node();
    if (isDynamicList(field)) {
        Piece list = allocate(items.size() * m_blocks.elementSize(field));
        writeItems(field, list, 0, items, items.size());
        const Abi abi = m_blocks.abi();
        for (std::uint64_t word = 1; word <= countWords(abi); ++word)
            putInteger(piece.bytes, at + word * wordSize(abi), items.size(), wordSize(abi));
        if (abi != Abi::Narrow || items.size() > 0)
            piece.pointers.push_back({at, true, {}, std::move(list)});
        return;
    }
    warnOfSurplus(items, field.arraySize);
    writeItems(field, piece, at, items, field.arraySize);
}

void ParameterEncoder::writeItems(const Field& field, Piece& piece, std::uint64_t at, Node items,
                                  std::size_t count) {
    const std::uint64_t stride = m_blocks.elementSize(field);
    Node item = items.begin();
    for (std::size_t i = 0; i < count; ++i) {
        const bool given = i < items.size();
        m_path.push_back({{}, i});
        writeElement(field, piece, at + i * stride, given ? item : Node());
        m_path.pop_back();
        if (given)
            ++item;
    }
}

void ParameterEncoder::writeElement(const Field& field, Piece& piece, std::uint64_t at,
                                    Node value) {
    switch (field.base) {
    case Base::Struct:
        writeStruct(m_blocks.of(*field.structType), piece, at,
                    expect(value, Kind::Object) ? value : Node());
        break;
    case Base::Bool:
        putInteger(piece.bytes, at, expect(value, Kind::Bool) && value.asBool() ? 1 : 0, 1);
        break;
    case Base::Float32:
        writeFloat32(piece, at, value);
        break;
    case Base::Float64: {
        const bool isWord = isKeptWord(value);
        if (!isWord && expect(value, Kind::Number) && !std::isfinite(value.asDouble()))
            refuse(concat(mention(value.source()), " is too large for a float64."));
        const double number = isWord ? nonFinite<double>(value) : value.asDouble();
        putInteger(piece.bytes, at, std::bit_cast<std::uint64_t>(number), 8);
        break;
    }
    case Base::Char:
    case Base::String:
        if (expect(value, Kind::String))
            writeText(field.base, piece, at, value.asString(m_scratch));
        break;
    case Base::Reference:
        writeReference(piece, at, value);
        break;
    default:
        if (componentCount(field.base) > 0)
            writeVector(field.base, piece, at, value);
        else if (value)
            writeInteger(field, piece, at, value);
    }
}

void ParameterEncoder::writeVector(Base base, Piece& piece, std::uint64_t at, Node value) {
    if (base == Base::Quaternion)
        putFloat32(piece, at + 12, 1);
    if (!expect(value, Kind::Array))
        return;
    warnOfSurplus(value, componentCount(base));
    if (value.size() < componentCount(base))
        m_log.warn(m_object, pathOf(m_path),
                   concat("It has ", value.size(), " of ", componentCount(base),
                          " components, so the rest is filled in with ",
                          base == Base::Quaternion ? "0, and w with 1." : "0."));
    Node component = value.begin();
    for (std::size_t i = 0; i < std::min(value.size(), componentCount(base)); ++i, ++component)
        writeFloat32(piece, at + 4 * i, component);
}

void ParameterEncoder::writeText(Base base, Piece& piece, std::uint64_t at, std::string_view text) {
    if (text.empty())
        return;
    if (validUtf8Length(text) != text.size()) {
        refuse("The text holds a zero byte or half a surrogate pair, which cannot be stored.");
    } else if (base == Base::String) {
        piece.pointers.push_back({at, false, std::string(text)});
    } else {
        putInteger(piece.bytes, at, static_cast<unsigned char>(text.front()), 1);
        if (text.size() > 1)
            m_log.lose(m_object, pathOf(m_path), "A char holds one byte, so the rest is left out.");
    }
}

void ParameterEncoder::writeReference(Piece& piece, std::uint64_t at, Node value) {
    if (!expect(value, Kind::String))
        return;
    const std::optional<Uuid> id = idIn(value);
    if (!id) {
        refuse(concat(mention(value.asString()), " is not an object's id: a UUID in braces."));
        return;
    }
    if (id->isNull())
        return;
    if (m_blocks.abi() == Abi::Narrow) {
        putInteger(piece.bytes, at, m_log.numberOfLink(m_object, pathOf(m_path), *id), 4);
    } else {
        m_log.checkLink(m_object, pathOf(m_path), *id);
        piece.bytes.replace(at, 16, bytesOfId(*id));
    }
}

void ParameterEncoder::writeInteger(const Field& field, Piece& piece, std::uint64_t at,
                                    Node value) {
    std::string_view number = value.source();
    if (field.enumType && value.is(Kind::String)) {
        const EnumType::Choice* choice = field.enumType->named(value.asString(m_scratch));
        if (!choice) {
            refuse(concat(mention(value.asString()), " is not a name in the enum ",
                          mention(field.typeName), '.'));
            return;
        }
        number = choice->value;
    } else if (!expect(value, Kind::Number)) {
        return;
    }
    if (!fits(number, storedBase(field))) {
        refuse(concat(mention(number), " is not a whole number in the range of ",
                      nameOf(storedBase(field)), '.'));
        return;
    }
    const std::uint64_t bits = number.starts_with('-')
                                   ? static_cast<std::uint64_t>(toInt64(number).value_or(0))
                                   : toUint64(number).value_or(0);
    putInteger(piece.bytes, at, bits, m_blocks.elementSize(field));
}

void ParameterEncoder::writeFloat32(Piece& piece, std::uint64_t at, Node number) {
    float value = 0;
    if (isKeptWord(number)) {
        value = nonFinite<float>(number);
    } else if (expect(number, Kind::Number)) {
        const std::optional<float> nearest = float32In(number);
        if (!nearest)
            refuse(concat(mention(number.source()), " is too large for a float32."));
        value = nearest.value_or(0);
    }
    putFloat32(piece, at, value);
}

bool ParameterEncoder::isKeptWord(Node value) const {
    return m_hasSource && value.is(Kind::String) && isNonFiniteWord(value.asString());
}

bool ParameterEncoder::expect(Node value, Kind kind) {
    if (value && !value.is(kind))
        refuse(concat("Expected ", describe(kind), ", but found ", describe(value.kind()), '.'));
    return value.is(kind);
}

void ParameterEncoder::warnOfSurplus(Node items, std::size_t room) {
    if (items.size() > room)
        m_log.lose(m_object, pathOf(m_path),
                   concat("There is room for ", counted(room, "value"), " of the ", items.size(),
                          ", so the rest is left out."));
}

void ParameterEncoder::warnOfUnknown(Node member, std::string_view cause) {
    m_log.lose(m_object, childPath(pathOf(m_path), member.key()), cause);
}

} // namespace setpiece::structs
