#pragma once

#include "core/model/Level.h"

namespace setpiece {

bool hasComments(const SyntaxTree& tree);
/// Whether the object has comments in it or beside it.
bool hasComments(const Record& record);
/// Whether the layer is JSON that should stay JSON.
bool isStrict(const Layer& layer);

enum class Comments { Keep, Drop };
/// The object as it should read in a file with frame `to`.
RecordPtr restyled(const Record& record, const Frame& from, const Frame& to, Comments comments);

} // namespace setpiece
