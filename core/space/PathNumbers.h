#pragma once

#include "core/edit/Transaction.h"
#include "core/types/Looks.h"

namespace setpiece {

/// A game finds a path by its number, so no two may share one. Among the copies that `edit` has
/// just selected, this gives a free number to each path whose own is taken. Other copies that name
/// such a path follow it, unless it was copied several times. `originals` are selected too, but no
/// copies.
void renumberCopiedPaths(Transaction& edit, const Looks& looks, const Objects& originals = {});

} // namespace setpiece
