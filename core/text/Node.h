#pragma once

#include "core/text/SharedText.h"
#include "core/text/Value.h"

#include <functional>

namespace setpiece {

enum class Quoting : std::uint8_t { Double, Single, None, Multiline };

/// One value in a flat syntax tree. Its descendants follow it directly.
struct Token {
    std::uint32_t keyBegin;
    std::uint32_t keyEnd;
    std::uint32_t begin;
    std::uint32_t end;
    /// Tokens in this subtree, this one included.
    std::uint32_t span;
    /// Children of a container; the indent of a multiline string.
    std::uint32_t count;
    Kind kind;
    /// None also marks a root without braces.
    Quoting quoting;
    Quoting keyQuoting;
    bool escaped : 1;
    bool keyEscaped : 1;
};

/// A view of one parsed value, valid as long as its SyntaxTree. A default Node is "absent":
/// it is false, has no children and reads as the fallback.
class Node {
public:
    Node() = default;
    Node(const Token* token, const char* text) : m_token(token), m_text(text) {}

    explicit operator bool() const { return m_token != nullptr; }
    bool operator==(const Node&) const = default;
    [[nodiscard]] const Token& token() const { return *m_token; }
    [[nodiscard]] Kind kind() const { return m_token ? m_token->kind : Kind::Null; }
    [[nodiscard]] bool is(Kind kind) const { return m_token && m_token->kind == kind; }
    [[nodiscard]] bool isContainer() const { return kind() >= Kind::Array; }
    [[nodiscard]] std::size_t size() const { return isContainer() ? m_token->count : 0; }
    /// The value as the file spells it.
    [[nodiscard]] std::string_view source() const {
        return {m_text + m_token->begin, m_token->end - m_token->begin};
    }

    /// `scratch` is used only when the text holds escapes.
    std::string_view key(std::string& scratch) const {
        if (m_token->keyEscaped)
            return unescapeKey(scratch);
        const std::uint32_t quote = m_token->keyQuoting == Quoting::None ? 0 : 1;
        return {m_text + m_token->keyBegin + quote,
                m_token->keyEnd - m_token->keyBegin - 2 * quote};
    }
    [[nodiscard]] std::string key() const;
    std::string_view asString(std::string& scratch) const;
    /// Empty for anything but a string.
    [[nodiscard]] std::string asString() const;
    [[nodiscard]] double asDouble(double fallback = 0) const;
    [[nodiscard]] bool asBool(bool fallback = false) const;
    /// Reads a list of exactly `out.size()` finite numbers, or leaves `out` alone.
    bool readNumbers(std::span<double> out) const;
    /// A repeated key keeps its last value.
    [[nodiscard]] Value toValue() const;

    /// The last member of that name, or the item of that index.
    [[nodiscard]] Node find(std::string_view step) const;
    [[nodiscard]] Node at(const ValuePath& path) const;
    /// Visits every descendant in file order; `path` is extended on the way down.
    void walk(ValuePath& path, const std::function<void(Node, const ValuePath&)>& visit) const;

    // A Node is its own iterator over its siblings.
    [[nodiscard]] Node begin() const { return m_token ? Node(m_token + 1, m_text) : Node(); }
    [[nodiscard]] Node end() const {
        return m_token ? Node(m_token + m_token->span, m_text) : Node();
    }
    Node operator*() const { return *this; }
    Node& operator++() {
        m_token += m_token->span;
        return *this;
    }

private:
    std::string_view unescapeKey(std::string& scratch) const;

    const Token* m_token = nullptr;
    const char* m_text = nullptr;
};

/// The first place where a text is Hjson and not JSON.
struct HjsonUse {
    std::uint32_t offset = 0;
    /// "a comment", ...; null while the text is strict JSON.
    const char* what = nullptr;
};

struct SyntaxTree {
    SharedText text;
    std::vector<Token> tokens;
    HjsonUse hjson;

    [[nodiscard]] Node root() const& { return {tokens.data(), text.view.data()}; }
    Node root() && = delete;
    [[nodiscard]] Value toValue() const { return root().toValue(); }
};

} // namespace setpiece
