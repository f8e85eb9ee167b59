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
/// The comma that such a word took into itself, and that JSON needs back when the word is replaced.
std::string_view swallowedComma(Node value);

} // namespace setpiece
