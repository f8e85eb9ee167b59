#include "core/binary/OffsetTable.h"

#include "core/binary/Bytes.h"

#include <algorithm>

namespace setpiece {

std::vector<std::uint64_t> readOffsetTable(std::string_view table) {
    const ByteReader entries(table, ByteOrder::Big);
    std::vector<std::uint64_t> positions;
    positions.reserve(table.size());
    std::uint64_t position = 0;
    for (std::uint64_t at = 0; at < table.size() && entries.u8(at) >= 0x40;) {
        const unsigned size = 1U << ((entries.u8(at) >> 6U) - 1U);
        entries.require(at, size, "the table of pointers");
        position += 4 * (entries.integer(at, size) & ((std::uint64_t{1} << (8 * size - 2)) - 1));
        positions.push_back(position);
        at += size;
    }
    return positions;
}

void appendOffsetTable(std::string& file, std::span<const std::uint64_t> positions) {
    std::uint64_t previous = 0;
    for (const std::uint64_t position : positions) {
        const std::uint64_t words = (position - std::exchange(previous, position)) / 4;
        const std::uint64_t size = words <= 0x3F ? 1 : words <= 0x3FFF ? 2 : 4;
        appendInteger(file, words | std::min<std::uint64_t>(size, 3) << (size * 8 - 2), size,
                      ByteOrder::Big);
    }
}

} // namespace setpiece
