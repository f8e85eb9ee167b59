#pragma once

#include "core/text/Error.h"
#include "core/text/Node.h"

// Bytes in HSON. What reads them throws an Error, since a person may have edited them.
namespace setpiece {

Error changedByHand();
Value groupOf(std::string_view key, Value member);

std::string toHex(std::string_view bytes);
std::string fromHex(Node digits);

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

/// The nearest float32 to a number. Empty if it is too large for one.
std::optional<float> float32In(Node number);

} // namespace setpiece
