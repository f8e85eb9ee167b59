#include "core/check/Rule.h"

#include "core/edit/Transaction.h"

#include <algorithm>

namespace setpiece {

std::string_view nameOf(Severity severity) {
    return severity == Severity::Error     ? "error"
           : severity == Severity::Warning ? "warning"
                                           : "note";
}

std::string messageOf(const Level& level, const Problem& problem) {
    if (!problem.first || level.layer(problem.layer).medium)
        return problem.message;
    return concat(problem.message, " The first is on line ",
                  level.locate(problem.layer, problem.object, *problem.first).line, '.');
}

Node Inspection::root() {
    if (id == noObject)
        return level.layer(layer).frame->root();
    if (parsed.tokens.empty())
        parsed = record().parse();
    return parsed.root();
}

Oddities Inspection::oddities() {
    if (id != noObject)
        return record().oddities;
    KeyFilter unused;
    return survey(root(), unused);
}

bool Inspection::isForOtherTools() const {
    return strict ||
           (!level.layer(layer).medium && !hasExtension(level.layer(layer).name(), ".hjson"));
}

void Inspection::run(const Rule& next) {
    rule = &next;
    if (const auto check = id == noObject ? next.checkLayer : next.checkObject)
        check(*this);
}

Problem& Inspection::report(const ValuePath& path, const std::string& message) {
    return report(path.empty() ? Node() : root().at(path), path, message);
}

Problem& Inspection::report(Node where, const ValuePath& path, const std::string& message) {
    return problems.emplace_back(
        Problem{rule, layer, id, path, where ? where.token().keyBegin : 0,
                id == noObject ? message : concat(mention(level.label(id)), ": ", message),
                rule->fix != nullptr});
}

void Inspection::walk(const std::function<void(Node, const ValuePath&)>& visit) {
    ValuePath path;
    root().walk(path, visit);
}

const std::vector<const Rule*>& allRules() {
    static const std::vector<const Rule*> rules = [] {
        std::vector<const Rule*> all;
        for (const auto group :
             {structureRules(), bareTextRules(), referenceRules(), pathRules(), groundRules(),
              compatibilityRules(), templateRules(), mediumRules()}) {
            for (const Rule& rule : group)
                all.push_back(&rule);
        }
        return all;
    }();
    return rules;
}

const Rule& ruleNamed(std::string_view code) {
    return **std::ranges::find(allRules(), code, &Rule::code);
}

void fixProblems(Transaction& edit, std::span<const Problem> problems) {
    // Mending one fault can bring a cycle to light, which is then reported like any other.
    edit.allowCycles();
    for (const Rule* rule : allRules()) {
        std::vector<Problem> ofRule;
        std::ranges::copy_if(problems, std::back_inserter(ofRule), [&](const Problem& problem) {
            return problem.rule == rule && problem.fixable;
        });
        if (!ofRule.empty())
            rule->fix(edit, ofRule);
    }
}

} // namespace setpiece
