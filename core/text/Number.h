#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace setpiece {

/// The length of the JSON number that `text` starts with, or 0.
inline std::size_t numberLength(std::string_view text) {
    std::size_t at = 0;
    const auto accept = [&](char a, char b) {
        const bool found = at < text.size() && (text[at] == a || text[at] == b);
        at += found ? 1 : 0;
        return found;
    };
    const auto digits = [&] {
        const std::size_t first = at;
        while (at < text.size() && static_cast<unsigned char>(text[at] - '0') < 10)
            ++at;
        return at > first;
    };
    accept('-', '-');
    if (!accept('0', '0') && !digits())
        return 0;
    if (accept('.', '.') && !digits())
        return 0;
    if (accept('e', 'E')) {
        accept('+', '-');
        if (!digits())
            return 0;
    }
    return at;
}

// The functions below take the spelling of a valid JSON number.

bool isIntegerSpelling(std::string_view number);
/// Infinite if the number is too large for a double.
double toDouble(std::string_view number);
/// Exact; empty if the number has a fraction or does not fit. `3.0` counts as 3.
std::optional<std::int64_t> toInt64(std::string_view number);
std::optional<std::uint64_t> toUint64(std::string_view number);
bool sameNumber(std::string_view a, std::string_view b);

/// The shortest spelling that reads back the same, with a point or an exponent.
/// Throws an Error for NaN and infinity, which JSON cannot hold.
std::string spellFloat(double number);
std::string spellFloat(float number);
/// Spells `number` as an integer or a float, whichever `previous` is, if its value allows.
std::string spellLike(std::string_view number, std::string_view previous);
/// Whether it rounds to a finite float32. The largest one's shortest spelling is a little above it.
constexpr bool fitsFloat32(double number) {
    return -0x1.ffffffp127 < number && number < 0x1.ffffffp127;
}
/// The six decimals that a dragged or computed coordinate keeps.
double roundCoordinate(double number);

} // namespace setpiece
