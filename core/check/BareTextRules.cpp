#include "core/check/Rule.h"
#include "core/text/SyntaxTraps.h"

// Hjson reads all of a line that is no number as text, which is not always what was meant.
namespace setpiece {
namespace {

void forEachBareText(Inspection& in, const std::function<void(Node, const ValuePath&)>& visit) {
    if (!in.oddities().doubtfulText)
        return;
    in.walk([&](Node value, const ValuePath& path) {
        if (value.is(Kind::String) && value.token().quoting == Quoting::None &&
            !isNonFiniteWord(value.source()))
            visit(value, path);
    });
}

void bareTextRunsOn(Inspection& in) {
    forEachBareText(in, [&](Node value, const ValuePath& path) {
        const std::string_view text = value.source();
        if (holdsComment(text) || text.ends_with(','))
            in.report(
                value, path,
                concat(mention(joinPath(path)), " is the text ", mention(text), ", ",
                       holdsComment(text) ? "comment" : "comma",
                       " included: bare text runs to the end of its line. Put it in quotes."));
    });
}

void nearlyANumber(Inspection& in) {
    forEachBareText(in, [&](Node value, const ValuePath& path) {
        const bool meantAsText = path[0] == "name" || path[0] == "type" || path[0] == "metadata";
        if (const std::string number = numberMeantBy(value.source());
            !number.empty() && !meantAsText)
            in.report(value, path,
                      concat(mention(joinPath(path)), " is the text ", mention(value.source()),
                             ", which only looks like a number. Write ", number,
                             " for the number, or put the text in quotes."));
    });
}

constexpr std::array bareTextTable{
    Rule{"bare-text-runs-on", Severity::Warning, bareTextRunsOn, bareTextRunsOn},
    Rule{"nearly-a-number", Severity::Warning, nearlyANumber, nearlyANumber},
};

} // namespace

std::span<const Rule> bareTextRules() {
    return bareTextTable;
}

} // namespace setpiece
