#pragma once

#include "core/edit/Transaction.h"

#include <unordered_set>

namespace setpiece {

/// Whether the object would inherit a parent if it had no `parentId` of its own.
bool sourceGivesParent(const Level& level, ObjectId id);
/// File order, except that an object comes after its parent and, unless it is in `detached`, its
/// source. Where parents and sources need each other first, instances are added to `detached`.
Objects inDependencyOrder(const Level& level, Objects objects,
                          std::unordered_set<ObjectId>& detached);

/// Adds an object with a fresh id and a unique name at the end of a layer, and selects it.
ObjectId createObject(Transaction& edit, LayerId layer, std::string_view type,
                      const Transform& where, const Value& parameters);
/// Takes their descendants too. Instances of them keep their effective values.
void deleteObjects(Transaction& edit, const Objects& objects);
/// Says in the note how many links lead to objects that are about to go.
void remarkOnBrokenLinks(Transaction& edit, const Objects& doomed);
/// Writes in everything that the instances inherit.
void makeIndependent(Transaction& edit, const Objects& objects);
/// Keeps each object where it is in the world. `parent` may be `noObject`.
void reparent(Transaction& edit, const Objects& objects, ObjectId parent);
/// Reorders, or moves to another layer, with descendants and comments.
void moveObjects(Transaction& edit, const Objects& objects, LayerId layer,
                 ObjectId before = noObject);
/// The same, but descendants stay where they are unless they are among `objects`.
void moveAlone(Transaction& edit, Objects objects, LayerId layer, ObjectId before = noObject);
/// Moves objects down their file until they follow their parent and source, as libHSON needs.
void placeAfterDependencies(Transaction& edit, const Objects& objects);
/// Exchanges a layer's content for another version of it. Objects that both have stay the same
/// ObjectId, and so stay selected.
void replaceLayer(Transaction& edit, LayerId layer, const LayerFile& content);

} // namespace setpiece
