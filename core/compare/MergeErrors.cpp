#include "core/check/Rule.h"
#include "core/compare/Merger.h"
#include "core/compare/Wording.h"
#include "core/text/Parallel.h"

#include <algorithm>

namespace setpiece {
namespace {

std::vector<Problem> errorsOfObject(const Level& level, ObjectId id) {
    std::vector<Problem> problems;
    Inspection inspection{level, nullptr, level.object(id).layer, id, noObject, problems};
    for (const Rule* rule : allRules()) {
        if (rule->severity == Severity::Error)
            inspection.run(*rule);
    }
    std::erase_if(problems,
                  [](const Problem& problem) { return problem.rule->severity != Severity::Error; });
    return problems;
}

/// The members of its cycle, or else the object and all that it inherits from.
Objects partiesTo(const Level& level, const Problem& problem) {
    const auto next =
        problem.rule->code == "parent-cycle" ? &Object::namedParent : &Object::namedSource;
    Objects parties;
    ObjectSet seen;
    for (ObjectId id = problem.object; id != noObject && seen.insert(id);
         id = level.object(id).*next)
        parties.push_back(id);
    return parties;
}

} // namespace

/// The value that is wrong first goes to the chosen side. If that is not enough the whole object
/// goes to ours, and last the error gets the fix that a user would be offered.
void Merger::mendErrors() {
    constexpr int lastRound = 6;
    for (int round = 0;; ++round) {
        m_edit.flush();
        const std::vector<Problem> errors = newErrors();
        if (errors.empty())
            return;
        if (round == lastRound)
            throw Error(concat("The two sides cannot be merged without a new error in ",
                               titleOf(level(Ours), errors[0].object), ". ", errors[0].message));
        if (round >= lastRound - 2) {
            fixProblems(m_edit, errors);
            continue;
        }
        ObjectSet handled;
        for (const Problem& problem : errors) {
            if (!handled.contains(problem.object))
                giveWay(problem, handled);
        }
    }
}

std::vector<Problem> Merger::newErrors() {
    const Objects& touched = m_edit.report().objects;
    constexpr std::size_t grain = 2048;
    std::vector<std::vector<Problem>> slices(touched.size() / grain + 1);
    inParallel(touched.size(), grain, [&](std::size_t begin, std::size_t end) {
        for (const ObjectId id : std::span(touched).subspan(begin, end - begin)) {
            if (level(Ours).exists(id))
                std::ranges::move(errorsOfObject(level(Ours), id),
                                  std::back_inserter(slices[begin / grain]));
        }
    });
    m_triosOfResult.assign(level(Ours).idLimit(), none);
    for (std::uint32_t i = 0; i < m_trios.size(); ++i) {
        if (m_trios[i].result != noObject)
            m_triosOfResult[m_trios[i].result] = i;
    }
    std::vector<Problem> errors;
    for (std::vector<Problem>& slice : slices) {
        for (Problem& problem : slice) {
            if (!hadError(m_trios[m_triosOfResult[problem.object]], problem))
                errors.push_back(std::move(problem));
        }
    }
    return errors;
}

bool Merger::hadError(const Trio& trio, const Problem& problem) {
    const auto has = [&](const Level& side, ObjectId id) {
        // Which of two objects has the repeated id is only a matter of their order.
        if (problem.rule->code == "duplicate-id")
            return side.object(id).sharesId;
        return std::ranges::count(errorsOfObject(side, id), problem.rule, &Problem::rule) > 0;
    };
    return (trio.has(Theirs) && has(level(Theirs), trio.in[Theirs])) ||
           (trio.has(Ours) && has(oursAsItWas(), m_ourPlaces[trio.in[Ours]]));
}

const Level& Merger::oursAsItWas() {
    if (!m_ourCopy)
        m_ourCopy.emplace().addLayers(std::move(m_ourFiles));
    return *m_ourCopy;
}

void Merger::giveWay(const Problem& problem, ObjectSet& handled) {
    const Objects parties = partiesTo(level(Ours), problem);
    const bool isCycle = problem.rule->code.ends_with("-cycle");
    const bool isFirstTry = !m_mended.contains(problem.object);
    Role winner = Ours;
    if (isFirstTry) {
        std::string others;
        for (const ObjectId id :
             std::span(parties).subspan(1, std::min<std::size_t>(parties.size() - 1, 3)))
            others += concat(others.empty() ? "" : ", ", titleOf(level(Ours), id));
        winner =
            settle(m_trios[m_triosOfResult[problem.object]], problem.rule->code,
                   {.path = problem.path,
                    .cause = isCycle ? concat("Our change and theirs together make a cycle with ",
                                              others, '.')
                                     : "Our change and theirs together make an error. " +
                                           printable(problem.message),
                    .ours = "our change alone",
                    .theirs = "their change alone"});
    }
    std::vector<std::string> keys{problem.path.empty() ? "type" : problem.path[0]};
    if (keys[0] == "parentId")
        std::ranges::transform(placementProperties, std::back_inserter(keys), keyOf);
    if (!isCycle && keys[0] != "parentId")
        keys.insert(keys.end(), {"type", "instanceOf"});
    for (const ObjectId id : parties) {
        const Trio& trio = m_trios[m_triosOfResult[id]];
        if (!handled.insert(id))
            continue;
        m_mended.insert(id);
        if (!isFirstTry && trio.has(Ours)) {
            m_edit.replace(id, oursAsItWas().object(m_ourPlaces[trio.in[Ours]]).record);
        } else if (!isFirstTry && id == problem.object) {
            m_edit.remove(id);
        } else if (isFirstTry && trio.has(winner) && !m_edit.record(id).oddities.notAnObject) {
            const Value model =
                winner == Theirs
                    ? valueOf(trio, Theirs)
                    : oursAsItWas().record(m_ourPlaces[trio.in[Ours]]).parse().toValue();
            m_edit.edit(id, [&](TextEditor& text) {
                Value object = text.root().toValue();
                for (const std::string& key : keys)
                    takeMember(object, model, key);
                editInto(text, object);
            });
        }
    }
}

} // namespace setpiece
