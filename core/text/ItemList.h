#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace setpiece {

/// A member or array item with the text that belongs to it, so that it can be moved, or its
/// neighbours removed, without disturbing a comment or a comma.
struct Item {
    /// The line end, comments and indent before it.
    std::string_view lead;
    std::string_view body;
    /// Its comma, and the rest of that line.
    std::string_view trail;
    /// Where the comma is in `trail`, or -1.
    std::int32_t comma = -1;
    bool leadBreaksLine = false;
    bool leadHasComment = false;
    /// The body is a quoteless string, which a comma would become part of.
    bool quoteless = false;
    /// What follows must start on a new line: the trail ends in a line comment.
    bool endsInComment = false;
    bool wasFirst = false;
    bool wasLast = false;

    void setLead(std::string_view text);
    /// Takes the trail from the start of `gap`, the text up to the next item or the closing
    /// bracket, and returns the rest.
    std::string_view takeTrail(std::string_view gap);
    bool operator==(const Item&) const = default;
};

/// The comments in some text between values, without the blanks around them.
std::vector<std::string_view> commentsIn(std::string_view trivia);
bool startsWithLineEnd(std::string_view text);

/// Text as a list of views, in which neighbours in memory become one: an unedited file is a
/// single piece however many objects it has.
class Pieces {
public:
    void append(std::string_view text) {
        if (text.empty())
            return;
        m_size += text.size();
        if (!m_views.empty() && m_views.back().data() + m_views.back().size() == text.data())
            m_views.back() = {m_views.back().data(), m_views.back().size() + text.size()};
        else
            m_views.push_back(text);
    }
    [[nodiscard]] const std::vector<std::string_view>& views() const { return m_views; }
    [[nodiscard]] std::size_t size() const { return m_size; }
    [[nodiscard]] std::string joined() const;

private:
    std::vector<std::string_view> m_views;
    std::size_t m_size = 0;
};

struct ListStyle {
    bool commas = true;
    bool trailingComma = false;
    bool spaced = true;
    /// A line end and the indent of the items.
    std::string lineBreak = "\n";
};

/// Whether `item` is written with a comma when `next`, or with null the end of the list, follows.
bool takesComma(const Item& item, const Item* next, const ListStyle& style);

/// The comments in `trivia`, each after a line break: what stays behind when an item is removed.
std::string commentLines(std::string_view trivia, const ListStyle& style);
/// `text` after a line break, unless it starts with one.
std::string onNewLine(std::string_view text, const ListStyle& style);

/// Writes items in any order with the commas and line ends that the order needs. Items in their
/// original order give the original text. The output points into the items and the style.
class ItemWriter {
public:
    /// `afterComment`: the text so far ends in a line comment.
    ItemWriter(Pieces& out, const ListStyle& style, bool afterComment)
        : m_out(out), m_style(style), m_needsBreak(afterComment) {}

    void writeLead(const Item& item);
    /// `next` is null for the last item.
    void writeBody(const Item& item, const Item* next);
    /// `closing` is the text after the last trail, up to the end of the document.
    void close(std::string_view closing);

private:
    Pieces& m_out;
    const ListStyle& m_style;
    bool m_needsBreak;
    bool m_first = true;
};

} // namespace setpiece
