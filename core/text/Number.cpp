#include "core/text/Number.h"

#include "core/text/Error.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace setpiece {
namespace {

template <class Integer>
std::optional<Integer> toInteger(std::string_view number) {
    const std::size_t point = number.find('.');
    if (point != std::string_view::npos &&
        number.find_first_not_of('0', point + 1) == std::string_view::npos)
        number = number.substr(0, point);
    if (isIntegerSpelling(number) && number != "-0") {
        Integer exact = 0;
        if (std::from_chars(number.data(), number.data() + number.size(), exact).ec != std::errc())
            return std::nullopt;
        return exact;
    }
    const double value = toDouble(number);
    if (value != std::trunc(value) ||
        value < static_cast<double>(std::numeric_limits<Integer>::min()) ||
        value >= static_cast<double>(std::numeric_limits<Integer>::max()))
        return std::nullopt;
    return static_cast<Integer>(value);
}

template <class Float>
std::string spell(Float number) {
    if (!std::isfinite(number))
        throw Error("The number is too large or not a number, and JSON cannot hold that.");
    const double size = std::abs(number);
    const bool plain = size == 0 || (size >= 1e-6 && size < 1e16);
    std::array<char, 48> buffer{};
    char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), number,
                              plain ? std::chars_format::fixed : std::chars_format::scientific)
                    .ptr;
    std::string text(buffer.data(), end);
    if (isIntegerSpelling(text))
        text += ".0";
    return text;
}

} // namespace

bool isIntegerSpelling(std::string_view number) {
    return std::ranges::none_of(number, [](char c) { return c == '.' || c == 'e' || c == 'E'; });
}

double toDouble(std::string_view number) {
    double value = 0;
    if (std::from_chars(number.data(), number.data() + number.size(), value).ec !=
        std::errc::result_out_of_range)
        return value;
    const std::size_t exponent = number.find_first_of("eE");
    const bool tiny = exponent != std::string_view::npos
                          ? number[exponent + 1] == '-'
                          : number.starts_with("0.") || number.starts_with("-0.");
    const double size = tiny ? 0.0 : std::numeric_limits<double>::infinity();
    return number.starts_with('-') ? -size : size;
}

std::optional<std::int64_t> toInt64(std::string_view number) {
    return toInteger<std::int64_t>(number);
}

std::optional<std::uint64_t> toUint64(std::string_view number) {
    return toInteger<std::uint64_t>(number);
}

bool sameNumber(std::string_view a, std::string_view b) {
    if (a == b)
        return true;
    const double value = toDouble(a);
    if (value != toDouble(b) || std::isinf(value))
        return false;
    constexpr double lastExactInteger = 9007199254740991.0;
    if (std::abs(value) <= lastExactInteger)
        return true;
    return !(isIntegerSpelling(a) && isIntegerSpelling(b)) && toInt64(a) == toInt64(b) &&
           toUint64(a) == toUint64(b);
}

std::string spellFloat(double number) {
    return spell(number);
}

std::string spellFloat(float number) {
    return spell(number);
}

std::string spellLike(std::string_view number, std::string_view previous) {
    if (isIntegerSpelling(number))
        return concat(number, isIntegerSpelling(previous) ? "" : ".0");
    if (isIntegerSpelling(previous)) {
        if (const auto whole = toInt64(number))
            return std::to_string(*whole);
    }
    return spellFloat(toDouble(number));
}

double roundCoordinate(double number) {
    // Adding zero turns -0 into 0.
    return std::abs(number) < 1e9 ? std::round(number * 1e6) / 1e6 + 0.0 : number;
}

} // namespace setpiece
