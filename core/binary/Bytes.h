#pragma once

#include "core/text/Error.h"

#include <QtEndian>

#include <bit>
#include <span>

namespace setpiece {

enum class ByteOrder : std::uint8_t { Little, Big };

constexpr std::uint64_t alignUp(std::uint64_t offset, std::uint64_t powerOfTwo) {
    return (offset + powerOfTwo - 1) & ~(powerOfTwo - 1);
}

/// A view of a binary file, or of a part of one. Every access is checked, and throws an Error if
/// it leaves the view.
class ByteReader {
public:
    ByteReader() = default;
    explicit ByteReader(std::string_view bytes, ByteOrder order = ByteOrder::Little)
        : m_bytes(bytes), m_order(order) {}

    [[nodiscard]] std::string_view view() const { return m_bytes; }
    [[nodiscard]] std::uint64_t size() const { return m_bytes.size(); }

    /// Checks that `count` things of `size` bytes lie at `at`. Call it before allocating for them.
    void require(std::uint64_t at, std::uint64_t size, std::string_view what,
                 std::uint64_t count = 1) const {
        if (at > m_bytes.size() || (count == 1 ? size > m_bytes.size() - at
                                               : size > 0 && count > (m_bytes.size() - at) / size))
            failAt(what);
    }
    [[nodiscard]] std::string_view bytes(std::uint64_t at, std::uint64_t size,
                                         std::string_view what = "a value") const {
        require(at, size, what);
        return {m_bytes.data() + at, static_cast<std::size_t>(size)};
    }
    /// Unsigned, of up to 8 bytes.
    [[nodiscard]] std::uint64_t integer(std::uint64_t at, std::uint64_t size) const {
        const char* first = bytes(at, size).data();
        std::uint64_t value = 0;
        for (std::uint64_t i = 0; i < size; ++i)
            value = value << 8U |
                    static_cast<unsigned char>(first[m_order == ByteOrder::Big ? i : size - 1 - i]);
        return value;
    }
    [[nodiscard]] std::uint8_t u8(std::uint64_t at) const { return load<std::uint8_t>(at); }
    [[nodiscard]] std::uint16_t u16(std::uint64_t at) const { return load<std::uint16_t>(at); }
    [[nodiscard]] std::uint32_t u32(std::uint64_t at) const { return load<std::uint32_t>(at); }
    [[nodiscard]] std::uint64_t u64(std::uint64_t at) const { return load<std::uint64_t>(at); }
    [[nodiscard]] float f32(std::uint64_t at) const { return std::bit_cast<float>(u32(at)); }
    void readWords(std::uint64_t at, std::span<std::uint32_t> words) const;
    /// Up to the next zero byte. It need not be UTF-8.
    [[nodiscard]] std::string_view string(std::uint64_t at) const;

private:
    template <class Number>
    [[nodiscard]] Number load(std::uint64_t at) const {
        const char* first = bytes(at, sizeof(Number)).data();
        return m_order == ByteOrder::Big ? qFromBigEndian<Number>(first)
                                         : qFromLittleEndian<Number>(first);
    }
    [[noreturn]] static void failAt(std::string_view what);

    std::string_view m_bytes;
    ByteOrder m_order = ByteOrder::Little;
};

/// Overwrites `size` bytes, which `bytes` must have.
void putInteger(std::string& bytes, std::uint64_t at, std::uint64_t value, std::uint64_t size,
                ByteOrder order = ByteOrder::Little);
void appendInteger(std::string& bytes, std::uint64_t value, std::uint64_t size,
                   ByteOrder order = ByteOrder::Little);
std::string bytesOfWords(std::span<const std::uint32_t> words, ByteOrder order = ByteOrder::Little);

} // namespace setpiece
