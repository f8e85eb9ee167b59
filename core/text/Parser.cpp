#include "core/text/Parser.h"

#include "core/text/ByteScan.h"
#include "core/text/Error.h"
#include "core/text/Number.h"
#include "core/text/SyntaxTraps.h"

#include <algorithm>
#include <cctype>
#include <utility>

namespace setpiece {
namespace {

constexpr auto bareKeyStops = [] {
    std::array<bool, 256> stops{};
    for (std::size_t c = 0; c <= ' '; ++c)
        stops[c] = true;
    for (const char c : std::string_view(",:[]{}"))
        stops[static_cast<unsigned char>(c)] = true;
    return stops;
}();

bool isBlank(char c) {
    return c == ' ' || c == '\t';
}

} // namespace

std::string tooDeepMessage() {
    return concat("Values are nested deeper than the limit of ", maxNesting, " levels.");
}

Parser::Parser(std::string_view text, std::uint32_t column)
    : m_begin(text.data()), m_at(m_begin), m_end(m_begin + text.size()), m_firstColumn(column),
      m_measuredColumn(column) {}

void Parser::seekGuess(std::size_t offset, std::uint32_t column) {
    seek(offset);
    m_measuredOffset = offset;
    m_measuredColumn = column;
    m_guessing = true;
}

std::string Parser::nextCharacter() const {
    std::size_t length = 1;
    while (length < rest().size() && (static_cast<unsigned char>(m_at[length]) & 0xC0U) == 0x80U)
        ++length;
    return mention(rest().substr(0, length));
}

void Parser::adoptNotes(const Parser& other) {
    if (!m_hjson.what)
        m_hjson = other.m_hjson;
    if (m_suspect.empty())
        m_suspect = other.m_suspect;
}

void Parser::fail(const char* where, const std::string& cause) const {
    if (m_guessing)
        throw Error(cause);
    throw explainSyntaxError({m_begin, m_end}, static_cast<std::size_t>(where - m_begin), cause,
                             m_suspect);
}

void Parser::failUnclosed(const char* opening) const {
    const TextPosition opened = TextPosition{1, 1}.after({m_begin, opening});
    fail(m_end, concat("The file stops half-way: the ", *opening, " on line ", opened.line,
                       " is never closed."));
}

std::uint32_t Parser::columnAt(std::size_t offset) {
    if (offset < m_measuredOffset) {
        m_measuredOffset = 0;
        m_measuredColumn = m_firstColumn;
    }
    std::string_view since(m_begin + m_measuredOffset, m_begin + offset);
    if (const std::size_t lineFeed = since.rfind('\n'); lineFeed != std::string_view::npos) {
        since.remove_prefix(lineFeed + 1);
        m_measuredColumn = 0;
    }
    m_measuredOffset = offset;
    m_measuredColumn = TextPosition{1, m_measuredColumn}.after(since).column;
    return m_measuredColumn;
}

void Parser::noteHjson(const char* what) {
    if (!m_hjson.what)
        m_hjson = {offset32(), what};
}

inline Token& Parser::addToken() {
    if (m_tokenCount == m_tokens.size()) [[unlikely]]
        m_tokens.resize(m_tokenCount * 2 + (m_end - m_begin < 128 ? 6 : 64));
    Token& token = m_tokens[m_tokenCount++];
    token = {offset32(),      offset32(),    0,     0,    1, 0, Kind::Null,
             Quoting::Double, Quoting::None, false, false};
    return token;
}

bool Parser::skipComment() {
    if (*m_at == '#' || rest().starts_with("//")) {
        noteHjson("a comment");
        const std::size_t lineFeed = rest().find('\n');
        if (lineFeed == std::string_view::npos && endsLinesWithReturns({m_begin, m_end}))
            fail(m_at, "This comment never ends.");
        m_at += std::min(lineFeed, rest().size());
        return true;
    }
    if (!rest().starts_with("/*"))
        return false;
    noteHjson("a comment");
    const std::size_t close = rest().find("*/", 2);
    if (close == std::string_view::npos)
        fail(m_at, "This comment is never closed with */.");
    m_at += close + 2;
    return true;
}

/// Returns whether a line ended.
inline bool Parser::skipTrivia() {
    bool lineEnded = false;
    while (m_at < m_end) {
        const char c = *m_at;
        if (static_cast<unsigned char>(c) > '/' || c == '"')
            break;
        if (c == '\n') {
            lineEnded = true;
            m_at = scan::pastSpaces(m_at + 1, m_end);
        } else if (isBlank(c) || c == '\r') {
            ++m_at;
        } else if ((c != '#' && c != '/') || !skipComment()) {
            break;
        }
    }
    return lineEnded;
}

inline void Parser::skipSeparator(char closer) {
    const char* afterValue = m_at;
    const bool lineEnded = peek() != ',' && skipTrivia();
    if (peek() == ',') {
        const std::uint32_t comma = offset32();
        ++m_at;
        skipTrivia();
        if (peek() == closer && !m_hjson.what)
            m_hjson = {comma, "a trailing comma"};
    } else if (m_at < m_end && *m_at != closer) {
        // A comment between two values parts them too, as it does for hjson-cpp.
        if (!lineEnded && std::find(afterValue, m_at, '*') == m_at)
            fail(m_at, concat("Expected a comma or a new line before ", nextCharacter(), '.'));
        noteHjson("a missing comma");
    }
}

void Parser::readEscape() {
    const char* backslash = m_at++;
    if (m_at == m_end)
        return;
    const char letter = *m_at++;
    if (letter == 'u') {
        for (int i = 0; i < 4; ++i, ++m_at) {
            if (!std::isxdigit(static_cast<unsigned char>(peek())))
                fail(backslash, "\\u must be followed by four hexadecimal digits.");
        }
    } else if (letter == '\'') {
        noteHjson("the escape \\'");
    } else if (std::string_view("\"\\/bfnrt").find(letter) == std::string_view::npos) {
        fail(backslash, "Unknown escape. Write \\\\ for a backslash.");
    }
}

/// Returns whether the string holds escapes.
inline bool Parser::readQuoted() {
    const char* opening = m_at++;
    bool escaped = false;
    while (true) {
        m_at = scan::toEither(m_at, m_end, *opening, '\\', 0x1F);
        if (m_at == m_end) [[unlikely]]
            failUnclosed(opening);
        if (*m_at == *opening) [[likely]]
            break;
        if (*m_at == '\\') {
            readEscape();
            escaped = true;
        } else if (*m_at == '\n' || *m_at == '\r') {
            fail(opening, "This string is not closed before the end of its line.");
        } else {
            noteHjson("a control character in a string");
            ++m_at;
        }
    }
    ++m_at;
    return escaped;
}

inline void Parser::readKey(Token& token) {
    if (*m_at == '"' || *m_at == '\'') {
        token.keyQuoting = *m_at == '"' ? Quoting::Double : Quoting::Single;
        if (*m_at == '\'')
            noteHjson("single quotes");
        token.keyEscaped = readQuoted();
    } else {
        noteHjson("a key without quotes");
        while (m_at < m_end && !bareKeyStops[static_cast<unsigned char>(*m_at)])
            ++m_at;
        if (offset32() == token.keyBegin)
            fail(m_at, concat("Expected a key, but found ", nextCharacter(), '.'));
    }
    token.keyEnd = offset32();
    if (peek() != ':') [[unlikely]] {
        skipTrivia();
        if (m_at == m_end)
            fail(m_at, "The file stops half-way: this key has no value.");
        if (*m_at != ':')
            fail(m_begin + token.keyEnd, concat("Expected a colon after the key ",
                                                mention(Node(&token, m_begin).key()), '.'));
    }
    m_at += m_end - m_at > 1 && m_at[1] == ' ' ? 2 : 1;
    skipTrivia();
}

void Parser::readMultiline(Token& token) {
    noteHjson("a multiline string");
    const std::size_t close = rest().find("'''", 3);
    if (close == std::string_view::npos)
        failUnclosed(m_at);
    token.quoting = Quoting::Multiline;
    token.count = columnAt(offset());
    m_at += close + 3;
}

inline bool Parser::endsLiteral(const char* at) const {
    while (at < m_end && isBlank(*at))
        ++at;
    if (at == m_end || *at == ',' || *at == '\n' || *at == ']' || *at == '}' || *at == '\r' ||
        *at == '#')
        return true;
    return *at == '/' && m_end - at > 1 && (at[1] == '/' || at[1] == '*');
}

void Parser::readQuoteless(Token& token) {
    const char* first = m_at;
    if (bareKeyStops[static_cast<unsigned char>(*first)])
        fail(first, concat("Expected a value, but found ", nextCharacter(), '.'));
    if (*first == '<' && (first == m_begin || first[-1] == '\n') && isConflictMarker(rest()))
        fail(first, "Expected a value.");
    noteHjson("a string without quotes");
    while ((m_at = scan::toEither(m_at, m_end, '\n', '\r', 0)) < m_end && *m_at == '\0')
        ++m_at;
    while (isBlank(m_at[-1]))
        --m_at;
    token.kind = Kind::String;
    token.quoting = Quoting::None;
    const char last = m_at[m_at[-1] == ',' ? -2 : -1];
    if ((last == ']' || last == '}') && m_suspect.empty() && closesMoreThanItOpens({first, m_at}))
        m_suspect = {first, m_at};
}

inline void Parser::readBare(Token& token) {
    std::size_t length = 0;
    const auto word = [&](std::string_view spelling, Kind kind) {
        length = rest().starts_with(spelling) ? spelling.size() : 0;
        token.kind = kind;
    };
    if (*m_at == 'f') {
        word("false", Kind::Bool);
    } else if (*m_at == 't') {
        word("true", Kind::Bool);
    } else if (*m_at == 'n') {
        word("null", Kind::Null);
    } else {
        length = numberLength(rest());
        token.kind = Kind::Number;
    }
    if (length > 0 && endsLiteral(m_at + length))
        m_at += length;
    else
        readQuoteless(token);
}

/// `token` is the newest token, and is stale once a container has been read.
inline void Parser::readValue(Token& token, int depth) {
    token.begin = offset32();
    if (m_at == m_end) [[unlikely]]
        fail(m_at, "The file stops half-way: a value is missing.");
    if (*m_at == '"') {
        token.kind = Kind::String;
        token.escaped = readQuoted();
    } else if (*m_at == '{' || *m_at == '[') {
        readContainer(token, depth + 1);
        return;
    } else if (*m_at != '\'') {
        readBare(token);
    } else if (token.kind = Kind::String; rest().starts_with("'''")) {
        readMultiline(token);
    } else {
        noteHjson("single quotes");
        token.quoting = Quoting::Single;
        token.escaped = readQuoted();
    }
    token.end = offset32();
}

void Parser::readChildren(std::size_t index, char closer, int depth) {
    std::uint32_t count = 0;
    for (; m_at < m_end && (*m_at != closer || closer == '\0'); ++count) {
        Token& child = addToken();
        if (closer != ']')
            readKey(child);
        readValue(child, depth);
        skipSeparator(closer);
    }
    m_tokens[index].count = count;
    m_tokens[index].span = static_cast<std::uint32_t>(m_tokenCount - index);
}

void Parser::readContainer(Token& token, int depth) {
    if (depth > maxNesting)
        throw m_guessing ? Error(tooDeepMessage())
                         : Error::at({m_begin, m_end}, offset(), tooDeepMessage());
    const std::size_t index = m_tokenCount - 1;
    const char* opening = m_at++;
    token.kind = *opening == '[' ? Kind::Array : Kind::Object;
    skipTrivia();
    if (depth == 2 && m_listReader && *opening == '[' &&
        Node(&token, m_begin).key() == m_streamedKey)
        m_listReader(*this);
    else
        readChildren(index, *opening == '[' ? ']' : '}', depth);
    if (m_at == m_end)
        failUnclosed(opening);
    ++m_at;
    m_tokens[index].end = offset32();
}

Parser::Item Parser::parseItem() {
    const std::size_t first = m_tokenCount;
    const HjsonUse outside = std::exchange(m_hjson, {});
    readValue(addToken(), 2);
    const Item item{std::span(m_tokens).subspan(first, m_tokenCount - first),
                    std::exchange(m_hjson, outside)};
    m_tokenCount = first;
    skipSeparator(']');
    return item;
}

SyntaxTree Parser::parseDocument(Root root) {
    const auto read = [this](bool braceless) {
        m_at = m_begin;
        m_tokenCount = 0;
        m_hjson = {};
        skipTrivia();
        Token& token = addToken();
        if (braceless) {
            noteHjson("a root without braces");
            token.kind = Kind::Object;
            token.quoting = Quoting::None;
            token.end = static_cast<std::uint32_t>(m_end - m_begin);
            readChildren(0, '\0', 1);
        } else {
            readValue(token, 0);
            skipTrivia();
            if (m_at < m_end)
                fail(m_at, "Unexpected text after the end of the document.");
        }
        m_tokens.resize(m_tokenCount);
        return SyntaxTree{{nullptr, {m_begin, m_end}}, std::move(m_tokens), m_hjson};
    };
    skipTrivia();
    if (root == Root::Value || peek() == '{' || peek() == '[')
        return read(false);
    try {
        return read(true);
    } catch (const Error& asObject) {
        // Refused text of one line is a string, but not if it only went past the limit.
        if (root == Root::Container || asObject.what() == tooDeepMessage())
            throw;
        try {
            return read(false);
        } catch (const Error&) {
            throw Error(asObject);
        }
    }
}

SyntaxTree parseView(std::string_view text, std::uint32_t column) {
    return Parser(text, column).parseDocument(Parser::Root::Any);
}

SyntaxTree parse(SharedText text, std::uint32_t column) {
    SyntaxTree tree = parseView(text.view, column);
    tree.text = std::move(text);
    return tree;
}

Value parseValue(std::string_view text) {
    return parseView(text).toValue();
}

Value parseArgument(std::string_view text) {
    if (text.empty())
        return Value::string({});
    return Parser(text).parseDocument(Parser::Root::Value).toValue();
}

} // namespace setpiece
