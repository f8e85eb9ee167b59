#pragma once

#include "core/binary/Bytes.h"

#include <unordered_map>
#include <vector>

// The BINA container: data, a string table and a table of where pointers are. Offsets and pointers
// count from the start of the data.
namespace setpiece {

enum class BinaVersion : std::uint8_t {
    /// Big-endian, with pointers of 4 bytes, and its strings inside its data.
    One,
    /// Little-endian, with pointers of 4 bytes.
    TwoZero,
    /// Little-endian, with pointers of 8 bytes.
    TwoOne
};

/// Views into a file, which must outlive them.
struct BinaFile {
    /// Throws an Error for any other kind of file, and for one that is cut off.
    explicit BinaFile(std::string_view file, BinaVersion version = BinaVersion::TwoOne);

    /// Follows a pointer, which must not be null, to `size` bytes.
    [[nodiscard]] std::uint64_t follow(std::uint64_t at, std::uint64_t size,
                                       std::string_view what) const;
    /// Follows a pointer to text, which need not be UTF-8. Null reads as empty.
    [[nodiscard]] std::string_view string(std::uint64_t at) const;

    std::uint64_t pointerSize;
    /// Where the data starts in the file.
    std::uint64_t start = 0;
    ByteReader data;
    ByteReader dataAndStrings;
    /// Where the non-null pointers are, rising.
    std::vector<std::uint64_t> pointers;
};

class BinaWriter {
public:
    explicit BinaWriter(BinaVersion version = BinaVersion::TwoOne) : m_version(version) {}

    /// Appends zeros and returns where they start. Throws an Error if the file grows too large.
    std::uint64_t allocate(std::uint64_t size, std::uint64_t alignment);
    std::uint64_t append(std::string_view bytes, std::uint64_t alignment);
    void putBytes(std::uint64_t at, std::string_view bytes) { bytes.copy(&data[at], bytes.size()); }
    /// In the byte order of the file.
    void put(std::uint64_t at, std::uint64_t value, std::uint64_t size);
    void putPointer(std::uint64_t at, std::uint64_t target);
    /// Points to `text`, which is stored once however often it is used.
    void putString(std::uint64_t at, std::string_view text);
    /// The whole file.
    std::string finish();

    std::string data;

private:
    BinaVersion m_version;
    std::string m_strings;
    std::unordered_map<std::string, std::uint64_t> m_stringOffsets;
    std::string m_lookup;
    /// Pointers into the string table, whose place is known only at the end: where and to what.
    std::vector<std::pair<std::uint64_t, std::uint64_t>> m_stringUses;
    std::vector<std::uint64_t> m_pointers;
};

} // namespace setpiece
