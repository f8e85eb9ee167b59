#pragma once

#include "core/text/Error.h"
#include "core/text/Node.h"

// Bytes in HSON. What reads them throws an Error, since a person may have edited them.
namespace setpiece {

Error changedByHand();
Value groupOf(std::string_view key, Value member);

std::string toHex(std::string_view bytes);
std::string fromHex(Node digits);
/// Eight digits each, the highest first.
Value carriedWords(std::span<const std::uint32_t> words);
/// The digits must fill `words` exactly.
void wordsFrom(Node digits, std::span<std::uint32_t> words);

/// Text, or `{"hex": ...}` where it is not UTF-8.
Value carriedText(std::string_view bytes);
std::string textFrom(Node carried);
/// With U+FFFD for what is not UTF-8.
std::string readableText(std::string_view bytes);

constexpr std::string_view notUtf8Cause =
    "The text is not UTF-8. It is shown with U+FFFD, and kept until it is edited.";

/// The bits of a float32: a number, or hexadecimal digits for NaN and infinity.
Value carriedFloat(std::uint32_t bits);
std::uint32_t floatFrom(Node carried);
/// NaN and infinity are 0.
float shownFloat(std::uint32_t bits);
bool areFinite(std::span<const std::uint32_t> floats);

/// The nearest float32 to a number. Empty if it is too large for one.
std::optional<float> float32In(Node number);

} // namespace setpiece
