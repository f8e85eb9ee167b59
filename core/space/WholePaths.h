#pragma once

#include "core/edit/Copying.h"
#include "core/edit/Outline.h"
#include "core/space/PathNodes.h"

// The editor's operations on objects, for which a path and its nodes are one thing.
namespace setpiece {

/// Runs `work` on the objects. Where that moves, turns or reparents a path among or under them,
/// or hides or excludes one, the nodes that it left behind follow.
void keepingPathsWhole(Transaction& edit, const Looks& looks, const Objects& objects,
                       const std::function<void()>& work);

/// The opposite: the nodes of the paths among the objects stay where they are, children or not.
void leavingNodes(Transaction& edit, const Looks& looks, const Objects& objects,
                  const std::function<void()>& work);

/// A node leaves its path's list. A path takes its nodes along, but for those of another path.
void deleteWhole(Transaction& edit, const Looks& looks, const Objects& objects);
/// In place. A copied path has nodes and a number of its own, and a copied node joins its path.
Objects duplicateWhole(Transaction& edit, const Looks& looks, const Objects& objects,
                       CopyKind kind = CopyKind::Copy);
/// `objects` must hold the nodes of their paths already.
void repeatWhole(Transaction& edit, const Looks& looks, const Objects& objects,
                 std::span<const Mat4> moves, CopyKind kind);
LayerId duplicateLayerWhole(Transaction& edit, const Looks& looks, LayerId layer);

/// Of a node that is copied alone, the text tells where it stands in its path.
std::string copyWhole(const Level& level, const Looks& looks, const Objects& objects);
/// Such a node goes back to that place.
void pasteWhole(Transaction& edit, const Looks& looks, std::string_view text, LayerId layer,
                const std::optional<Vec3>& centre = {});

void groupWhole(Transaction& edit, const Looks& looks, const Objects& objects);
/// A path and its nodes change layers together, whichever of them is dropped.
void dropWhole(Transaction& edit, const Looks& looks, const Objects& objects,
               const OutlinePlace& place);
void moveToLayer(Transaction& edit, const Looks& looks, const Objects& objects, LayerId layer);
/// The members of a group are excluded or included in its place.
void setFlagOfWhole(Transaction& edit, const Looks& looks, Objects objects, Property flag,
                    bool value);

} // namespace setpiece
