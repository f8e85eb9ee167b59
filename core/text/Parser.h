#pragma once

#include "core/text/Node.h"

namespace setpiece {

constexpr int maxNesting = 512;
std::string tooDeepMessage();

/// Parses Hjson, and so JSON, from UTF-8. Throws an Error with line, column and cause.
/// `column` is how far into its line the text starts, which multiline strings depend on.
SyntaxTree parse(SharedText text, std::uint32_t column = 0);
/// The tree points into `text`, which must outlive it.
SyntaxTree parseView(std::string_view text, std::uint32_t column = 0);
Value parseValue(std::string_view text);
/// One value as typed on a command line: `a: b` is text here, not an object.
Value parseArgument(std::string_view text);

/// The recursive-descent parser itself, for readers that want a huge list item by item.
class Parser {
public:
    /// Called inside the root's list `streamedKey`, on its first item or its closing bracket.
    /// It must leave the parser on that bracket. The list gets no child tokens.
    using ListReader = std::function<void(Parser&)>;

    explicit Parser(std::string_view text, std::uint32_t column = 0);
    void stream(std::string_view streamedKey, ListReader reader) {
        m_streamedKey = streamedKey;
        m_listReader = std::move(reader);
    }

    enum class Root { Any, Container, Value };
    SyntaxTree parseDocument(Root root);

    struct Item {
        /// Valid until the next call; offsets count from the start of the whole text.
        std::span<const Token> tokens;
        HjsonUse hjson;
    };
    /// Parses an item of the streamed list and moves on to the next item or the closing bracket.
    Item parseItem();
    [[nodiscard]] bool atListEnd() const { return m_at < m_end && *m_at == ']'; }
    [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(m_at - m_begin); }
    void seek(std::size_t offset) { m_at = m_begin + offset; }
    /// Starts at a place that may not be an item at all, so errors are not worth explaining.
    void seekGuess(std::size_t offset, std::uint32_t column);
    /// Takes over what another parser saw between the items that it read.
    void adoptNotes(const Parser& other);
    /// Characters between the start of the line and `offset`.
    [[nodiscard]] std::uint32_t columnAt(std::size_t offset);

private:
    [[nodiscard]] char peek() const { return m_at < m_end ? *m_at : '\0'; }
    [[nodiscard]] std::uint32_t offset32() const { return static_cast<std::uint32_t>(offset()); }
    [[nodiscard]] std::string_view rest() const { return {m_at, m_end}; }
    [[nodiscard]] std::string nextCharacter() const;
    void noteHjson(const char* what);
    [[noreturn]] void fail(const char* where, const std::string& cause) const;
    [[noreturn]] void failUnclosed(const char* opening) const;

    Token& addToken();
    bool skipTrivia();
    bool skipComment();
    void skipSeparator(char closer);
    void readKey(Token& token);
    void readValue(Token& token, int depth);
    void readContainer(Token& token, int depth);
    void readChildren(std::size_t index, char closer, int depth);
    bool readQuoted();
    void readEscape();
    void readMultiline(Token& token);
    void readBare(Token& token);
    void readQuoteless(Token& token);
    [[nodiscard]] bool endsLiteral(const char* at) const;

    const char* m_begin;
    const char* m_at;
    const char* m_end;
    std::uint32_t m_firstColumn;
    std::size_t m_measuredOffset = 0;
    std::uint32_t m_measuredColumn;
    bool m_guessing = false;
    std::vector<Token> m_tokens;
    std::size_t m_tokenCount = 0;
    HjsonUse m_hjson;
    /// The first quoteless string that may have swallowed a bracket.
    std::string_view m_suspect;
    std::string_view m_streamedKey;
    ListReader m_listReader;
};

} // namespace setpiece
