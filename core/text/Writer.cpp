#include "core/text/Writer.h"

#include "core/text/ItemList.h"
#include "core/text/Number.h"
#include "core/text/SyntaxTraps.h"

#include <algorithm>

namespace setpiece {
namespace {

/// The code point that starts `text`, if it must be escaped: a control or a lone surrogate.
std::optional<unsigned> unprintableAt(std::string_view text) {
    const auto byte = [&](std::size_t i) -> unsigned {
        return i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
    };
    if (byte(0) < 0x20 || byte(0) == 0x7F)
        return byte(0);
    if (byte(0) == 0xC2 && byte(1) >= 0x80 && byte(1) < 0xA0)
        return byte(1);
    if (byte(0) == 0xED && byte(1) >= 0xA0)
        return 0xD000U | ((byte(1) & 0x3FU) << 6U) | (byte(2) & 0x3FU);
    return std::nullopt;
}

bool isPrintable(std::string_view text) {
    for (; !text.empty(); text.remove_prefix(1)) {
        if (unprintableAt(text))
            return false;
    }
    return true;
}

bool startsSafely(std::string_view text) {
    return !text.empty() &&
           std::string_view("\"',:[]{}# ").find(text.front()) == std::string_view::npos &&
           !text.starts_with("//") && !text.starts_with("/*") &&
           !text.starts_with("\xEF\xBB\xBF") && isPrintable(text);
}

void appendQuoted(std::string& out, std::string_view text, char quote) {
    constexpr std::string_view shortEscapes = "\b\f\n\r\t";
    out += quote;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::optional<unsigned> code = unprintableAt(text.substr(i));
        if (!code) {
            if (text[i] == quote || text[i] == '\\')
                out += '\\';
            out += text[i];
        } else if (const std::size_t letter = shortEscapes.find(text[i]);
                   letter != std::string_view::npos) {
            out += {'\\', "bfnrt"[letter]};
        } else {
            out += "\\u";
            for (const unsigned shift : {12U, 8U, 4U, 0U})
                out += "0123456789abcdef"[(*code >> shift) & 15U];
            i += *code < 0x80 ? 0 : *code < 0x800 ? 1 : 2;
        }
    }
    out += quote;
}

bool isVector(const Value& value) {
    return value.is(Kind::Array) && value.children().size() <= 16 &&
           std::ranges::all_of(value.children(), [](const Value& v) { return v.is(Kind::Number); });
}

class Writer {
public:
    Writer(const TextStyle& style, std::string_view indent) : m_style(style), m_indent(indent) {}

    void write(const Value& value, bool lineEndsAfter) {
        if (value.isContainer())
            writeContainer(value);
        else if (!value.is(Kind::String))
            out += value.text();
        else if (m_style.strings == Quoting::None && lineEndsAfter)
            out += writeString(value.text(), Quoting::None);
        else
            appendQuoted(out, value.text(), m_style.strings == Quoting::Single ? '\'' : '"');
    }

    std::string out;

private:
    void writeContainer(const Value& value) {
        const bool isObject = value.is(Kind::Object);
        const bool oneLine = m_style.oneLine || (m_style.inlineVectors && isVector(value));
        const auto breakOrPad = [&](bool pad) {
            if (!oneLine)
                out.append(m_style.newline).append(m_indent);
            else if (pad)
                out += ' ';
        };
        out += isObject ? '{' : '[';
        m_indent += m_style.indent;
        for (const Value& child : value.children()) {
            const bool first = &child == value.children().data();
            if (!first && (oneLine || m_style.commas))
                out += ',';
            breakOrPad(first ? m_style.paddedBrackets : m_style.spaced);
            if (isObject)
                out.append(writeKey(child.key(), m_style.keys)).append(m_style.spaced ? ": " : ":");
            write(child, !oneLine && !m_style.commas);
        }
        m_indent.resize(m_indent.size() - m_style.indent.size());
        if (!value.children().empty())
            breakOrPad(m_style.paddedBrackets);
        out += isObject ? '}' : ']';
    }

