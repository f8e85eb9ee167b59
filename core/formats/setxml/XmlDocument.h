#pragma once

#include "core/text/Encoding.h"
#include "core/text/Error.h"

#include <QString>

#include <vector>

namespace setpiece {

struct XmlElement {
    std::string name;
    std::vector<std::pair<std::string, std::string>> attributes;
    /// Empty if there are only blanks between its children.
    std::string text;
    std::vector<XmlElement> children;
    /// Where its start tag ends and where its end tag ends, in the document's `source`.
    qsizetype opened = 0;
    qsizetype closed = 0;

    /// The first child of that name, or null.
    [[nodiscard]] const XmlElement* find(std::string_view child) const;
    /// Empty if there is none.
    [[nodiscard]] std::string_view attribute(std::string_view key) const;
};

/// A whole XML file, nested no deeper than `maxNesting`. A DTD is refused, so no entity can reach
/// outside the file or blow up in size.
class XmlDocument {
public:
    /// Throws an Error with line, column and cause.
    XmlDocument(const SharedText& bytes, std::string_view rootName);

    /// Where the element's start tag begins in `source`.
    [[nodiscard]] qsizetype startOf(const XmlElement& element) const;
    [[nodiscard]] Error errorAt(const XmlElement& element, const std::string& message) const;

    QString source;
    Encoding encoding = Encoding::Utf8;
    XmlElement root;
    /// Comments and processing instructions, which are not in the tree.
    std::size_t remarks = 0;

private:
    [[nodiscard]] Error errorAt(qsizetype offset, const std::string& message) const;
};

constexpr std::string_view xmlBlanks = " \t\r\n";
std::string_view withoutXmlBlanks(std::string_view text);

} // namespace setpiece
