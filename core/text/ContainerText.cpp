#include "core/text/ContainerText.h"

#include "core/text/Error.h"

#include <algorithm>

namespace setpiece {

std::string_view firstLead(std::string_view gap, bool& openingEndsInComment) {
    Item bracket;
    const std::string_view rest = bracket.takeTrail(gap);
    openingEndsInComment = bracket.endsInComment;
    bracket.setLead(rest);
    return bracket.leadBreaksLine ? rest : gap.substr(gap.size());
}

ContainerText::ContainerText(std::string_view text, Node container, const TextStyle& textStyle,
                             std::string_view outerIndent)
    : braceless(container.token().quoting == Quoting::None) {
    const std::size_t bracket = braceless ? 0 : 1;
    const std::size_t inside = container.token().begin + bracket;
    const std::size_t close = container.token().end - bracket;
    const auto startOf = [&](Node child) {
        return child == container.end() ? close : child.token().keyBegin;
    };
    std::string_view rest = text.substr(inside, startOf(container.begin()) - inside);
    rest = firstLead(rest, openingEndsInComment);
    if (braceless) {
        openingEndsInComment &= container.size() == 0 && rest.empty();
        rest.remove_prefix(rest.size());
    }
    opening = {text.data(), rest.data()};

    for (const Node child : container) {
        const Token& token = child.token();
        Item& item = items.emplace_back();
        item.setLead(rest);
        item.body = text.substr(token.keyBegin, token.end - token.keyBegin);
        item.quoteless = token.kind == Kind::String && token.quoting == Quoting::None;
        item.wasFirst = items.size() == 1;
        item.wasLast = items.size() == container.size();
        rest = item.takeTrail(text.substr(token.end, startOf(child.end()) - token.end));
    }
    closing = concat(rest, text.substr(close));

    const auto ownLine =
        std::find_if(items.rbegin(), items.rend(), std::mem_fn(&Item::leadBreaksLine));
    oneLine = items.empty() ? textStyle.oneLine : ownLine == items.rend() && !braceless;
    std::string_view newline = textStyle.newline;
    if (ownLine != items.rend()) {
        itemIndent = indentAt(ownLine->lead, ownLine->lead.size());
        newline = ownLine->lead.starts_with('\r') ? "\r\n" : "\n";
    } else if (!braceless) {
        itemIndent = concat(outerIndent, textStyle.indent);
    }
    style.lineBreak = concat(newline, itemIndent);
    style.spaced = items.size() > 1 ? !items[1].lead.empty() : textStyle.spaced;
    style.trailingComma = !items.empty() && items.back().comma >= 0;
    style.commas = std::ranges::any_of(items, [](const Item& item) { return item.comma >= 0; }) ||
                   oneLine || (items.size() < 2 && textStyle.commas);
}

std::string ContainerText::joined() const {
    Pieces out;
    out.append(opening);
    ItemWriter writer(out, style, openingEndsInComment);
    for (std::size_t i = 0; i < items.size(); ++i) {
        const bool startsFile = i == 0 && braceless && !openingEndsInComment;
        Item item = items[i];
        if (startsFile && item.leadBreaksLine && (opening.empty() || opening.ends_with('\n')))
            item.setLead(item.lead.substr(item.lead.find('\n') + 1));
        writer.writeLead(item);
        writer.writeBody(item, i + 1 < items.size() ? &items[i + 1] : nullptr);
    }
    writer.close(closing);
    return out.joined();
}

} // namespace setpiece