    const TextStyle& m_style;
    std::string m_indent;
};

void learnMember(TextStyle& style, Node member, std::string_view text) {
    const Token& token = member.token();
    if (member.is(Kind::String) && !member.asString().starts_with('{') &&
        token.quoting != Quoting::Multiline)
        style.strings = token.quoting;
    const std::string id = member.key() == "id" ? member.asString() : "";
    if (id.find_first_of("abcdefABCDEF") != std::string_view::npos)
        style.upperCaseIds = id.find_first_of("ABCDEF") != std::string_view::npos;
    if (member.is(Kind::Array) && member.size() > 1 && member.begin().is(Kind::Number)) {
        style.inlineVectors = member.source().find('\n') == std::string_view::npos;
        style.paddedBrackets = style.inlineVectors && text[token.begin + 1] == ' ';
    }
}

} // namespace

void TextStyle::learn(Node container, std::string_view text) {
    if (!container.is(Kind::Object) || container.size() == 0)
        return;
    const Token& outer = container.token();
    const Token& first = container.begin().token();
    keys = first.keyQuoting;
    spaced = first.begin - first.keyEnd > 1;
    if (const std::size_t lineFeed = container.source().find('\n');
        lineFeed != std::string_view::npos)
        newline = container.source().substr(0, lineFeed).ends_with('\r') ? "\r\n" : "\n";
    if (text.substr(outer.begin, first.keyBegin - outer.begin).find('\n') !=
        std::string_view::npos) {
        const std::string_view inner = indentAt(text, first.keyBegin);
        const std::size_t outerWidth = indentAt(text, outer.begin).size();
        if (inner.size() > outerWidth)
            indent = inner.substr(outerWidth);
    }
    if (container.size() > 1) {
        const std::uint32_t second = (++container.begin()).token().keyBegin;
        const std::string_view gap = text.substr(first.end, second - first.end);
        Item item;
        item.takeTrail(gap);
        if (gap.find('\n') != std::string_view::npos)
            commas = item.comma >= 0;
    }
    for (const Node member : container)
        learnMember(*this, member, text);
}

bool canGoWithoutQuotes(std::string_view text) {
    if (!startsSafely(text) || text.ends_with(' ') || isConflictMarker(text) ||
        isNonFiniteWord(text))
        return false;
    std::size_t literal = numberLength(text);
    for (const std::string_view word : {"true", "false", "null"})
        literal = text.starts_with(word) ? word.size() : literal;
    if (literal == 0)
        return true;
    const std::size_t next = text.find_first_not_of(' ', literal);
    return next != std::string_view::npos &&
           std::string_view(",[]{}#/").find(text[next]) == std::string_view::npos;
}

std::string writeString(std::string_view text, Quoting preferred) {
    if (preferred == Quoting::None && canGoWithoutQuotes(text))
        return std::string(text);
    std::string out;
    appendQuoted(out, text, preferred == Quoting::Single ? '\'' : '"');
    return out;
}

std::string writeKey(std::string_view key, Quoting preferred) {
    if (preferred != Quoting::None)
        return writeString(key, preferred);
    const bool bare =
        startsSafely(key) && key.find_first_of(" ,:[]{}#\"'/") == std::string_view::npos;
    return bare ? std::string(key) : writeString(key, Quoting::Double);
}

std::string writeValue(const Value& value, const TextStyle& style, std::string_view indent) {
    Writer writer(style, indent);
    writer.write(value, false);
    return std::move(writer.out);
}

std::string writeDocument(const Value& value, const TextStyle& style) {
    return writeValue(value, style) + style.newline;
}

std::string_view indentAt(std::string_view text, std::size_t offset) {
    text = text.substr(0, offset);
    text.remove_prefix(text.rfind('\n') + 1);
    return text.substr(0, text.find_first_not_of(" \t"));
}

} // namespace setpiece
