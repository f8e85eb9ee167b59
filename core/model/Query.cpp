#include "core/model/Query.h"

#include "core/model/Conventions.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Number.h"
#include "core/text/Parallel.h"

#include <QString>

#include <algorithm>
#include <unordered_set>

namespace setpiece {
namespace {

char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c;
}

/// Text to look for, in any case. ASCII, the usual case, needs no conversion.
class Needle {
public:
    explicit Needle(std::string text = {}) : m_text(std::move(text)) {
        std::ranges::transform(m_text, m_text.begin(), lower);
        if (std::ranges::any_of(m_text, [](char c) { return (c & 0x80) != 0; }))
            m_unicode = QString::fromStdString(m_text);
    }
    [[nodiscard]] const std::string& text() const { return m_text; }
    [[nodiscard]] bool isIn(std::string_view text) const {
        if (!m_unicode.isEmpty())
            return QString::fromUtf8(text).contains(m_unicode, Qt::CaseInsensitive);
        const auto same = [](char found, char wanted) { return lower(found) == wanted; };
        return m_text.empty() || std::search(text.begin(), text.end(), m_text.begin(), m_text.end(),
                                             same) != text.end();
    }
    [[nodiscard]] bool equals(std::string_view text) const {
        return text.size() == m_text.size() && isIn(text);
    }

private:
    std::string m_text;
    QString m_unicode;
};

struct Term {
    bool negated = false;
    std::vector<Needle> key;
    std::string comparison;
    Needle value;
    /// The value in JSON spelling, if it is a number.
    std::string number;
    bool couldBeInId = false;
};

std::vector<std::string> splitWords(std::string_view query) {
    std::vector<std::string> words(1);
    bool quoted = false;
    for (const char c : query) {
        quoted ^= c == '"';
        if (c == ' ' && !quoted)
            words.emplace_back();
        else
            words.back() += c;
    }
    std::erase(words, "");
    return words;
}

Term readTerm(std::string word) {
    Term term;
    term.negated = word.size() > 1 && word.starts_with('-');
    word.erase(0, term.negated ? 1 : 0);
    const std::size_t at = word.find_first_of(":=<>!\"");
    if (at != std::string_view::npos && at > 0 && word[at] != '"' &&
        (word[at] != '!' || word[at + 1] == '=')) {
        term.comparison = word.substr(at, word[at] != ':' && word[at + 1] == '=' ? 2 : 1);
        for (std::string& step : splitPath(word.substr(0, at)))
            term.key.emplace_back(std::move(step));
        word.erase(0, at + term.comparison.size());
    }
    std::erase(word, '"');
    term.value = Needle(word);
    // Short runs of hexadecimal digits, like "ad" or "12", are in too many ids to mean one.
    term.couldBeInId = word.size() >= 6 && term.value.text().find_first_not_of(
                                               "0123456789abcdef-{}") == std::string_view::npos;
    std::ranges::replace(word, ',', '.');
    if (!word.empty() && numberLength(word) == word.size())
        term.number = word;
    return term;
}

bool matchesText(const Term& term, std::string_view text) {
    if (term.comparison == ":" || term.value.text().empty())
        return term.value.isIn(text);
    return term.comparison.starts_with('=') ? term.value.equals(text)
                                            : term.comparison == "!=" && !term.value.equals(text);
}

std::partial_ordering compareNumbers(std::string_view found, std::string_view wanted) {
    const double number = toDouble(found);
    const double limit = toDouble(wanted);
    // Files hold widened floats: 0.45 is stored as 0.44999998807907104.
    if (!isIntegerSpelling(found) && number == static_cast<float>(limit))
        return std::partial_ordering::equivalent;
    if (number != limit)
        return number <=> limit;
    // A double cannot tell the largest integers apart.
    if (const auto a = toInt64(found), b = toInt64(wanted); a && b)
        return *a <=> *b;
    if (const auto a = toUint64(found), b = toUint64(wanted); a && b)
        return *a <=> *b;
    return std::partial_ordering::equivalent;
}

bool matchesValue(const Term& term, Node value) {
    if (term.value.text().empty())
        return true;
    if (value.isContainer()) {
        for (const Node item : value) {
            if (value.is(Kind::Array) && matchesValue(term, item))
                return true;
        }
        return false;
    }
    if (!value.is(Kind::Number) || term.number.empty())
        return matchesText(term,
                           value.is(Kind::String) ? value.asString() : std::string(value.source()));
    const std::partial_ordering order = compareNumbers(value.source(), term.number);
    if (std::is_eq(order))
        return term.comparison != "!=" && term.comparison != "<" && term.comparison != ">";
    return term.comparison == "!=" || term.comparison[0] == (std::is_lt(order) ? '<' : '>');
}

/// Whether `value`, reached by the first `step` steps of the key, leads to a match.
bool matchesFrom(const Term& term, std::size_t step, Node value, bool isObject = false) {
    if (step == term.key.size())
        return matchesValue(term, value);
    std::string scratch;
    std::size_t index = 0;
    const std::optional<std::size_t> wanted = arrayIndex(term.key[step].text());
    const bool looksInside = step == 0 || (value.is(Kind::Array) && !wanted);
    for (const Node child : value) {
        if (isObject && value.is(Kind::Object) && isFormatNote(child.key(scratch)))
            continue;
        const bool named =
            value.is(Kind::Array) ? wanted == index++ : term.key[step].equals(child.key(scratch));
        if (named && matchesFrom(term, step + 1, child))
            return true;
        if (child.isContainer() && looksInside && matchesFrom(term, step, child))
            return true;
    }
    return false;
}

bool mayHaveKey(const Level& level, ObjectId id, const Term& term) {
    for (int links = 0; id != noObject; id = level.source(id), ++links) {
        const std::string& key = term.key.front().text();
        if (links > 8 || arrayIndex(key) || level.record(id).keys[keyFilterBit(key)])
            return true;
    }
    return false;
}

/// Leaves of an object's values only what can decide about one key, so that a search does not
/// carry everything else down a long chain of instances.
class KeyFocus {
public:
    explicit KeyFocus(const Term& term) : m_term(term) {}
    void operator()(Value& object) {
        if (!arrayIndex(m_term.key.front().text()))
            narrow(object, true);
    }

private:
    /// Returns whether the key is somewhere inside.
    bool narrow(Value& value, bool mayDrop) {
        mayDrop &= value.is(Kind::Object);
        bool found = false;
        for (Value& child : value.children()) {
            if (m_term.key.front().equals(child.key()) || narrow(child, mayDrop)) {
                m_carriers.insert(child.key());
                found = true;
            }
        }
        if (mayDrop)
            std::erase_if(value.children(),
                          [&](const Value& child) { return !m_carriers.contains(child.key()); });
        return found;
    }

