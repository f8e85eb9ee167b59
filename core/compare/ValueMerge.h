#pragma once

#include "core/compare/Values.h"
#include "core/text/TextEditor.h"

namespace setpiece {

enum class Side : std::uint8_t { Ours, Theirs };

/// Is asked about a value that the two sides changed differently. A null one is absent.
using ValueReferee =
    std::function<Side(const ValuePath& path, const Value* ours, const Value* theirs)>;

/// Three versions of an object, merged value by value. Where a format's notes
/// clash ours stay, since a note counts only while it fits the values beside it.
Value mergeValues(const Value& base, const Value& ours, const Value& theirs, Omitted omitted,
                  const ValueReferee& referee);
/// The same for what a layer has besides its objects.
Value mergeRoots(const Value& base, const Value& ours, const Value& theirs,
                 const ValueReferee& referee);

/// Both sides' additions and removals, ours first. Empty if the order is unclear, or if these are
/// no lists of links.
std::optional<Value> mergeLinks(const Value* base, const Value& ours, const Value& theirs);

/// Makes the text say `wanted`, in as few ordinary edits as it can.
void editInto(TextEditor& text, const Value& wanted);

} // namespace setpiece
