#pragma once

#include "core/check/Rule.h"
#include "core/edit/Transaction.h"

// What the fixes of several rules share.
namespace setpiece {

/// Makes a rule's fix from one that mends a single problem.
template <void (*fixOne)(Transaction&, const Problem&)>
void each(Transaction& edit, std::span<const Problem> problems) {
    for (const Problem& problem : problems)
        fixOne(edit, problem);
}

/// Edits the text that a problem's path starts at.
void editWhere(Transaction& edit, const Problem& problem,
               const std::function<void(TextEditor&)>& work);
/// Offers the values that the problems point at to `respelling`, in one pass over each object.
void respellCulprits(Transaction& edit, std::span<const Problem> problems,
                     const std::function<std::optional<std::string>(Node)>& respelling);
void removeCulprit(Transaction& edit, const Problem& problem);
void giveFreshId(Transaction& edit, const Problem& problem);
void setVersionOne(Transaction& edit, const Problem& problem);

} // namespace setpiece