    const Term& m_term;
    /// Names under which the key has been seen. A later value of such a name may replace it.
    std::unordered_set<std::string> m_carriers;
};

struct State {
    std::string_view name;
    bool (*holds)(const Level&, ObjectId);
};

constexpr std::array states{
    State{"hidden", [](const Level& level, ObjectId id) { return !level.isVisible(id); }},
    State{"excluded", [](const Level& level, ObjectId id) { return level.isExcluded(id); }},
    State{"instance", [](const Level& level, ObjectId id) { return level.source(id) != noObject; }},
    State{"source",
          [](const Level& level, ObjectId id) { return !level.object(id).instances.empty(); }},
    State{"child", [](const Level& level, ObjectId id) { return level.parent(id) != noObject; }},
    State{"parent",
          [](const Level& level, ObjectId id) { return !level.object(id).children.empty(); }},
};

bool matchesState(const Level& level, ObjectId id, const std::string& start) {
    return std::ranges::any_of(states, [&](const State& state) {
        return state.name.starts_with(start) && state.holds(level, id);
    });
}

bool matches(const Level& level, ObjectId id, const Term& term, EffectiveValues& values) {
    const auto idText = [&] {
        return level.record(id).id.isNull() ? "" : level.record(id).id.toString();
    };
    if (term.key.empty())
        return term.value.isIn(level.name(id)) || term.value.isIn(level.type(id)) ||
               (term.couldBeInId && term.value.isIn(idText()));
    const std::string_view key = term.key.size() == 1 ? term.key[0].text() : std::string_view();
    if (key == "type")
        return matchesText(term, level.type(id));
    if (key == "name")
        return matchesText(term, level.name(id));
    if (key == "id")
        return matchesText(term, idText());
    if (key == "layer")
        return matchesText(term, level.layer(level.object(id).layer).name());
    if (key == "is")
        return matchesState(level, id, term.value.text());
    if (!mayHaveKey(level, id, term))
        return false;
    const SyntaxTree tree = values.tree(id);
    return matchesFrom(term, 0, tree.root(), true);
}

} // namespace

std::string whyNotAQuery(std::string_view query) {
    for (const std::string& word : splitWords(query)) {
        const Term term = readTerm(word);
        const auto isMeant = [&](const State& state) {
            return state.name.starts_with(term.value.text());
        };
        if (term.key.size() != 1 || term.key[0].text() != "is" ||
            std::ranges::any_of(states, isMeant))
            continue;
        std::string names;
        for (const State& state : states)
            names += concat(names.empty() ? "" : ", ", state.name);
        return concat(mention(word), " names no state. After is: comes one of ", names, '.');
    }
    return {};
}

Objects findObjects(const Level& level, std::string_view query) {
    Objects found = level.allObjects();
    std::vector<Term> terms;
    for (std::string& word : splitWords(query)) {
        Term& term = terms.emplace_back(readTerm(std::move(word)));
        // type:Ring means rings, and not dash rings too, as soon as it is a whole type's name.
        if (term.key.size() == 1 && term.key[0].text() == "type" && term.comparison == ":" &&
            std::ranges::any_of(found,
                                [&](ObjectId id) { return term.value.equals(level.type(id)); }))
            term.comparison = std::string("=");
    }
    inParallel(found.size(), 8192, [&](std::size_t begin, std::size_t end) {
        for (const Term& term : terms) {
            EffectiveValues values(level, KeyFocus(term));
            for (ObjectId& id : std::span(found).subspan(begin, end - begin)) {
                if (id != noObject && matches(level, id, term, values) == term.negated)
                    id = noObject;
            }
        }
    });
    std::erase(found, noObject);
    return found;
}

} // namespace setpiece
