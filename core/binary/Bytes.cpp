#include "core/binary/Bytes.h"

namespace setpiece {

void ByteReader::failAt(std::string_view what) {
    throw Error(concat("The file is damaged: ", what, " reaches past the end of the data."));
}

void ByteReader::readWords(std::uint64_t at, std::span<std::uint32_t> words) const {
    for (std::size_t i = 0; i < words.size(); ++i)
        words[i] = u32(at + 4 * i);
}

std::string_view ByteReader::string(std::uint64_t at) const {
    const std::size_t end = at < size() ? m_bytes.find('\0', at) : std::string_view::npos;
    if (end == std::string_view::npos)
        failAt("a string");
    return m_bytes.substr(at, end - at);
}

void putInteger(std::string& bytes, std::uint64_t at, std::uint64_t value, std::uint64_t size,
                ByteOrder order) {
    for (std::uint64_t i = 0; i < size; ++i, value >>= 8U)
        bytes[at + (order == ByteOrder::Little ? i : size - 1 - i)] =
            static_cast<char>(value & 0xFFU);
}

void appendInteger(std::string& bytes, std::uint64_t value, std::uint64_t size, ByteOrder order) {
    bytes.resize(bytes.size() + size);
    putInteger(bytes, bytes.size() - size, value, size, order);
}

std::string bytesOfWords(std::span<const std::uint32_t> words, ByteOrder order) {
    std::string bytes(words.size_bytes(), '\0');
    for (std::size_t i = 0; i < words.size(); ++i)
        putInteger(bytes, 4 * i, words[i], 4, order);
    return bytes;
}

} // namespace setpiece
