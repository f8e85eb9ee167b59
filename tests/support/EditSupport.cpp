#include "tests/support/EditSupport.h"

#include <map>

namespace setpiece::test {
namespace {

void verifyStep(Level& level, Step& step, const std::vector<std::string>& before) {
    const std::vector<std::string> after = allTexts(level);
    QCOMPARE(describeGraph(level), describeGraph(reopened(level)));
    step.toggle(level);
    QCOMPARE(allTexts(level), before);
    step.toggle(level);
    QCOMPARE(allTexts(level), after);
}

} // namespace

std::string perform(Level& level, const Work& work) {
    const std::vector<std::string> before = allTexts(level);
    Transaction edit(level);
    work(edit);
    Step step = edit.commit();
    verifyStep(level, step, before);
    return edit.note;
}

std::string refusalOf(Level& level, const Work& work) {
    const std::vector<std::string> before = allTexts(level);
    std::string reason;
    try {
        Transaction edit(level);
        work(edit);
        edit.commit();
    } catch (const Error& error) {
        reason = error.what();
    }
    return allTexts(level) == before ? reason : "(the level changed)";
}

std::string contractIds(std::string_view text) {
    constexpr std::size_t length = 38;
    std::map<std::string, std::string> names;
    std::string out;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::optional<Uuid> id = Uuid::parse(text.substr(at + 1, length));
        if (!id || (text[at] != '"' && text[at] != '\'')) {
            out += text[at];
            continue;
        }
        if (id->isNull())
            out += "@null";
        else if (id->toString() == idText(static_cast<unsigned>(id->low)))
            out += concat('@', id->low);
        else
            out += names.emplace(id->toString(), concat('@', static_cast<char>('a' + names.size())))
                       .first->second;
        at += length + 1;
    }
    return out;
}

std::string objectsText(const Level& level, LayerId layer) {
    const std::string text = textOf(level, layer);
    const std::size_t begin = text.find("[\n") + 2;
    return contractIds(text.substr(begin, std::max(text.rfind("\n]"), begin) - begin));
}

std::string labelsOf(const Level& level, const Objects& objects) {
    std::string labels;
    for (const ObjectId id : objects)
        labels += concat(labels.empty() ? "" : " ", level.label(id));
    return labels;
}

std::vector<std::string> allTexts(const Level& level) {
    std::vector<std::string> texts;
    for (const LayerId layer : level.openLayers())
        texts.push_back(textOf(level, layer));
    return texts;
}

Level reopened(const Level& level) {
    std::vector<std::pair<Layer, LayerFile>> files;
    for (const LayerId layer : level.openLayers())
        files.emplace_back(Layer{level.layer(layer).path, level.layer(layer).draftName},
                           LayerFile::read(SharedText::of(textOf(level, layer))));
    Level fresh;
    fresh.addLayers(std::move(files));
    return fresh;
}

std::string describeGraph(const Level& level) {
    const auto place = [&](ObjectId id) {
        return id == noObject
                   ? "-"
                   : concat(level.layer(level.object(id).layer).name(), '#', level.object(id).row);
    };
    std::string out;
    for (const ObjectId id : level.allObjects()) {
        const Object& object = level.object(id);
        const Record& record = level.record(id);
        out += concat(place(id), ' ', level.name(id), ' ', level.type(id), " parent ",
                      place(object.namedParent), " source ", place(object.namedSource), " flags ",
                      object.inParentCycle, object.inInstanceCycle, object.sharesId,
                      level.isVisible(id), level.isExcluded(id), " used ", object.children.size(),
                      ' ', object.instances.size(), ' ', level.referrers(record.id).size(),
                      " line ", level.locate(object.layer, id, 0).line, " value ",
                      record.parse().toValue().hash(), " world");
        for (int i = 0; i < 12; ++i)
            out += concat(' ', std::to_string(level.world(id)[i / 3][i % 3]));
        out += '\n';
    }
    return out;
}

std::string describeProblems(const Level& level, const Checker& checker) {
    std::string out;
    for (const Problem* problem : checker.problems(level)) {
        const TextPosition at = level.locate(problem->layer, problem->object, problem->offset);
        out +=
            concat(at.line, ':', at.column, ' ', problem->rule->code, ' ', problem->message, '\n');
    }
    return out;
}

std::vector<Problem> problemsOf(const Level& level, std::shared_ptr<const Template> types) {
    Checker checker;
    checker.checkAll(level, std::move(types));
    std::vector<Problem> problems;
    for (const Problem* problem : checker.problems(level))
        problems.push_back(*problem);
    return problems;
}

} // namespace setpiece::test
