#include "core/formats/structs/CarriedBytes.h"

#include "core/binary/Bytes.h"
#include "core/model/Record.h"
#include "core/text/Number.h"

namespace setpiece::structs {
namespace {

constexpr std::uint64_t idSize = 16;
/// Starts what is carried from a 32-bit file, so that it is never written into another kind.
constexpr std::string_view narrowMark = "32-bit";

} // namespace

Value carriedPiece(const std::optional<Piece>& piece, Abi abi,
                   const std::function<bool(const Uuid&)>& isLink) {
    Value parts = Value::array();
    if (abi == Abi::Narrow)
        parts.add({}, Value::string(narrowMark));
    if (!piece)
        return parts;
    const std::string_view bytes = piece->bytes;
    std::uint64_t done = 0;
    const auto add = [&](std::uint64_t at, std::uint64_t size, Value part) {
        if (at > done)
            parts.add({}, Value::string(toHex(bytes.substr(done, at - done))));
        parts.add({}, std::move(part));
        done = at + size;
    };
    const auto addLinksBefore = [&](std::uint64_t end) {
        for (std::uint64_t at = alignUp(done, 8); isLink && at + idSize <= end; at += 8) {
            if (const Uuid id = idFromBytes(bytes.substr(at)); at >= done && isLink(id))
                add(at, idSize, Value::string(id.toString()));
        }
    };
    for (const Pointer& pointer : piece->pointers) {
        addLinksBefore(pointer.at);
        add(pointer.at, wordSize(abi),
            pointer.isList ? groupOf("list", carriedPiece(pointer.items, abi, isLink))
                           : groupOf("text", carriedText(pointer.text)));
    }
    addLinksBefore(bytes.size());
    if (done < bytes.size() || bytes.empty())
        parts.add({}, Value::string(toHex(bytes.substr(done))));
    return parts;
}

std::optional<Piece> pieceFrom(Node carried, Abi abi) {
    if (!carried.is(Kind::Array))
        throw changedByHand();
    const bool isMarked = carried.size() > 0 && carried.begin().asString() == narrowMark;
    if (isMarked != (abi == Abi::Narrow))
        throw Error("Its parameters are bytes from another game's file. Reading them needs that "
                    "game's type template.");
    if (carried.size() == (isMarked ? 1U : 0U))
        return std::nullopt;
    Piece piece;
    for (const Node part : carried) {
        if (isMarked && part == carried.begin())
            continue;
        if (part.is(Kind::Object)) {
            Pointer& pointer = piece.pointers.emplace_back(Pointer{piece.bytes.size()});
            pointer.isList = static_cast<bool>(part.find("list"));
            if (pointer.isList)
                pointer.items = pieceFrom(part.find("list"), abi).value_or(Piece());
            else
                pointer.text = textFrom(part.find("text"));
            piece.bytes.append(wordSize(abi), '\0');
        } else {
            const std::optional<Uuid> link = idIn(part);
            piece.bytes += link ? bytesOfId(*link) : fromHex(part);
        }
    }
    for (const Pointer& pointer : piece.pointers) {
        const ByteReader header(piece.bytes);
        if (pointer.at % 4 != 0 ||
            (pointer.isList && (pointer.at + listSize(abi) > header.size() ||
                                header.integer(pointer.at + wordSize(abi), wordSize(abi)) >
                                    pointer.items.bytes.size())))
            throw changedByHand();
    }
    return piece;
}

Value carriedTags(std::span<const Tag> tags) {
    Value list = Value::array();
    for (const Tag& tag : tags) {
        Value& carried = list.add({}, groupOf("name", carriedText(tag.name)));
        carried.add("length", Value::spelled(std::to_string(tag.length)));
        carried.add("bytes", carriedPiece(tag.payload, Abi::Pc));
    }
    return list;
}

std::vector<Tag> tagsFrom(Node carried) {
    std::vector<Tag> tags;
    for (const Node item : carried) {
        const Node length = item.find("length");
        const Tag& tag = tags.emplace_back(
            Tag{textFrom(item.find("name")),
                length.is(Kind::Number) ? toUint64(length.source()).value_or(0) : 0,
                pieceFrom(item.find("bytes"), Abi::Pc).value_or(Piece())});
        if (tag.payload.bytes.size() < (tag.isRange() ? rangeSize : tag.length))
            throw changedByHand();
    }
    return tags;
}

Value carriedTransforms(const StoredTransforms& stored, bool onlyWorld) {
    const bool repeats = std::equal(&stored[0], &stored[6], &stored[6]);
    const std::size_t count = onlyWorld || repeats ? 6 : 12;
    return Value::string(toHex(bytesOfWords(std::span(stored).first(count))));
}

StoredTransforms transformsFrom(Node digits) {
    const std::string bytes = fromHex(digits);
    StoredTransforms stored;
    ByteReader(bytes + bytes).readWords(0, stored);
    return stored;
}

} // namespace setpiece::structs
