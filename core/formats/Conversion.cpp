#include "core/formats/Conversion.h"

#include "core/check/Rule.h"
#include "core/edit/Restyle.h"
#include "core/formats/StrictExport.h"
#include "core/text/Parser.h"

namespace setpiece {
namespace {

SyntaxTree parseWhole(const Level& level, LayerId layer) {
    return parse(SharedText::of(level.text(layer).pieces.joined()));
}

/// By its extension or, where it has neither, as standard input has not, by its text.
bool isHjson(const Level& level, LayerId layer) {
    const std::string_view name = level.layer(layer).name();
    return isHsonName(name) ? hasExtension(name, ".hjson") : usesHjsonSyntax(level, layer);
}

/// What the rules find in the layer, each with `consequence` after it.
std::vector<Notice> findings(const Level& level, LayerId layer, std::span<const Rule> rules,
                             std::string_view consequence = {}) {
    std::vector<Problem> problems;
    for (const Rule& rule : rules) {
        Inspection root{level, nullptr, layer, noObject, noObject, problems, &rule};
        rule.checkLayer(root);
        for (const ObjectId id : level.layer(layer).objects) {
            Inspection object{level, nullptr, layer, id, noObject, problems, &rule};
            rule.checkObject(object);
        }
    }
    std::vector<Notice> notices;
    notices.reserve(problems.size());
    for (const Problem& problem : problems)
        notices.push_back(
            {false, problem.object, problem.path, concat(problem.message, consequence)});
    return notices;
}

} // namespace

bool usesHjsonSyntax(const Level& level, LayerId layer) {
    return parseWhole(level, layer).hjson.what != nullptr;
}

bool resolvesRelatives(const Level& level, LayerId layer, std::string_view target,
                       Strictness strictness) {
    return gameFormatOf(target) || strictness == Strictness::Strict ||
           (!hasExtension(target, ".hjson") && isHjson(level, layer));
}

Exported convertLayer(const Level& level, LayerId layer, std::string_view target,
                      const FormatOptions& options, Strictness strictness) {
    if (!isLayerName(target))
        throw Error(concat("The name must end in ", listOfExtensions(), '.'));
    if (resolvesRelatives(level, layer, target, strictness)) {
        const GameFormat* format = gameFormatOf(target);
        Exported result = format ? format->write(level, layer, options, {})
                                 : exportStrict(level, layer, options.types);
        // From here on, nothing tells that such text had no quotes.
        std::ranges::move(findings(level, layer, bareTextRules()),
                          std::back_inserter(result.notices));
        return result;
    }

    Exported result;
    result.written = level.layer(layer).objects.size();
    if (!hasExtension(target, ".hjson") || isHjson(level, layer)) {
        result.bytes = level.snapshot(layer).bytes();
    } else if (const SyntaxTree tree = parseWhole(level, layer); hasComments(tree)) {
        // A file with comments is Hjson already, and rewriting it would lose them.
        result.bytes = tree.text.view;
    } else {
        result.bytes = writeDocument(tree.toValue(), TextStyle::hjson());
        result.notices =
            findings(level, layer, {&ruleNamed("duplicate-key"), 1}, " The others were dropped.");
    }
    return result;
}

} // namespace setpiece
