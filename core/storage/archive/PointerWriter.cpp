#include "core/storage/archive/PointerWriter.h"

#include "core/binary/OffsetTable.h"

#include <algorithm>
#include <unordered_map>

namespace setpiece {

void PointerWriter::point(std::uint64_t at, std::uint64_t target) {
    putInteger(bytes, at, target, 8);
    m_pointers.push_back(at);
}

void PointerWriter::appendStrings() {
    std::unordered_map<std::string_view, std::uint64_t> stored;
    for (const auto& [at, text] : m_strings) {
        const auto [place, isNew] = stored.emplace(text, bytes.size());
        if (isNew)
            (bytes += text) += '\0';
        point(at, place->second);
    }
}

void PointerWriter::appendPointerTable() {
    std::ranges::sort(m_pointers);
    appendOffsetTable(bytes, m_pointers);
}

void PointerWriter::endSection(std::uint64_t at, std::uint64_t alignment) {
    align(alignment);
    putInteger(bytes, at, bytes.size() - m_sectionStart, 4);
    m_sectionStart = bytes.size();
}

} // namespace setpiece
