#pragma once

#include "core/space/Paths.h"
#include "core/types/Catalogue.h"

// Adding rails, nodes and trails of objects.
namespace setpiece {

/// A path through the points, of the level's type for rails, set up like the nearest rail and with
/// a number of its own. Selects it.
ObjectId addRail(Transaction& edit, const Looks& looks, const Catalogue& catalogue, LayerId layer,
                 const std::vector<Vec3>& points);

/// Adds nodes in a span of a path, counted as `Curve::spans` does, or with a higher one at the end.
/// Selects the last.
void insertNodes(Transaction& edit, const Looks& looks, ObjectId path, std::size_t span,
                 const std::vector<Vec3>& points);
/// The points lead away from the start. The path's object, which is its first point, goes to the
/// last of them.
void extendAtStart(Transaction& edit, const Looks& looks, ObjectId path, std::vector<Vec3> points);
/// Adds a node after the selected one, half-way to the next; with the path selected, at its end.
void addPathNode(Transaction& edit, const Looks& looks, ObjectId selected);

/// From the start of a curve, `spacing` metres apart along it, each facing onwards. At most 2,000.
std::vector<Transform> placesAlong(const std::vector<Vec3>& curve, double spacing);
/// With the parameters that are usual for the type; a path gets a number of its own. Selects them.
void addObjects(Transaction& edit, const Looks& looks, const Catalogue& catalogue, LayerId layer,
                const std::string& type, const std::vector<Transform>& places);

} // namespace setpiece
