#pragma once

#include "core/storage/archive/NameTree.h"

#include <optional>

namespace setpiece {

/// A compressed body, and what is needed to unpack it.
struct PackedBody {
    std::uint32_t position = 0;
    std::uint32_t packedSize = 0;
    std::uint32_t unpackedSize = 0;
    std::uint32_t chunkCount = 0;
    /// A packed and an unpacked size for each chunk. Empty with deflate.
    std::string chunkList;

    static constexpr std::uint64_t chunkSize = 0x10000;
    [[nodiscard]] bool isStored() const { return packedSize == unpackedSize; }
    /// A stored body keeps the room for chunks that it does not have.
    [[nodiscard]] std::uint64_t chunkListSize() const {
        return std::uint64_t{8} *
               (isStored() ? alignUp(unpackedSize, chunkSize) / chunkSize : chunkCount);
    }
};

/// The root of a PACx 4 file, or one of its splits. Its views are of the bytes that it was read
/// from. What is read and not changed is written back the same.
struct PacBody {
    static constexpr std::uint64_t headerSize = 0x30;
    static constexpr std::uint64_t entrySize = 0x30;

    struct Entry {
        std::string stem;
        std::string extension;
        /// As read. Writing fills in its pointers.
        std::string record;
        /// Shorter than `size()` in a stand-in, and if the entry is damaged.
        std::string_view data;

        [[nodiscard]] std::string name() const;
        [[nodiscard]] std::uint32_t size() const { return ByteReader(record).u32(4); }
        /// Its bytes are in a split.
        [[nodiscard]] bool isStandIn() const { return (ByteReader(record).u16(0x28) & 1U) != 0; }
    };
    struct Type {
        std::string name;
        std::vector<Entry> entries;
    };
    struct Split {
        std::optional<std::string_view> name;
        PackedBody packed;
    };

    std::string header;
    std::vector<Type> types;
    std::vector<Split> splits;
    bool hasChunks = true;

    static PacBody read(std::string_view bytes, bool hasChunks);
    [[nodiscard]] std::string write(std::uint64_t stringAlignment) const;
};

} // namespace setpiece
