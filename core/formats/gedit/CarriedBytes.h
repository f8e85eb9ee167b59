#pragma once

#include "core/formats/gedit/StoredObject.h"
#include "core/text/Node.h"

// Bytes in HSON. What reads them throws an Error, since a person may have edited them.
namespace setpiece::gedit {

std::string toHex(std::string_view bytes);
std::string fromHex(Node digits);

/// Text, or `{"hex": ...}` where it is not UTF-8.
Value carriedText(std::string_view bytes);
std::string textFrom(Node carried);
/// With U+FFFD for what is not UTF-8.
std::string readableText(std::string_view bytes);

/// A list of hexadecimal digits, of `{"text": ...}` and `{"list": ...}` for the pointers, and of
/// ids where `isLink` knows 16 bytes as one. Empty for no piece at all.
Value carriedPiece(const std::optional<Piece>& piece,
                   const std::function<bool(const Uuid&)>& isLink = {});
std::optional<Piece> pieceFrom(Node carried);

Value carriedTags(std::span<const Tag> tags);
std::vector<Tag> tagsFrom(Node carried);

} // namespace setpiece::gedit
