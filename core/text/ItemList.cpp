#include "core/text/ItemList.h"

#include <algorithm>

namespace setpiece {
namespace {

std::size_t commentLength(std::string_view text) {
    if (text.starts_with("/*"))
        return text.find("*/", 2) + 2;
    const std::size_t lineFeed = text.find('\n');
    if (lineFeed == std::string_view::npos)
        return text.size();
    return text[lineFeed - 1] == '\r' ? lineFeed - 1 : lineFeed;
}

} // namespace

bool startsWithLineEnd(std::string_view text) {
    return text.starts_with('\n') || text.starts_with("\r\n");
}

void Item::setLead(std::string_view text) {
    lead = text;
    leadBreaksLine = startsWithLineEnd(text);
    leadHasComment = std::ranges::any_of(text, [](char c) { return c == '#' || c == '/'; });
}

std::string_view Item::takeTrail(std::string_view gap) {
    std::size_t lineEnd = std::string_view::npos;
    comma = -1;
    endsInComment = false;
    for (std::size_t i = 0; i < gap.size() && (comma < 0 || lineEnd == std::string_view::npos);) {
        if (gap[i] == '#' || gap[i] == '/') {
            endsInComment |= lineEnd == std::string_view::npos && !gap.substr(i).starts_with("/*");
            i += commentLength(gap.substr(i));
            continue;
        }
        if (gap[i] == ',') {
            comma = static_cast<std::int32_t>(i);
            lineEnd = std::string_view::npos;
            endsInComment = false;
        } else if (lineEnd == std::string_view::npos && startsWithLineEnd(gap.substr(i))) {
            lineEnd = i;
        }
        ++i;
    }
    if (lineEnd == std::string_view::npos)
        lineEnd = endsInComment ? gap.size() : static_cast<std::size_t>(comma + std::int64_t{1});
    trail = gap.substr(0, lineEnd);
    return gap.substr(lineEnd);
}

std::vector<std::string_view> commentsIn(std::string_view trivia) {
    std::vector<std::string_view> comments;
    for (std::size_t at = 0; (at = trivia.find_first_of("#/", at)) != std::string_view::npos;) {
        comments.push_back(trivia.substr(at, commentLength(trivia.substr(at))));
        at += comments.back().size();
    }
    return comments;
}

bool takesComma(const Item& item, const Item* next, const ListStyle& style) {
    const bool hasComma = item.comma >= 0;
    const bool last = next == nullptr;
    const bool sharesLine = next && !next->leadBreaksLine && !item.endsInComment;
    const bool usual = last == item.wasLast ? hasComma : last ? style.trailingComma : style.commas;
    return (usual || (sharesLine && style.commas)) && (hasComma || !item.quoteless);
}

std::string commentLines(std::string_view trivia, const ListStyle& style) {
    std::string lines;
    for (const std::string_view comment : commentsIn(trivia))
        lines.append(style.lineBreak).append(comment);
    return lines;
}

std::string onNewLine(std::string_view text, const ListStyle& style) {
    if (startsWithLineEnd(text))
        return std::string(text);
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return std::string(style.lineBreak).append(text);
}

std::string Pieces::joined() const {
    std::string text;
    text.reserve(m_size);
    for (const std::string_view view : m_views)
        text += view;
    return text;
}

void ItemWriter::writeLead(const Item& item) {
    const bool onlySpaces =
        !item.leadBreaksLine && item.lead.find_first_not_of(' ') == std::string_view::npos;
    if (m_needsBreak && !item.leadBreaksLine)
        m_out.append(m_style.lineBreak);
    else if (!m_first && item.wasFirst && item.lead.empty() && m_style.spaced)
        m_out.append(" ");
    if (!onlySpaces || !(m_first || m_needsBreak))
        m_out.append(item.lead);
    m_first = false;
}

void ItemWriter::writeBody(const Item& item, const Item* next) {
    const bool hasComma = item.comma >= 0;
    const bool wantsComma = takesComma(item, next, m_style);

    m_out.append(item.body);
    if (wantsComma && !hasComma)
        m_out.append(",");
    if (hasComma && !wantsComma) {
        m_out.append(item.trail.substr(0, static_cast<std::size_t>(item.comma)));
        m_out.append(item.trail.substr(static_cast<std::size_t>(item.comma) + 1));
    } else {
        m_out.append(item.trail);
    }
    m_needsBreak = item.endsInComment || (item.quoteless && !hasComma) || (next && !wantsComma);
}

void ItemWriter::close(std::string_view closing) {
    if (m_needsBreak && !closing.empty() && !startsWithLineEnd(closing) &&
        closing.find_first_not_of(" \t\r") != std::string_view::npos)
        m_out.append(m_style.lineBreak);
    m_out.append(closing);
}

} // namespace setpiece
