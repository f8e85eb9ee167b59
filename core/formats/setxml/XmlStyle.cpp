#include "core/formats/setxml/XmlStyle.h"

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

struct TextSetting {
    const char* key;
    std::string XmlStyle::*member;
    bool (*isValid)(const std::string&);
};
constexpr std::array<TextSetting, 4> textSettings{
    {{"declaration", &XmlStyle::declaration, isUtf8Declaration},
     {"newline", &XmlStyle::newline, isNewline},
     {"indent", &XmlStyle::indent, isIndent},
     {"emptyElement", &XmlStyle::emptyElement, isEmptySpelling}}};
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

std::string declarationOf(const XmlDocument& document, std::vector<std::string>& warnings) {
    const QString& source = document.source;
    const QString declared =
        source.startsWith(u"<?xml ") ? source.left(source.indexOf(u"?>") + 2) : QString();
    const bool isUtf8 = document.encoding <= Encoding::Utf8WithMark;
    if (isUtf8 && isUtf8Declaration(declared.toStdString()))
        return declared.toStdString();
    if (document.encoding == Encoding::Utf8 && declared.contains(u"encoding") &&
        !declared.contains(u"utf-", Qt::CaseInsensitive) && source.toUtf8().size() != source.size())
        throw Error("The file declares an encoding other than UTF-8, and holds more than ASCII. "
                    "Save it as UTF-8 and say so in its first line.");
    warnings.emplace_back("On export, the file will be written and declared as UTF-8.");
    return R"(<?xml version="1.0" encoding="utf-8" ?>)";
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

XmlStyle XmlStyle::of(const XmlDocument& document, std::vector<std::string>& warnings) {
    const QString& source = document.source;
    XmlStyle style;
    style.declaration = declarationOf(document, warnings);
    style.newline = source.contains(u"\r\n") ? "\r\n" : "\n";
    style.finalNewline = source.endsWith(u'\n');
    style.byteOrderMark = document.encoding == Encoding::Utf8WithMark;
    if (const XmlElement* empty = lastEmptyIn(document.root))
        style.emptyElement = emptySpellingOf(document, *empty);
    if (!document.root.children.empty()) {
        const QString before = source.left(document.startOf(document.root.children.front()));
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
    return notes;
}

} // namespace setpiece::setxml
