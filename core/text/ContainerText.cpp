#include "core/text/ContainerText.h"

#include "core/text/Error.h"

#include <algorithm>

namespace setpiece {

std::string_view firstLead(std::string_view gap, bool& openingEndsInComment) {
    Item bracket;
    const std::string_view rest = bracket.takeTrail(gap);
    openingEndsInComment = bracket.endsInComment;
    return startsWithLineEnd(rest) ? rest : gap.substr(gap.size());
}

ContainerText::ContainerText(std::string_view text, Node container, TextStyle style,
                             std::string outerIndent)
    : m_braceless(container.token().quoting == Quoting::None), m_style(std::move(style)),
      m_outerIndent(std::move(outerIndent)) {
    const std::size_t bracket = m_braceless ? 0 : 1;
    const std::size_t inside = container.token().begin + bracket;
    const std::size_t close = container.token().end - bracket;
    const auto startOf = [&](Node child) {
        return child == container.end() ? close : child.token().keyBegin;
    };
    std::string_view rest =
        firstLead(text.substr(inside, startOf(container.begin()) - inside), m_openingEndsInComment);
    if (m_braceless) {
        rest.remove_prefix(rest.size());
        m_openingEndsInComment = container.size() == 0 && !text.empty() && !text.ends_with('\n');
    }
    m_opening = {container.source().data(), rest.data()};

    for (const Node child : container) {
        const Token& token = child.token();
        Item& item = m_entries.emplace_back(Entry{{}, child, child.key()}).item;
        item.setLead(rest);
        item.body = text.substr(token.keyBegin, token.end - token.keyBegin);
        item.quoteless = token.kind == Kind::String && token.quoting == Quoting::None;
        item.wasFirst = m_entries.size() == 1;
        item.wasLast = m_entries.size() == container.size();
        rest = item.takeTrail(text.substr(token.end, startOf(child.end()) - token.end));
    }
    m_closing = concat(rest, text.substr(close, bracket));
    learnLayout(container);
}

void ContainerText::learnLayout(Node container) {
    const auto ownLine = std::find_if(m_entries.rbegin(), m_entries.rend(),
                                      [](const Entry& entry) { return entry.item.leadBreaksLine; });
    m_oneLine = !m_braceless && (m_entries.empty() ? m_style.oneLine : ownLine == m_entries.rend());
    if (ownLine != m_entries.rend()) {
        const std::string_view lead = ownLine->item.lead;
        m_itemIndent = indentAt(lead, lead.size());
        m_style.newline = lead.starts_with('\r') ? "\r\n" : "\n";
    } else if (!m_braceless) {
        m_itemIndent = m_outerIndent + m_style.indent;
    }
    m_list.lineBreak = m_style.newline + m_itemIndent;
    m_list.spaced = m_entries.size() > 1 ? !m_entries[1].item.lead.empty() : m_style.spaced;
    m_list.trailingComma = !m_entries.empty() && m_entries.back().item.comma >= 0;
    m_list.commas =
        std::ranges::any_of(m_entries, [](const Entry& entry) { return entry.item.comma >= 0; }) ||
        m_oneLine || (m_entries.size() < 2 && m_style.commas);
    m_style.oneLine |= m_oneLine;
    if (container.is(Kind::Object) && container.size() > 0)
        m_style.keys = container.begin().token().keyQuoting;
}

void ContainerText::insert(std::size_t index, std::string_view key, std::string prefix,
                           const Value& value) {
    Item item;
    item.quoteless = value.is(Kind::String) && m_style.strings == Quoting::None && !m_list.commas &&
                     canGoWithoutQuotes(value.text());
    prefix += item.quoteless ? value.text() : writeValue(value, m_style, m_itemIndent);
    item.body = m_written.emplace_back(std::move(prefix));
    item.setLead(!m_oneLine ? std::string_view(m_list.lineBreak) : m_list.spaced ? " " : "");
    item.takeTrail(m_list.commas ? "," : "");
    if (m_entries.empty() && !m_oneLine && !startsWithLineEnd(m_closing))
        m_closing.insert(0, m_style.newline + m_outerIndent);
    m_entries.insert(m_entries.begin() + static_cast<std::ptrdiff_t>(index),
                     {item, {}, std::string(key)});
}

void ContainerText::insertItem(std::size_t index, const Value& value) {
    insert(std::min(index, m_entries.size()), {}, {}, value);
}

void ContainerText::addMember(std::string_view key, const Value& value,
                              std::span<const std::string_view> order) {
    std::size_t place = m_entries.size();
    if (const auto wanted = std::ranges::find(order, key); wanted != order.end()) {
        while (place > 0 && std::find(order.begin(), wanted, m_entries[place - 1].key) == wanted)
            --place;
    }
    insert(place, key, concat(writeKey(key, m_style.keys), m_style.spaced ? ": " : ":"), value);
}

void ContainerText::respell(std::size_t index, std::string_view source) {
    Entry& entry = m_entries[index];
    const Token& token = entry.node.token();
    entry.item.body = m_written.emplace_back(
        concat(entry.item.body.substr(0, token.begin - token.keyBegin), source));
}

void ContainerText::removeIf(const std::function<bool(Node)>& goes) {
    std::vector<Entry> kept;
    std::string comments;
    bool lineStarted = false;
    for (const Entry& entry : m_entries) {
        if (goes(entry.node)) {
            lineStarted |= entry.item.leadBreaksLine;
            comments +=
                commentLines(entry.item.lead, m_list) + commentLines(entry.item.trail, m_list);
            continue;
        }
        Item& item = kept.emplace_back(entry).item;
        if (std::exchange(lineStarted, false) || !comments.empty())
            item.setLead(
                m_written.emplace_back(std::exchange(comments, {}) + onNewLine(item.lead, m_list)));
    }
    if (!comments.empty()) {
        m_closing = comments + onNewLine(m_closing, m_list);
    } else if (kept.empty() && !m_braceless && !m_openingEndsInComment) {
        m_opening = m_opening.substr(0, m_opening.find_last_not_of(' ') + 1);
        m_closing.erase(0, m_closing.find_first_not_of(" \t\r\n"));
    }
    m_entries = std::move(kept);
}

void ContainerText::move(std::size_t from, std::size_t to) {
    const Entry entry = m_entries[from];
    m_entries.erase(m_entries.begin() + static_cast<std::ptrdiff_t>(from));
    m_entries.insert(m_entries.begin() + static_cast<std::ptrdiff_t>(to), entry);
}

std::string ContainerText::joined() const {
    Pieces out;
    out.append(m_opening);
    ItemWriter writer(out, m_list, m_openingEndsInComment);
    const bool startsOnNewLine = m_braceless && (m_opening.empty() || m_opening.ends_with('\n'));
    for (std::size_t i = 0; i < m_entries.size(); ++i) {
        Item item = m_entries[i].item;
        if (i == 0 && startsOnNewLine && item.leadBreaksLine)
            item.setLead(item.lead.substr(item.lead.find('\n') + 1));
        writer.writeLead(item);
        writer.writeBody(item, i + 1 < m_entries.size() ? &m_entries[i + 1].item : nullptr);
    }
    writer.close(m_closing);
    return out.joined();
}

} // namespace setpiece
