#pragma once

#include "core/edit/Transaction.h"
#include "core/types/Looks.h"

namespace setpiece {

struct Curve {
    /// In the world. A loop ends on its first point.
    std::vector<Vec3> points;
    Colour colour{};
};

/// Empty points if the object is no path.
Curve curveOf(const Level& level, ObjectId id, const Look& look);
/// The object itself if it is a path through nodes, or else the one that lists it; or `noObject`.
ObjectId nodePathOf(const Level& level, const Looks& looks, ObjectId id);

/// Adds a node after the selected one, half-way to the next; with the path selected, at its end.
void addPathNode(Transaction& edit, const Looks& looks, ObjectId selected);
/// Takes objects that are about to be deleted out of their paths' lists, and renumbers the rest.
void unlistNodes(Transaction& edit, const Looks& looks, const Objects& doomed);
/// The objects, and the nodes of any path among them: what has to be copied or moved together.
Objects withPathNodes(const Level& level, const Looks& looks, Objects objects);

} // namespace setpiece
