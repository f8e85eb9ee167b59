#include "core/edit/Restyle.h"

#include "core/text/Parser.h"

namespace setpiece {
namespace {

std::string reindented(std::string_view text, const Frame& from, const Frame& to) {
    std::string out;
    for (std::size_t lineFeed = 0; (lineFeed = text.find('\n')) != std::string_view::npos;) {
        out += text.substr(0, lineFeed - (text.substr(0, lineFeed).ends_with('\r') ? 1 : 0));
        out += to.style.newline;
        text.remove_prefix(lineFeed + 1);
        if (text.starts_with(from.objectIndent)) {
            out += to.objectIndent;
            text.remove_prefix(from.objectIndent.size());
        }
    }
    return out.append(text);
}

bool looksAlike(const TextStyle& a, const TextStyle& b) {
    return a.indent == b.indent && a.keys == b.keys && a.commas == b.commas &&
           a.oneLine == b.oneLine;
}

} // namespace

bool hasComments(const SyntaxTree& tree) {
    if (!tree.hjson.what)
        return false;
    std::size_t passed = 0;
    const auto commentBefore = [&](std::size_t begin, std::size_t end) {
        const std::string_view gap = tree.text.view.substr(passed, begin - passed);
        passed = end;
        return gap.find_first_of("#/") != std::string_view::npos;
    };
    for (const Token& token : tree.tokens) {
        if (token.keyEnd > token.keyBegin && commentBefore(token.keyBegin, token.keyEnd))
            return true;
        if (token.kind < Kind::Array && commentBefore(token.begin, token.end))
            return true;
    }
    return commentBefore(tree.text.view.size(), 0);
}

bool hasComments(const Record& record) {
    return !commentsIn(record.item.lead).empty() || !commentsIn(record.item.trail).empty() ||
           (record.hjson.what && hasComments(record.parse()));
}

bool isStrict(const Layer& layer) {
    return !hasExtension(layer.name(), ".hjson") && !layer.frame->tree.hjson.what &&
           layer.frame->style.keys == Quoting::Double;
}

RecordPtr restyled(const Record& record, const Frame& from, const Frame& to, Comments comments) {
    const bool keepsComments = comments == Comments::Keep && hasComments(record);
    const bool fits =
        looksAlike(from.style, to.style) && (!record.hjson.what || comments == Comments::Keep);
    if (!keepsComments && !fits)
        return to.newRecord(record.parse().toValue());

    auto result = std::make_shared<Record>(record);
    // Shifting a multiline string would change its content.
    if (&from != &to && !record.oddities.notAnObject &&
        record.item.body.find("'''") == std::string_view::npos)
        result = record.withBody(parse(SharedText::of(reindented(record.item.body, from, to))));
    std::string lead;
    std::string trail = to.list.commas && !record.item.quoteless ? "," : "";
    if (keepsComments) {
        lead = commentLines(record.item.lead, to.list);
        const char* trailEnd = record.item.trail.data() + record.item.trail.size();
        // Only one comment can run to the end of the line; any before it go above the object.
        for (const std::string_view comment : commentsIn(record.item.trail)) {
            if (record.item.quoteless ||
                (!comment.starts_with("/*") && comment.data() + comment.size() != trailEnd))
                lead += concat(to.list.lineBreak, comment);
            else
                trail += concat(' ', comment);
        }
    }
    result =
        result->withTrivia(concat(lead, lead.empty() ? to.usualLead() : to.list.lineBreak), trail);
    result->item.wasFirst = result->item.wasLast = false;
    return result;
}

} // namespace setpiece
