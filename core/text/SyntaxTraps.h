#pragma once

#include "core/text/Error.h"
#include "core/text/Node.h"

namespace setpiece {

/// The parser fails where the text stops making sense, which is often far from the mistake.
/// This points at the mistake itself when it is one of the usual ones.
/// `suspect` is a quoteless string inside `text` that ends in a bracket, or empty.
Error explainSyntaxError(std::string_view text, std::size_t offset, const std::string& cause,
                         std::string_view suspect);

bool isConflictMarker(std::string_view line);
/// As on old Macintoshes. JSON does not mind, but to Hjson such a text is a single line.
bool endsLinesWithReturns(std::string_view text);
bool closesMoreThanItOpens(std::string_view quoteless);
/// NaN or infinity as programs print them, with or without a comma after it.
bool isNonFiniteWord(std::string_view quoteless);
/// Whether it takes in what would be a comment after a number.
bool holdsComment(std::string_view quoteless);
/// JSON's spelling of the number that text such as `.5`, `+5`, `0x10` or `40f` stands for in other
/// languages. Empty if it is no such text.
std::string numberMeantBy(std::string_view quoteless);
/// Quick, and true at least wherever it ends in a comma or either of those two finds something.
bool mayMislead(std::string_view quoteless);
/// The comma that a non-finite word took into itself, and that JSON needs back when the word is
/// replaced.
std::string_view swallowedComma(Node value);

} // namespace setpiece
