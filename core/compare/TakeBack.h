#pragma once

#include "core/compare/Comparison.h"
#include "core/edit/Transaction.h"

// Undoing some of what a comparison found. The edited level is its later version.
namespace setpiece {

/// An added object is deleted. A removed one returns, with any parent and source that it needs.
void takeBack(Transaction& edit, const Comparison& comparison,
              std::span<const ObjectChange* const> changes);
/// The changed values of the objects at `path` or under it. A parent takes the placement along.
void takeBackValue(Transaction& edit, const Comparison& comparison, const Objects& objects,
                   const ValuePath& path);

} // namespace setpiece
