#include "core/formats/gedit/CarriedBytes.h"

#include "core/binary/Bytes.h"
#include "core/model/Record.h"
#include "core/text/Encoding.h"
#include "core/text/Number.h"

#include <QString>

namespace setpiece::gedit {
namespace {

constexpr std::uint64_t idSize = 16;

Value groupOf(const char* key, Value member) {
    Value group = Value::object();
    group.add(key, std::move(member));
    return group;
}

Error changedByHand() {
    return Error("These bytes are not as they were read from the game's file.");
}

} // namespace

std::string toHex(std::string_view bytes) {
    return QByteArray::fromRawData(bytes.data(), std::ssize(bytes)).toHex().toStdString();
}

std::string fromHex(Node digits) {
    const std::string text = digits.asString();
    if (!digits.is(Kind::String) || text.size() % 2 != 0 ||
        text.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos)
        throw changedByHand();
    return QByteArray::fromHex(QByteArray::fromStdString(text)).toStdString();
}

Value carriedText(std::string_view bytes) {
    return validUtf8Length(bytes) == bytes.size() ? Value::string(bytes)
                                                  : groupOf("hex", Value::string(toHex(bytes)));
}

std::string textFrom(Node carried) {
    std::string text = carried.is(Kind::String) ? carried.asString() : fromHex(carried.find("hex"));
    if (text.find('\0') != std::string::npos)
        throw changedByHand();
    return text;
}

std::string readableText(std::string_view bytes) {
    return validUtf8Length(bytes) == bytes.size()
               ? std::string(bytes)
               : QString::fromUtf8(bytes.data(), std::ssize(bytes)).toStdString();
}

Value carriedPiece(const std::optional<Piece>& piece,
                   const std::function<bool(const Uuid&)>& isLink) {
    Value parts = Value::array();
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
        add(pointer.at, pointerSize,
            pointer.isList ? groupOf("list", carriedPiece(pointer.items, isLink))
                           : groupOf("text", carriedText(pointer.text)));
    }
    addLinksBefore(bytes.size());
    if (done < bytes.size() || bytes.empty())
        parts.add({}, Value::string(toHex(bytes.substr(done))));
    return parts;
}

std::optional<Piece> pieceFrom(Node carried) {
    if (!carried.is(Kind::Array))
        throw changedByHand();
    if (carried.size() == 0)
        return std::nullopt;
    Piece piece;
    for (const Node part : carried) {
        if (part.is(Kind::Object)) {
            Pointer& pointer = piece.pointers.emplace_back(Pointer{piece.bytes.size()});
            pointer.isList = static_cast<bool>(part.find("list"));
            if (pointer.isList)
                pointer.items = pieceFrom(part.find("list")).value_or(Piece());
            else
                pointer.text = textFrom(part.find("text"));
            piece.bytes.append(pointerSize, '\0');
        } else {
            const std::optional<Uuid> link = idIn(part);
            piece.bytes += link ? bytesOfId(*link) : fromHex(part);
        }
    }
    for (const Pointer& pointer : piece.pointers) {
        const ByteReader header(piece.bytes);
        if (pointer.at % 4 != 0 ||
            (pointer.isList &&
             (pointer.at + ListHeader::size > header.size() ||
              header.u64(pointer.at + ListHeader::count) > pointer.items.bytes.size())))
            throw changedByHand();
    }
    return piece;
}

Value carriedTags(std::span<const Tag> tags) {
    Value list = Value::array();
    for (const Tag& tag : tags) {
        Value& carried = list.add({}, groupOf("name", carriedText(tag.name)));
        carried.add("length", Value::spelled(std::to_string(tag.length)));
        carried.add("bytes", carriedPiece(tag.payload));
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
                pieceFrom(item.find("bytes")).value_or(Piece())});
        if (tag.payload.bytes.size() < (tag.isRange() ? rangeSize : tag.length))
            throw changedByHand();
    }
    return tags;
}

} // namespace setpiece::gedit
