#pragma once

#include "core/text/CodePage.h"
#include "core/text/Encoding.h"
#include "core/text/Error.h"

#include <QHash>
#include <QString>

#include <vector>

namespace setpiece {

struct XmlElement {
    std::string name;
    QHash<QString, QString> attributes;
    /// Empty if there are only blanks between its children.
    std::string text;
    std::vector<XmlElement> children;
    /// In the document's `source`: where its start tag begins and ends, and where its end tag does.
    /// `<a/>` has only a start tag.
    qsizetype begin = 0;
    qsizetype opened = 0;
    qsizetype closing = 0;
    qsizetype closed = 0;

    /// The first child of that name, or null.
    [[nodiscard]] const XmlElement* find(std::string_view child) const;
};

/// A whole XML file, nested no deeper than `maxNesting`. A DTD is refused, so no entity can reach
/// outside the file or blow up in size.
class XmlDocument {
public:
    /// Reads the bytes in the encoding that they declare. Throws an Error with line, column and
    /// cause.
    XmlDocument(const SharedText& bytes, std::string_view rootName);
    /// Text that is UTF-8 whatever it declares, with any root.
    explicit XmlDocument(std::string_view text);

    [[nodiscard]] std::string slice(qsizetype begin, qsizetype end) const;
    [[nodiscard]] std::string sourceOf(const XmlElement& element) const {
        return slice(element.begin, element.closed);
    }
    [[nodiscard]] Error errorAt(const XmlElement& element, const std::string& message) const;
    /// Throws an Error that points at any text among the element's children.
    void requireOnlyElements(const XmlElement& element) const;

    QString source;
    Encoding encoding = Encoding::Utf8;
    CodePage::Spellings spellings;
    XmlElement root;

private:
    void parse(std::string_view text, std::string_view rootName);
    [[nodiscard]] Error errorAt(qsizetype offset, const std::string& message) const;
};

/// What the text's declaration names, unless that is Unicode.
std::optional<CodePage> declaredCodePage(std::string_view text);

constexpr std::string_view xmlBlanks = " \t\r\n";
std::string_view withoutXmlBlanks(std::string_view text);

std::optional<std::uint32_t> decimalIn(std::string_view text);

} // namespace setpiece
