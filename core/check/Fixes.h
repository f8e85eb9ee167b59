#pragma once

#include "core/check/Rule.h"
#include "core/edit/Transaction.h"

namespace setpiece {

/// Edits the text that a problem's path starts at.
inline void editWhere(Transaction& edit, const Problem& problem,
                      const std::function<void(TextEditor&)>& work) {
    if (problem.object == noObject)
        edit.editFrame(problem.layer, work);
    else
        edit.edit(problem.object, work);
}

inline void removeCulprit(Transaction& edit, const Problem& problem) {
    editWhere(edit, problem, [&](TextEditor& text) { text.remove(problem.path); });
}

inline void giveFreshId(Transaction& edit, const Problem& problem) {
    edit.edit(problem.object,
              [&](TextEditor& text) { text.set({"id"}, edit.freshId(problem.layer)); });
}

inline void setVersionOne(Transaction& edit, const Problem& problem) {
    editWhere(edit, problem, [](TextEditor& text) {
        text.set({"version"}, Value::integer(1), TextEditor::Numbers::AsGiven);
    });
}

} // namespace setpiece
