#pragma once

#include "core/formats/Carried.h"
#include "core/formats/structs/Piece.h"
#include "core/formats/structs/StoredTransforms.h"

// Blocks, tags and transforms in HSON. What reads them throws an Error, since a person may have
// edited them.
namespace setpiece::structs {

/// A list of hexadecimal digits, of `{"text": ...}` and `{"list": ...}` for the pointers, and of
/// ids where `isLink` knows 16 bytes as one. Empty for no piece at all.
Value carriedPiece(const std::optional<Piece>& piece, Abi abi,
                   const std::function<bool(const Uuid&)>& isLink = {});
std::optional<Piece> pieceFrom(Node carried, Abi abi);

Value carriedTags(std::span<const Tag> tags);
std::vector<Tag> tagsFrom(Node carried);

/// The local half is left out where it repeats the other, or is not wanted.
Value carriedTransforms(const StoredTransforms& stored, bool onlyWorld);
StoredTransforms transformsFrom(Node digits);

} // namespace setpiece::structs
