#include "core/formats/setxml/XmlDocument.h"

#include "core/text/Parser.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

#include <algorithm>
#include <charconv>

namespace setpiece {
namespace {

std::string utf8(QStringView text) {
    return text.toUtf8().toStdString();
}

void readStartTag(const QXmlStreamReader& reader, const QString& source, XmlElement& element) {
    element.name = utf8(reader.qualifiedName());
    element.opened = reader.characterOffset();
    element.begin = std::max<qsizetype>(source.lastIndexOf(u'<', element.opened - 1), 0);
    for (const QXmlStreamAttribute& attribute : reader.attributes())
        element.attributes.insert(attribute.qualifiedName().toString(),
                                  attribute.value().toString());
}

/// The time that QXmlStreamReader takes over a tag grows with the square of its attributes.
void limitAttributes(std::string_view text) {
    constexpr std::size_t maxAttributes = 256;
    constexpr std::size_t npos = std::string_view::npos;
    for (std::size_t start = text.find('<'); start != npos; start = text.find('<', start + 1)) {
        const std::string_view tag = text.substr(start, text.find('<', start + 1) - start);
        std::size_t attributes = 0;
        for (std::size_t at = 0; at != npos; at = tag.find(tag[at], at + 1)) {
            at = tag.find_first_of("\"'>", at + 1);
            if (at == npos || tag[at] == '>' || tag[1] == '!')
                break;
            if (++attributes > maxAttributes)
                throw Error::at(text, start,
                                concat("This tag has more than the limit of ",
                                       counted(maxAttributes, "attribute"), '.'));
        }
    }
}

} // namespace

std::string_view withoutXmlBlanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(xmlBlanks), text.size()));
    return text.substr(0, text.find_last_not_of(xmlBlanks) + 1);
}

const XmlElement* XmlElement::find(std::string_view child) const {
    const auto found = std::ranges::find(children, child, &XmlElement::name);
    return found == children.end() ? nullptr : &*found;
}

std::optional<CodePage> declaredCodePage(std::string_view text) {
    static const QRegularExpression declared(R"(^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*))");
    return CodePage::named(
        declared.match(QString::fromLatin1(text.substr(0, 256))).captured(1).toStdString());
}

XmlDocument::XmlDocument(const SharedText& bytes, std::string_view rootName) {
    const std::optional<CodePage> page = declaredCodePage(bytes.view);
    const DecodedText decoded =
        decodeText(page ? SharedText::of(page->decode(bytes.view, spellings)) : bytes);
    encoding = decoded.encoding;
    parse(decoded.text.view, rootName);
}

XmlDocument::XmlDocument(std::string_view text) {
    if (validUtf8Length(text) != text.size())
        throw Error("The text is not UTF-8.");
    parse(text, {});
}

void XmlDocument::parse(std::string_view text, std::string_view rootName) {
    source = QString::fromUtf8(text.data(), std::ssize(text));
    if (!withoutXmlBlanks(text).starts_with('<'))
        throw errorAt(0, concat("This is not XML: expected <", rootName, ">."));
    // Looked for here, since the reader reports a DTD only once it has worked through it.
    if (const qsizetype doctype = source.indexOf(u"<!DOCTYPE"); doctype >= 0)
        throw errorAt(doctype, "A DOCTYPE and the entities that it defines are not supported.");
    limitAttributes(text);
    QXmlStreamReader reader(source);
    reader.setNamespaceProcessing(false);
    std::vector<XmlElement*> open;
    while (!reader.atEnd()) {
        switch (reader.readNext()) {
        case QXmlStreamReader::StartElement:
            open.push_back(open.empty() ? &root : &open.back()->children.emplace_back());
            readStartTag(reader, source, *open.back());
            if (!rootName.empty() && root.name != rootName)
                throw errorAt(root, concat("Expected the root element ", mention(rootName),
                                           ", but found ", mention(root.name), '.'));
            if (std::ssize(open) > maxNesting)
                throw errorAt(*open.back(), concat("Elements are nested deeper than the limit of ",
                                                   maxNesting, " levels."));
            break;
        case QXmlStreamReader::EndElement:
            open.back()->closed = open.back()->closing = reader.characterOffset();
            if (open.back()->closed > open.back()->opened)
                open.back()->closing = source.lastIndexOf(u'<', open.back()->closed - 1);
            if (!open.back()->children.empty() && withoutXmlBlanks(open.back()->text).empty())
                open.back()->text = std::string();
            open.pop_back();
            break;
        case QXmlStreamReader::Characters:
            if (!open.empty())
                open.back()->text += utf8(reader.text());
            break;
        case QXmlStreamReader::EntityReference:
            reader.raiseError(QStringLiteral("This entity is not defined."));
            break;
        default:
            break;
        }
    }
    if (reader.error() == QXmlStreamReader::PrematureEndOfDocumentError && !open.empty())
        throw errorAt(source.size(), concat("The file is cut off: it ends inside the element ",
                                            mention(open.back()->name), '.'));
    if (reader.hasError())
        throw errorAt(reader.characterOffset() - 1,
                      concat("This is not well-formed XML. ", utf8(reader.errorString())));
}

std::string XmlDocument::slice(qsizetype begin, qsizetype end) const {
    return utf8(QStringView(source).mid(begin, end - begin));
}

void XmlDocument::requireOnlyElements(const XmlElement& element) const {
    const std::string_view text = withoutXmlBlanks(element.text);
    if (text.empty())
        return;
    static const QRegularExpression harmless(R"((\s|<!--.*?-->|<\?.*?\?>)*+)",
                                             QRegularExpression::DotMatchesEverythingOption);
    qsizetype at = harmless.match(source, element.opened).capturedEnd();
    for (const XmlElement& child : element.children) {
        if (at == child.begin)
            at = harmless.match(source, child.closed).capturedEnd();
    }
    throw errorAt(at,
                  concat(mention(element.name), " should hold only elements, but holds the text ",
                         mention(text), '.'));
}

Error XmlDocument::errorAt(const XmlElement& element, const std::string& message) const {
    return errorAt(element.begin, message);
}

Error XmlDocument::errorAt(qsizetype offset, const std::string& message) const {
    const QStringView before = QStringView(source).left(std::max<qsizetype>(offset, 0));
    return Error::at(utf8(source), utf8(before).size(), message);
}

std::optional<std::uint32_t> decimalIn(std::string_view text) {
    text = withoutXmlBlanks(text);
    std::uint32_t number = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, number);
    return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

} // namespace setpiece
