#pragma once

#include "core/edit/Transaction.h"
#include "core/types/Looks.h"

namespace setpiece {

/// Empty if the object has no number.
std::optional<std::int64_t> pathNumberOf(const Level& level, ObjectId id, const Look& look);
/// One more than the highest in the level.
std::int64_t freePathNumber(const Level& level, const Looks& looks);

/// A game finds a path by its number, so no two may share one. Among the copies that `edit` has
/// just selected, this gives a free number to each path whose own is taken. Copies that name such a
/// path follow the one that they were copied with. After `repeat`, `originals` is what it was
/// given.
void renumberCopiedPaths(Transaction& edit, const Looks& looks, const Objects& originals = {});

} // namespace setpiece
