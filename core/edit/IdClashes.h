#pragma once

#include "core/edit/Transaction.h"

namespace setpiece {

/// Before `objects` move to `layer`: where that has another object with the id of one of them, or
/// of what they name, the stranger gets a new id, and all that names it follows.
void avoidIdsOfLayer(Transaction& edit, const Objects& objects, LayerId layer);

} // namespace setpiece
