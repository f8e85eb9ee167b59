#pragma once

#include "core/model/Uuid.h"

#include <unordered_map>
#include <vector>

/// The BINA 2.1.0 container: little-endian data, a string table and a table of where pointers are.
/// Offsets and pointers count from the start of the data.
namespace setpiece::gedit {

constexpr std::uint64_t alignUp(std::uint64_t offset, std::uint64_t powerOfTwo) {
    return (offset + powerOfTwo - 1) & ~(powerOfTwo - 1);
}

/// Checks every access, and throws an Error for one that leaves the data.
class BinaReader {
public:
    /// `file` must outlive the reader.
    explicit BinaReader(std::string_view file);

    /// Checks that `count` things of `size` bytes lie at `at`.
    void require(std::uint64_t at, std::uint64_t size, std::string_view what,
                 std::uint64_t count = 1) const;
    [[nodiscard]] std::uint64_t integer(std::uint64_t at, std::uint64_t size) const;
    [[nodiscard]] float float32(std::uint64_t at) const;
    [[nodiscard]] Uuid id(std::uint64_t at) const;
    /// Follows a pointer, which must not be null, to `size` bytes.
    [[nodiscard]] std::uint64_t follow(std::uint64_t at, std::uint64_t size,
                                       std::string_view what) const;
    /// Follows a pointer to text, which need not be UTF-8. Null reads as empty.
    std::string_view string(std::uint64_t at);

    struct List {
        std::uint64_t first = 0;
        std::uint64_t count = 0;
    };
    [[nodiscard]] List list(std::uint64_t at, std::uint64_t elementSize,
                            std::string_view what) const;
    /// Many pointers may share a target, so a small file could unfold without end. Whoever decodes
    /// a value reports it here.
    void countValue(std::uint64_t textSize = 0);

private:
    std::string_view m_data;
    std::string_view m_dataAndStrings;
    std::uint64_t m_allowance;
};

class BinaWriter {
public:
    /// Appends zeros and returns where they start. Throws an Error if the file grows too large.
    std::uint64_t allocate(std::uint64_t size, std::uint64_t alignment);
    void putInteger(std::uint64_t at, std::uint64_t value, std::uint64_t size);
    void putFloat32(std::uint64_t at, float value);
    void putId(std::uint64_t at, const Uuid& id);
    void putPointer(std::uint64_t at, std::uint64_t target);
    /// Points to `text`, which is stored once however often it is used.
    void putString(std::uint64_t at, std::string_view text);
    void putList(std::uint64_t at, std::uint64_t first, std::uint64_t count);
    /// The whole file.
    std::string finish();

private:
    void notePointer(std::uint64_t at);

    std::string m_data;
    std::string m_strings;
    std::unordered_map<std::string, std::uint64_t> m_stringOffsets;
    std::string m_lookup;
    /// Pointers into the string table, whose place is known only at the end: where and to what.
    std::vector<std::pair<std::uint64_t, std::uint64_t>> m_stringUses;
    std::vector<std::uint32_t> m_pointers;
};

} // namespace setpiece::gedit
