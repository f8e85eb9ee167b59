#include "core/formats/setxml/XmlStyle.h"

#include "core/formats/Carried.h"

#include <QRegularExpression>

namespace setpiece::setxml {
namespace {

constexpr const char* utf8Declaration =
    R"((<\?xml +version *= *(["'])1\.0\2( +encoding *= *(["'])(?i:utf-8)\4)?)"
    R"(( +standalone *= *(["'])(yes|no)\6)? *\?>)?)";
constexpr const char* validIndent = "[ \t]{0,16}";

bool isSpelledAs(const std::string& text, const char* pattern) {
    return QString::fromStdString(text).contains(
        QRegularExpression(QRegularExpression::anchoredPattern(QString(pattern))));
}

struct TextSetting {
    const char* key;
    std::string XmlStyle::*member;
    const char* pattern;
};
constexpr std::array<TextSetting, 5> textSettings{
    {{"declaration", &XmlStyle::declaration, utf8Declaration},
     {"newline", &XmlStyle::newline, "\r?\n"},
     {"indent", &XmlStyle::indent, validIndent},
     {"emptyElement", &XmlStyle::emptyElement, "<a ?/>|<a></a>"},
     {"utf16", &XmlStyle::utf16, "le|be"}}};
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
    return isSpelledAs(declared, utf8Declaration) ? declared : XmlStyle().declaration;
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
        if (const std::string indent = before.mid(lineStart).toStdString();
            isSpelledAs(indent, validIndent))
            style.indent = indent;
        style.blankLines =
            before.left(lineStart).endsWith(QString::fromStdString(style.newline + style.newline));
    }
    return style;
}

XmlStyle XmlStyle::fromNotes(const Value& notes) {
    XmlStyle style;
    for (const auto& [key, member, pattern] : textSettings) {
        if (const Value& note = memberOf(notes, key);
            note.is(Kind::String) && isSpelledAs(note.text(), pattern))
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
