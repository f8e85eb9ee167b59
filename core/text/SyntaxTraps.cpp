#include "core/text/SyntaxTraps.h"

#include "core/text/Number.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cctype>

namespace setpiece {
namespace {

std::size_t findConflictMarker(std::string_view text) {
    if (isConflictMarker(text))
        return 0;
    const std::size_t lineFeed = text.find("\n<<<<<<< ");
    return lineFeed == std::string_view::npos ? std::string_view::npos : lineFeed + 1;
}

/// The parser took the brace for an object and the digits for its first key.
std::size_t findUnquotedId(std::string_view text, std::size_t offset) {
    constexpr std::size_t digitsAndDashes = 36;
    if (offset <= digitsAndDashes || !text.substr(offset).starts_with('}'))
        return std::string_view::npos;
    const std::size_t brace = offset - digitsAndDashes - 1;
    const auto isIdCharacter = [](unsigned char c) { return std::isxdigit(c) != 0 || c == '-'; };
    return text[brace] == '{' &&
                   std::ranges::all_of(text.substr(brace + 1, digitsAndDashes), isIdCharacter)
               ? brace
               : std::string_view::npos;
}

} // namespace

bool isConflictMarker(std::string_view line) {
    return line.starts_with("<<<<<<< ");
}

bool endsLinesWithReturns(std::string_view text) {
    return text.find('\n') == std::string_view::npos && text.find('\r') != std::string_view::npos;
}

bool closesMoreThanItOpens(std::string_view quoteless) {
    return std::ranges::count(quoteless, ']') > std::ranges::count(quoteless, '[') ||
           std::ranges::count(quoteless, '}') > std::ranges::count(quoteless, '{');
}

bool isNonFiniteWord(std::string_view quoteless) {
    constexpr std::array<std::string_view, 6> words{"NaN",      "nan", "nan(ind)",
                                                    "Infinity", "inf", "Inf"};
    if (quoteless.starts_with('-'))
        quoteless.remove_prefix(1);
    if (quoteless.ends_with(','))
        quoteless.remove_suffix(1);
    return std::ranges::find(words, quoteless) != words.end();
}

bool holdsComment(std::string_view quoteless) {
    static const QRegularExpression comment(R"(\s#|(?<!:)//|\s/\*)");
    return comment.match(QString::fromUtf8(quoteless)).hasMatch();
}

std::string numberMeantBy(std::string_view quoteless) {
    static const QRegularExpression pattern(
        R"(^([-+]?) ?(?:0x([0-9a-f]{1,15})|((?:\d[\d_]*[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)[fdlu]?),?$)",
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match =
        pattern.match(QString::fromUtf8(quoteless).replace(QChar(0x2212), '-'));
    if (!match.hasMatch())
        return {};
    const std::string sign = match.captured(1) == "-" ? "-" : "";
    if (match.capturedLength(2) > 0)
        return sign + std::to_string(match.captured(2).toULongLong(nullptr, 16));
    bool isFinite = false;
    const QString digits = match.captured(3).remove('_').replace(',', '.');
    const double number = digits.toDouble(&isFinite);
    return isFinite ? sign + spellLike(spellFloat(number), digits.toStdString()) : "";
}

bool mayMislead(std::string_view quoteless) {
    const auto first = static_cast<unsigned char>(quoteless.empty() ? 'a' : quoteless[0]);
    return first <= '9' || first == 0xE2 || quoteless.ends_with(',') ||
           std::ranges::any_of(quoteless, [](char c) { return c == '#' || c == '/'; });
}

std::string_view swallowedComma(Node value) {
    return value.source().ends_with(',') && isNonFiniteWord(value.source()) ? "," : "";
}

Error explainSyntaxError(std::string_view text, std::size_t offset, const std::string& cause,
                         std::string_view suspect) {
    if (const std::size_t marker = findConflictMarker(text); marker != std::string_view::npos)
        return Error::at(
            text, marker,
            "This is a git conflict marker. Finish the merge, then open the file again.");
    if (const std::size_t brace = findUnquotedId(text, offset); brace != std::string_view::npos)
        return Error::at(text, brace, "An id needs quotes around it: a bare { starts a group.");
    if (endsLinesWithReturns(text))
        return Error::at(text, offset,
                         cause + " The lines end in CR alone: save them with LF or CRLF.");
    if (suspect.empty())
        return Error::at(text, offset, cause);
    const auto start = static_cast<std::size_t>(suspect.data() - text.data());
    const std::string_view word = suspect.substr(0, suspect.find_first_of(" ,]}"));
    if (isNonFiniteWord(word))
        return Error::at(text, start,
                         concat(word, " is not a number in JSON or Hjson. Write a finite number."));
    return Error::at(text, start,
                     concat("A string without quotes runs to the end of its line, so ",
                            mention(suspect),
                            " swallowed the closing bracket. Put the text in quotes."));
}

} // namespace setpiece
