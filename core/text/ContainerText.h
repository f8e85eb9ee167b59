#pragma once

#include "core/text/ItemList.h"
#include "core/text/Writer.h"

#include <deque>

namespace setpiece {

/// A list or group taken apart, to be put together with other items in the style that it had.
class ContainerText {
public:
    /// `container` is a part of `text`, and opens on a line that starts with `outerIndent`.
    ContainerText(std::string_view text, Node container, TextStyle style, std::string outerIndent);

    [[nodiscard]] const std::string& itemIndent() const { return m_itemIndent; }
    void insertItem(std::size_t index, const Value& value);
    /// A key that is in `order` goes after those before it there; any other goes last.
    void addMember(std::string_view key, const Value& value,
                   std::span<const std::string_view> order);
    /// `source` must end as the old value does: either both or neither at the end of the line.
    void respell(std::size_t index, std::string_view source);
    /// Their comments stay.
    void removeIf(const std::function<bool(Node)>& goes);
    void move(std::size_t from, std::size_t to);
    /// What takes the place of the container's source.
    [[nodiscard]] std::string joined() const;

private:
    struct Entry {
        Item item;
        /// Absent for a new entry.
        Node node;
        std::string key;
    };
    void learnLayout(Node container);
    void insert(std::size_t index, std::string_view key, std::string prefix, const Value& value);

    std::string_view m_opening;
    bool m_openingEndsInComment = false;
    std::vector<Entry> m_entries;
    std::string m_closing;
    bool m_braceless;
    bool m_oneLine = false;
    TextStyle m_style;
    ListStyle m_list;
    std::string m_outerIndent;
    std::string m_itemIndent;
    /// New text that the entries point into.
    std::deque<std::string> m_written;
};

/// Splits the text between an opening bracket and the first item: the lead is returned, and the
/// rest stays with the bracket.
std::string_view firstLead(std::string_view gap, bool& openingEndsInComment);

} // namespace setpiece
