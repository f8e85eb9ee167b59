#pragma once

#include "core/edit/Transaction.h"
#include "core/types/Looks.h"

// Which nodes a path lists. They are often not its children.
namespace setpiece {

inline bool goesThroughNodes(const Look& look) {
    return look.path.find("nodes") != nullptr;
}

/// One entry for each in the path's list: `noObject` where the node is missing.
Objects listedNodes(const Level& level, ObjectId path, const Look& look);
/// The paths that list the object, in file order.
Objects pathsThrough(const Level& level, const Looks& looks, ObjectId node);
/// The object itself if it is a path through nodes, or else the one that lists it; or `noObject`.
ObjectId nodePathOf(const Level& level, const Looks& looks, ObjectId id);
/// The objects, and the nodes of any path among or under them.
Objects withPathNodes(const Level& level, const Looks& looks, Objects objects);

/// Puts nodes into a path's list, the first at `index`. Where the nodes were numbered from 1 in
/// order they stay so; other numbers are left alone. The same goes for `unlistNodes`.
void listNodes(Transaction& edit, const Looks& looks, ObjectId path, std::size_t index,
               const Objects& nodes);
/// Takes objects that are about to be deleted out of the lists of the paths that stay.
void unlistNodes(Transaction& edit, const Looks& looks, const Objects& doomed);

} // namespace setpiece
