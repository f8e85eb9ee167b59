#include "core/check/Fixes.h"

#include <set>

namespace setpiece {

void editWhere(Transaction& edit, const Problem& problem,
               const std::function<void(TextEditor&)>& work) {
    if (problem.object == noObject)
        edit.editFrame(problem.layer, work);
    else
        edit.edit(problem.object, work);
}

void respellCulprits(Transaction& edit, std::span<const Problem> problems,
                     const std::function<std::optional<std::string>(Node)>& respelling) {
    for (auto next = problems.begin(); next != problems.end();) {
        const Problem& first = *next;
        std::set<ValuePath> paths;
        for (; next != problems.end() && next->layer == first.layer && next->object == first.object;
             ++next)
            paths.insert(next->path);
        editWhere(edit, first, [&](TextEditor& text) {
            text.respellEach([&](Node value, const ValuePath& path) {
                return paths.contains(path) ? respelling(value) : std::nullopt;
            });
        });
    }
}

void removeCulprit(Transaction& edit, const Problem& problem) {
    editWhere(edit, problem, [&](TextEditor& text) { text.remove(problem.path); });
}

void giveFreshId(Transaction& edit, const Problem& problem) {
    const Value id = edit.freshId(problem.layer, edit.level().source(problem.object) != noObject);
    edit.edit(problem.object, [&](TextEditor& text) { text.set({"id"}, id); });
}

void setVersionOne(Transaction& edit, const Problem& problem) {
    editWhere(edit, problem, [](TextEditor& text) {
        text.set({"version"}, Value::integer(1), TextEditor::Numbers::AsGiven);
    });
}

} // namespace setpiece
