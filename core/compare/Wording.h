#pragma once

#include "core/compare/Comparison.h"

// Changes in words. Text from a file is made printable.
namespace setpiece {

/// "Spring1 (Spring)". One without a name is its type and its id, or its place in its layer.
std::string titleOf(const Level& level, ObjectId id);
/// On one line, cut short when long, with each link as what it leads to in `level`.
std::string wordsFor(const Value* value, const Level& level, LayerId layer);
/// "firstSpeed" for `parameters/firstSpeed`.
std::string wordsFor(const ValuePath& path);
/// "changed", "added" or "removed".
std::string_view wordFor(ObjectChange::Fate fate);
/// "moved by 2.5, firstSpeed".
std::string gistOf(const Comparison& comparison, const ObjectChange& change);
/// Of the layer itself: empty if only its objects differ.
std::string gistOf(const Comparison& comparison, const LayerChange& change);
/// "3 objects changed, 1 added".
std::string totalsOf(const Comparison& comparison);

/// Layer by layer, a line for each object and each of its values.
std::string summaryOf(const Comparison& comparison, const Level& after);
/// Every value of the level on a line of its own, for tools that compare lines. The layers of a
/// whole level have headings.
std::string listingOf(const Level& level, Extent extent);

} // namespace setpiece
