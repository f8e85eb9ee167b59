#include "core/model/Uuid.h"

#include "core/text/Value.h"

#include <QRandomGenerator>
#include <array>

namespace setpiece {
namespace {

constexpr std::string_view pattern = "{xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx}";
constexpr std::string_view lowerDigits = "0123456789abcdef";
constexpr std::string_view upperDigits = "0123456789ABCDEF";

constexpr auto digitPlaces = [] {
    std::array<std::uint8_t, 32> places{};
    for (std::size_t i = 0, found = 0; i < pattern.size(); ++i) {
        if (pattern[i] == 'x')
            places[found++] = static_cast<std::uint8_t>(i);
    }
    return places;
}();

constexpr auto digitValues = [] {
    std::array<std::uint8_t, 256> values{};
    values.fill(0xFF);
    for (std::uint8_t i = 0; i < 16; ++i) {
        values[static_cast<unsigned char>(lowerDigits[i])] = i;
        values[static_cast<unsigned char>(upperDigits[i])] = i;
    }
    return values;
}();

} // namespace

std::optional<Uuid> Uuid::parse(std::string_view text) {
    if (text.size() != pattern.size() || text.front() != '{' || text.back() != '}' ||
        text[9] != '-' || text[14] != '-' || text[19] != '-' || text[24] != '-')
        return std::nullopt;
    Uuid id;
    unsigned seen = 0;
    for (std::size_t i = 0; i < 16; ++i) {
        const unsigned first = digitValues[static_cast<unsigned char>(text[digitPlaces[i]])];
        const unsigned second = digitValues[static_cast<unsigned char>(text[digitPlaces[i + 16]])];
        seen |= first | second;
        id.high = id.high << 4U | first;
        id.low = id.low << 4U | second;
    }
    return seen < 16 ? std::optional(id) : std::nullopt;
}

Uuid Uuid::random() {
    QRandomGenerator& source = *QRandomGenerator::global();
    return {(source.generate64() & ~0xF000ULL) | 0x4000ULL,
            source.generate64() >> 2U | 1ULL << 63U};
}

std::string Uuid::toString(bool upperCase) const {
    const std::string_view digits = upperCase ? upperDigits : lowerDigits;
    std::string text(pattern);
    for (std::size_t i = 0; i < 32; ++i)
        text[digitPlaces[i]] = digits[((i < 16 ? high : low) >> (60 - 4 * (i % 16))) & 15U];
    return text;
}

std::size_t qHash(const Uuid& id, std::size_t seed) {
    return mixHash(mixHash(seed, id.high), id.low);
}

} // namespace setpiece
