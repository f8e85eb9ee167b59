#include "core/formats/setxml/XmlDocument.h"

#include "core/text/Parser.h"

#include <QXmlStreamReader>

#include <algorithm>

namespace setpiece {
namespace {

std::string utf8(QStringView text) {
    return text.toUtf8().toStdString();
}

void readStartTag(const QXmlStreamReader& reader, XmlElement& element) {
    element.name = utf8(reader.qualifiedName());
    element.opened = reader.characterOffset();
    for (const QXmlStreamAttribute& attribute : reader.attributes())
        element.attributes.emplace_back(utf8(attribute.qualifiedName()), utf8(attribute.value()));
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

std::string_view XmlElement::attribute(std::string_view key) const {
    for (const auto& [attributeName, value] : attributes) {
        if (attributeName == key)
            return value;
    }
    return {};
}

XmlDocument::XmlDocument(const SharedText& bytes, std::string_view rootName) {
    const DecodedText decoded = decodeText(bytes);
    encoding = decoded.encoding;
    source = QString::fromUtf8(decoded.text.view.data(), std::ssize(decoded.text.view));
    if (!withoutXmlBlanks(decoded.text.view).starts_with('<'))
        throw errorAt(0, concat("This is not XML: expected <", rootName, ">."));
    // Looked for here, since the reader reports a DTD only once it has worked through it.
    if (const qsizetype doctype = source.indexOf(u"<!DOCTYPE"); doctype >= 0)
        throw errorAt(doctype, "A DOCTYPE and the entities that it defines are not supported.");
    limitAttributes(decoded.text.view);
    QXmlStreamReader reader(source);
    reader.setNamespaceProcessing(false);
    std::vector<XmlElement*> open;
    while (!reader.atEnd()) {
        switch (reader.readNext()) {
        case QXmlStreamReader::StartElement:
            open.push_back(open.empty() ? &root : &open.back()->children.emplace_back());
            readStartTag(reader, *open.back());
            if (root.name != rootName)
                throw errorAt(root, concat("Expected the root element ", mention(rootName),
                                           ", but found ", mention(root.name), '.'));
            if (std::ssize(open) > maxNesting)
                throw errorAt(*open.back(), concat("Elements are nested deeper than the limit of ",
                                                   maxNesting, " levels."));
            break;
        case QXmlStreamReader::EndElement:
            open.back()->closed = reader.characterOffset();
            if (!open.back()->children.empty() && withoutXmlBlanks(open.back()->text).empty())
                open.back()->text = std::string();
            open.pop_back();
            break;
        case QXmlStreamReader::Characters:
            if (!open.empty())
                open.back()->text += utf8(reader.text());
            break;
        case QXmlStreamReader::Comment:
        case QXmlStreamReader::ProcessingInstruction:
            ++remarks;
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

qsizetype XmlDocument::startOf(const XmlElement& element) const {
    return std::max<qsizetype>(source.lastIndexOf(u'<', element.opened - 1), 0);
}

Error XmlDocument::errorAt(const XmlElement& element, const std::string& message) const {
    return errorAt(startOf(element), message);
}

Error XmlDocument::errorAt(qsizetype offset, const std::string& message) const {
    const QStringView before = QStringView(source).left(std::max<qsizetype>(offset, 0));
    return Error::at(utf8(source), utf8(before).size(), message);
}

} // namespace setpiece
