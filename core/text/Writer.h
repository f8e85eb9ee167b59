#pragma once

#include "core/text/Node.h"

namespace setpiece {

/// How new text is laid out. The defaults are those of a new `.hson` file.
struct TextStyle {
    std::string indent = "  ";
    std::string newline = "\n";
    Quoting keys = Quoting::Double;
    Quoting strings = Quoting::Double;
    bool commas = true;
    bool oneLine = false;
    /// A space after colons, and after commas within a line.
    bool spaced = true;
    /// Short lists of numbers stay on one line.
    bool inlineVectors = true;
    /// `[ 1, 2 ]` and not `[1, 2]`.
    bool paddedBrackets = false;
    bool upperCaseIds = false;

    static TextStyle hjson() {
        return {.keys = Quoting::None, .strings = Quoting::None, .commas = false};
    }
    static TextStyle singleLine() { return {.oneLine = true}; }
    /// Takes over whatever habits `container`, a part of `text`, shows.
    void learn(Node container, std::string_view text);
};

/// `indent` is that of the line on which the value starts. A string at the top is always quoted,
/// since the caller decides what follows it on the line.
std::string writeValue(const Value& value, const TextStyle& style, std::string_view indent = {});
/// A whole file, with its final line end.
std::string writeDocument(const Value& value, const TextStyle& style = {});
std::string writeKey(std::string_view key, Quoting preferred);
/// With Quoting::None the caller must end the line after it.
std::string writeString(std::string_view text, Quoting preferred);
bool canGoWithoutQuotes(std::string_view text);

/// The blanks that start the line on which `offset` lies.
std::string_view indentAt(std::string_view text, std::size_t offset);

} // namespace setpiece
