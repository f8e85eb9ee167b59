#pragma once

#include "core/binary/Bytes.h"

#include <vector>

namespace setpiece {

/// Bytes whose pointers are listed in an offset table, and whose strings are stored once each.
class PointerWriter {
public:
    std::string bytes;

    explicit PointerWriter(const std::string& header)
        : bytes(header), m_sectionStart(header.size()) {}
    void align(std::uint64_t alignment) { bytes.resize(alignUp(bytes.size(), alignment)); }
    /// Points the 8 bytes at `at` to the present end.
    void pointHere(std::uint64_t at) { point(at, bytes.size()); }
    void point(std::uint64_t at, std::uint64_t target);
    /// `text` must last until `appendStrings`.
    void pointToString(std::uint64_t at, std::string_view text) {
        m_strings.emplace_back(at, text);
    }
    void appendStrings();
    void appendPointerTable();
    /// Aligns the end, and stores at `at` how many bytes were added since the last call.
    void endSection(std::uint64_t at, std::uint64_t alignment);

private:
    std::vector<std::uint64_t> m_pointers;
    std::vector<std::pair<std::uint64_t, std::string_view>> m_strings;
    std::uint64_t m_sectionStart;
};

} // namespace setpiece
