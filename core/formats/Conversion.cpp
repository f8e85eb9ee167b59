#include "core/formats/Conversion.h"

#include "core/check/Rule.h"
#include "core/edit/Restyle.h"
#include "core/formats/LevelFiles.h"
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
    return isLayerPath(name) ? hasExtension(name, ".hjson") : usesHjsonSyntax(level, layer);
}

std::vector<Notice> repeatedKeys(const Level& level, LayerId layer) {
    const Rule& rule = ruleNamed("duplicate-key");
    std::vector<Problem> problems;
    Inspection root{level, nullptr, layer, noObject, noObject, problems, &rule};
    rule.checkLayer(root);
    for (const ObjectId id : level.layer(layer).objects) {
        Inspection object{level, nullptr, layer, id, noObject, problems, &rule};
        rule.checkObject(object);
    }
    std::vector<Notice> notices;
    notices.reserve(problems.size());
    for (const Problem& problem : problems)
        notices.push_back(
            {false, problem.object, problem.path, problem.message + " The others were dropped."});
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
    if (const GameFormat* format = gameFormatOf(target))
        return format->write(level, layer, options);
    if (!isLayerPath(target))
        throw Error("The name must end in .hson, .hjson, .gedit or .set.xml.");
    if (resolvesRelatives(level, layer, target, strictness))
        return exportStrict(level, layer, options.types);

    Exported result;
    result.written = level.layer(layer).objects.size();
    if (!hasExtension(target, ".hjson") || isHjson(level, layer)) {
        result.bytes = level.snapshot(layer).bytes();
    } else if (const SyntaxTree tree = parseWhole(level, layer); hasComments(tree)) {
        // A file with comments is Hjson already, and rewriting it would lose them.
        result.bytes = tree.text.view;
    } else {
        result.bytes = writeDocument(tree.toValue(), TextStyle::hjson());
        result.notices = repeatedKeys(level, layer);
    }
    return result;
}

Exported exportLayer(const Level& level, LayerId layer, const std::string& target,
                     const FormatOptions& options, Strictness strictness) {
    Exported result;
    try {
        result = convertLayer(level, layer, target, options, strictness);
        if (!result.failed())
            replaceFile(target, result.bytes);
    } catch (const Error& error) {
        result.notices.push_back(
            {true,
             noObject,
             {},
             error.file.empty() ? error.what() : concat(error.file, ": ", error.what())});
    }
    result.bytes = {};
    return result;
}

TextPosition locate(const Level& level, LayerId layer, const Notice& notice) {
    if (!level.layer(layer).importedFrom.empty() && level.layer(layer).path.empty())
        return {};
    const SyntaxTree tree = notice.object == noObject ? level.layer(layer).frame->tree
                                                      : level.record(notice.object).parse();
    const Node culprit = notice.path.empty() ? Node() : tree.root().at(notice.path);
    return level.locate(layer, notice.object, culprit ? culprit.token().keyBegin : 0);
}

} // namespace setpiece
