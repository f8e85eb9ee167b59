#pragma once

#include "core/binary/Bytes.h"
#include "core/binary/OffsetTable.h"

#include <algorithm>
#include <unordered_map>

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
    void point(std::uint64_t at, std::uint64_t target) {
        putInteger(bytes, at, target, 8);
        m_pointers.push_back(at);
    }
    /// `text` must last until `appendStrings`.
    void pointToString(std::uint64_t at, std::string_view text) {
        m_strings.emplace_back(at, text);
    }
    void appendStrings() {
        std::unordered_map<std::string_view, std::uint64_t> stored;
        for (const auto& [at, text] : m_strings) {
            const auto [place, isNew] = stored.emplace(text, bytes.size());
            if (isNew)
                (bytes += text) += '\0';
            point(at, place->second);
        }
    }
    void appendPointerTable() {
        std::ranges::sort(m_pointers);
        appendOffsetTable(bytes, m_pointers);
    }
    /// Aligns the end, and stores at `at` how many bytes were added since the last call.
    void endSection(std::uint64_t at, std::uint64_t alignment) {
        align(alignment);
        putInteger(bytes, at, bytes.size() - m_sectionStart, 4);
        m_sectionStart = bytes.size();
    }

private:
    std::vector<std::uint64_t> m_pointers;
    std::vector<std::pair<std::uint64_t, std::string_view>> m_strings;
    std::uint64_t m_sectionStart;
};

} // namespace setpiece
