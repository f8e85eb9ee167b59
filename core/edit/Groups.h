#pragma once

#include "core/edit/Transaction.h"

namespace setpiece {

/// Puts the objects under a new group at their centre, and selects it. Nothing moves.
ObjectId group(Transaction& edit, const Objects& objects);
/// Dissolves the groups among the objects or, for any other, the one that it is in. Their members
/// go to the group's parent, and are selected. Nothing moves.
void ungroup(Transaction& edit, const Objects& objects);
/// The objects, with each group replaced by its members.
Objects withGroupsOpened(const Level& level, Objects objects);

} // namespace setpiece
