#include "core/formats/InheritedProblems.h"

#include "core/text/SyntaxTraps.h"

namespace setpiece {
namespace {

bool readsAsNonFinite(Node value) {
    return value.is(Kind::String) && isNonFiniteWord(value.asString());
}

} // namespace

std::vector<Problem> InheritedProblems::of(ObjectId id, const SyntaxTree& whole) {
    std::vector<Problem> problems;
    Inspection in{m_level, m_types, m_level.object(id).layer, id, noObject, problems, nullptr,
                  whole,   true};
    // It is the instance's type, which need not be its source's, that says what is an integer.
    for (const Rule& rule : templateRules()) {
        in.rule = &rule;
        if (rule.checkObject)
            rule.checkObject(in);
    }
    in.walk([&](Node value, const ValuePath& path) {
        const bool isNull = value.is(Kind::Null);
        if (isNull || (readsAsNonFinite(value) && isMeantAsNumber(id, path))) {
            in.rule = &ruleNamed(isNull ? "null-value" : "not-a-number");
            in.report(value, path, {});
        }
    });
    return problems;
}

InheritedProblems::Words& InheritedProblems::wordsOf(ObjectId id) {
    const auto [known, isNew] = m_words.try_emplace(id);
    Words& words = known->second;
    if (!isNew)
        return words;
    words.above = m_level.source(id);
    const Rule& rule = ruleNamed("not-a-number");
    std::vector<Problem> problems;
    Inspection in{m_level, nullptr, m_level.object(id).layer, id, noObject, problems, &rule};
    in.walk([&](Node value, const ValuePath& path) {
        if (readsAsNonFinite(value))
            words.isNumber[path] = false;
    });
    rule.checkObject(in);
    for (const Problem& problem : problems)
        words.isNumber[problem.path] = true;
    return words;
}

ObjectId InheritedProblems::nearestWithWords(ObjectId id) {
    Objects passed;
    for (; id != noObject && wordsOf(id).isNumber.empty(); id = wordsOf(id).above)
        passed.push_back(id);
    // So that a long chain is not walked again for each of its members.
    for (const ObjectId empty : passed)
        wordsOf(empty).above = id;
    return id;
}

bool InheritedProblems::isMeantAsNumber(ObjectId id, const ValuePath& path) {
    for (id = nearestWithWords(id); id != noObject; id = nearestWithWords(wordsOf(id).above)) {
        const std::map<ValuePath, bool>& words = wordsOf(id).isNumber;
        if (const auto word = words.find(path); word != words.end())
            return word->second;
    }
    return false;
}

} // namespace setpiece
