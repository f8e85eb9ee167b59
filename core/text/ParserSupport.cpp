#include "core/text/Parser.h"
#include "core/text/SyntaxTraps.h"

#include <utility>

namespace setpiece {

std::string tooDeepMessage() {
    return concat("Values are nested deeper than the limit of ", maxNesting, " levels.");
}

Parser::Parser(std::string_view text, std::uint32_t column)
    : m_begin(text.data()), m_at(m_begin), m_end(m_begin + text.size()), m_firstColumn(column),
      m_measuredColumn(column) {}

void Parser::stream(std::string_view streamedKey, ListReader reader) {
    m_streamedKey = streamedKey;
    m_listReader = std::move(reader);
}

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
