#include "core/formats/structs/Piece.h"

#include "core/binary/Bytes.h"

#include <algorithm>

namespace setpiece::structs {
namespace {

/// Whether what the longer has more is only padding.
bool differInPadding(std::string_view a, std::string_view b) {
    const std::string_view more = a.size() > b.size() ? a.substr(b.size()) : b.substr(a.size());
    return more.size() < blockAlignment && more.find_first_not_of('\0') == std::string_view::npos;
}

bool leadAlike(const Pointer& a, const Pointer& b) {
    if (a.at != b.at)
        return false;
    return a.isList || b.isList ? a.items.matches(b.items) : a.text == b.text;
}

} // namespace

bool Piece::matches(const Piece& other) const {
    const std::size_t size = std::min(bytes.size(), other.bytes.size());
    return bytes.compare(0, size, other.bytes, 0, size) == 0 &&
           differInPadding(bytes, other.bytes) &&
           std::ranges::equal(pointers, other.pointers, leadAlike);
}

std::string bytesOfId(const Uuid& id) {
    std::string bytes;
    appendInteger(bytes, id.high, 8, ByteOrder::Big);
    appendInteger(bytes, id.low, 8, ByteOrder::Big);
    return bytes;
}

Uuid idFromBytes(std::string_view bytes) {
    const ByteReader digits(bytes, ByteOrder::Big);
    return {digits.u64(0), digits.u64(8)};
}

Piece partOf(const Piece& piece, std::uint64_t at, std::uint64_t size) {
    Piece part{piece.bytes.substr(at, size)};
    for (const Pointer& pointer : piece.pointers) {
        if (pointer.at >= at && pointer.at < at + size)
            part.pointers.emplace_back(pointer).at -= at;
    }
    return part;
}

} // namespace setpiece::structs
