#pragma once

#include "core/formats/setxml/XmlDocument.h"
#include "core/text/Value.h"

#include <array>

namespace setpiece::setxml {

/// The member or item of `group`; a null Value if there is none.
const Value& memberOf(const Value& group, std::string_view key);

/// How an element with nothing in it is spelled.
constexpr std::array<std::string_view, 3> emptySpellings{"<a />", "<a/>", "<a></a>"};
std::string_view emptySpellingOf(const XmlDocument& document, const XmlElement& element);

/// How a file is laid out. The defaults are those of Generations.
struct XmlStyle {
    std::string declaration = R"(<?xml version="1.0" ?>)";
    std::string newline = "\r\n";
    std::string indent = "  ";
    std::string emptyElement{emptySpellings[0]};
    bool blankLines = false;
    bool finalNewline = true;
    bool byteOrderMark = false;
    /// `le`, `be`, or empty if it is not.
    std::string utf16;
    CodePage::Spellings spellings;

    static XmlStyle of(const XmlDocument& document);
    /// Ignores notes that would not give well-formed XML.
    static XmlStyle fromNotes(const Value& notes);
    /// What differs from the defaults.
    [[nodiscard]] Value toNotes() const;
    /// A whole file in this style's encoding, or in the code page that it declares.
    [[nodiscard]] std::string encoded(std::string_view text) const;
};

} // namespace setpiece::setxml
