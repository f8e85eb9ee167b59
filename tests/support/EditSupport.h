#pragma once

#include "core/check/Checker.h"
#include "core/edit/Transaction.h"
#include "tests/support/TestSupport.h"

namespace setpiece::test {

using Work = std::function<void(Transaction&)>;

/// Commits `work` and returns its note. Fails the test unless the saved text opens as the same
/// level, undo gives back the old bytes and redo the new.
std::string perform(Level& level, const Work& work);
/// The reason why `work` is refused. Fails the test if the level is not as it was.
std::string refusalOf(Level& level, const Work& work);

/// The text between the brackets of a `levelWith`, with `contractIds` applied.
std::string objectsText(const Level& level, LayerId layer = 0);
/// The inverse of `expandIds`. Other ids become `@a`, `@b`, ... and the null id `@null`.
std::string contractIds(std::string_view text);
/// The objects' labels, separated by spaces.
std::string labelsOf(const Level& level, const Objects& objects);

std::vector<std::string> allTexts(const Level& level);
/// The level as it would be after saving it and opening it again.
Level reopened(const Level& level);
/// All that is derived for each object, in a form that does not depend on ObjectIds.
std::string describeGraph(const Level& level);
/// `LINE:COLUMN code message`, a line for each problem.
std::string describeProblems(const Level& level, const Checker& checker);
std::vector<Problem> problemsOf(const Level& level, std::shared_ptr<const Template> types = {});

} // namespace setpiece::test
