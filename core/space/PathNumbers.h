#pragma once

#include "core/edit/Transaction.h"
#include "core/types/Looks.h"

namespace setpiece {

/// A game finds a path by its number, so no two may share one. Among the copies that `edit` has
/// just selected, this gives a free number to each path whose own is taken. Copies that name such a
/// path follow the one that they were copied with. After `repeat`, `originals` is what it was
/// given.
void renumberCopiedPaths(Transaction& edit, const Looks& looks, const Objects& originals = {});

} // namespace setpiece
