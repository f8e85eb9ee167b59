#pragma once

#include "core/formats/ImportedText.h"
#include "core/formats/structs/Blocks.h"

// These write members of the open group, and complain of what HSON cannot hold as it is stored.
namespace setpiece::structs {

/// The block must fit its struct: see `Fitting`.
void decodeFields(ImportedText& out, Blocks& blocks, const StructType& type, const Piece& block);
void decodeRange(ImportedText& out, Blocks& blocks, const Tag& tag);

} // namespace setpiece::structs
