#pragma once

#include "core/text/SharedText.h"

#include <cstdint>

namespace setpiece {

enum class Encoding : std::uint8_t {
    Utf8,
    Utf8WithMark,
    Utf16Le,
    Utf16Be,
    Utf16LeNoMark,
    Utf16BeNoMark
};

struct DecodedText {
    /// UTF-8, without a byte-order mark.
    SharedText text;
    Encoding encoding = Encoding::Utf8;
};

/// Throws an Error for binary data and for encodings that can only be guessed at.
DecodedText decodeText(const SharedText& bytes);
/// Gives back the bytes that `decodeText` read.
std::string encodeText(std::string_view text, Encoding encoding);
/// The offset of the first NUL or byte that is not UTF-8; `text.size()` if there is none.
std::size_t validUtf8Length(std::string_view text);

} // namespace setpiece
