#pragma once

#include "core/edit/Transaction.h"

// The level as a tree of layers and objects, and what dragging rows of that tree means.
namespace setpiece {

/// By ObjectId: the object that each is listed under, or `noObject` for its layer.
Objects outlineParents(const Level& level);
/// The same for one object. Empty if it lies so deep that only `outlineParents` can tell.
std::optional<ObjectId> outlineParent(const Level& level, ObjectId id);
/// The words that the open layers' names start with. A few that start otherwise do not count.
std::string sharedLayerPrefix(const Level& level);
/// By LayerId: without the extension, and that prefix.
std::vector<std::string> shortLayerNames(const Level& level);

struct OutlinePlace {
    LayerId layer;
    ObjectId parent = noObject;
    /// Between two rows: the lower one, or `noObject` after the last.
    std::optional<ObjectId> before;
    /// False for a flat list, such as the matches of a search.
    bool showsParents = true;
};
/// An object loses its parent only if it is dragged out from under that parent's row, or leaves
/// it behind in another layer. It stays where it is in the world.
void dropAt(Transaction& edit, const Objects& objects, const OutlinePlace& place);

} // namespace setpiece
