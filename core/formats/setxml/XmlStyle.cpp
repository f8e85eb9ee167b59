#include "core/formats/setxml/XmlStyle.h"

#include "core/formats/Carried.h"

#include <QRegularExpression>

#include <algorithm>

namespace setpiece::setxml {
namespace {

bool isUtf8Declaration(const std::string& text) {
    static const QRegularExpression pattern(QRegularExpression::anchoredPattern(
        QStringLiteral(R"(<\?xml +version *= *(["'])1\.0\1( +encoding *= *(["'])(?i:utf-8)\3)?)"
                       R"(( +standalone *= *(["'])(yes|no)\5)? *\?>)")));
    return text.empty() || pattern.match(QString::fromStdString(text)).hasMatch();
}

bool isNewline(const std::string& text) {
    return text == "\n" || text == "\r\n";
}

bool isIndent(const std::string& text) {
    return text.size() <= 16 && text.find_first_not_of(" \t") == std::string::npos;
}

bool isEmptySpelling(const std::string& text) {
    return std::ranges::find(emptySpellings, text) != emptySpellings.end();
}

bool isByteOrder(const std::string& text) {
    return text == "le" || text == "be";
}

struct TextSetting {
    const char* key;
    std::string XmlStyle::*member;
    bool (*isValid)(const std::string&);
};
constexpr std::array<TextSetting, 5> textSettings{
    {{"declaration", &XmlStyle::declaration, isUtf8Declaration},
     {"newline", &XmlStyle::newline, isNewline},
     {"indent", &XmlStyle::indent, isIndent},
     {"emptyElement", &XmlStyle::emptyElement, isEmptySpelling},
     {"utf16", &XmlStyle::utf16, isByteOrder}}};
constexpr std::array<std::pair<const char*, bool XmlStyle::*>, 3> flagSettings{
    {{"blankLines", &XmlStyle::blankLines},
     {"finalNewline", &XmlStyle::finalNewline},
     {"byteOrderMark", &XmlStyle::byteOrderMark}}};

/// The last one, since a LayerDefine at the top often has a habit of its own.
const XmlElement* lastEmptyIn(const XmlElement& element) {
    if (element.children.empty())
        return element.text.empty() ? &element : nullptr;
    const XmlElement* found = nullptr;
    for (std::size_t i = element.children.size(); !found && i-- > 0;)
        found = lastEmptyIn(element.children[i]);
    return found;
}

/// Any other stays in the file's head.
std::string declarationOf(const QString& source) {
    const std::string declared =
        source.startsWith(u"<?xml ") ? source.left(source.indexOf(u"?>") + 2).toStdString() : "";
    return isUtf8Declaration(declared) ? declared : XmlStyle().declaration;
}

} // namespace

const Value& memberOf(const Value& group, std::string_view key) {
    static const Value nothing;
    const Value* member = group.find(key);
    return member ? *member : nothing;
}

std::string_view emptySpellingOf(const XmlDocument& document, const XmlElement& element) {
    const QStringView tag = QStringView(document.source).left(element.opened);
    return emptySpellings[tag.endsWith(u" />") ? 0 : tag.endsWith(u"/>") ? 1 : 2];
}

XmlStyle XmlStyle::of(const XmlDocument& document) {
    const QString& source = document.source;
    XmlStyle style;
    style.declaration = declarationOf(source);
    style.newline = source.contains(u"\r\n") ? "\r\n" : "\n";
    style.finalNewline = source.endsWith(u'\n');
    const Encoding encoding = document.encoding;
    style.byteOrderMark = encoding >= Encoding::Utf8WithMark && encoding <= Encoding::Utf16Be;
    if (encoding >= Encoding::Utf16Le)
        style.utf16 =
            encoding == Encoding::Utf16Le || encoding == Encoding::Utf16LeNoMark ? "le" : "be";
    style.spellings = document.spellings;
    if (const XmlElement* empty = lastEmptyIn(document.root))
        style.emptyElement = emptySpellingOf(document, *empty);
    if (!document.root.children.empty()) {
        const QString before = source.left(document.root.children.front().begin);
        const qsizetype lineStart = before.lastIndexOf(u'\n') + 1;
        if (const std::string indent = before.mid(lineStart).toStdString(); isIndent(indent))
            style.indent = indent;
        style.blankLines =
            before.left(lineStart).endsWith(QString::fromStdString(style.newline + style.newline));
    }
    return style;
}

XmlStyle XmlStyle::fromNotes(const Value& notes) {
    XmlStyle style;
    for (const auto& [key, member, isValid] : textSettings) {
        if (const Value& note = memberOf(notes, key); note.is(Kind::String) && isValid(note.text()))
            style.*member = note.text();
    }
    for (const auto& [key, member] : flagSettings) {
        if (const Value& note = memberOf(notes, key); note.is(Kind::Bool))
            style.*member = note.asBool();
    }
    for (const Value& spelling : memberOf(notes, "spellings").children())
        style.spellings[spelling.key()] =
            QByteArray::fromHex(spelling.text().c_str()).toStdString();
    return style;
}

Value XmlStyle::toNotes() const {
    const XmlStyle usual;
    Value notes = Value::object();
    for (const TextSetting& setting : textSettings) {
        if (this->*setting.member != usual.*setting.member)
            notes.add(setting.key, Value::string(this->*setting.member));
    }
    for (const auto& [key, member] : flagSettings) {
        if (this->*member != usual.*member)
            notes.add(key, Value::boolean(this->*member));
    }
    Value characters = Value::object();
    for (const auto& [character, bytes] : spellings)
        characters.add(character, Value::string(toHex(bytes)));
    if (!spellings.empty())
        notes.add("spellings", std::move(characters));
    return notes;
}

std::string XmlStyle::encoded(std::string_view text) const {
    if (utf16 == "le")
        return encodeText(text, byteOrderMark ? Encoding::Utf16Le : Encoding::Utf16LeNoMark);
    if (utf16 == "be")
        return encodeText(text, byteOrderMark ? Encoding::Utf16Be : Encoding::Utf16BeNoMark);
    const std::optional<CodePage> page = byteOrderMark ? std::nullopt : declaredCodePage(text);
    if (!page)
        return encodeText(text, byteOrderMark ? Encoding::Utf8WithMark : Encoding::Utf8);
    const SharedText bytes = SharedText::of(page->encode(text, spellings));
    try {
        const XmlDocument readBack(bytes, {});
    } catch (const Error&) {
        throw Error("A type or a parameter has a name that the file's code page cannot spell.");
    }
    return std::string(bytes.view);
}

} // namespace setpiece::setxml
