#include "core/formats/Conversion.h"

#include "core/edit/Restyle.h"
#include "core/formats/LevelFiles.h"
#include "core/formats/StrictExport.h"
#include "core/text/Parser.h"

namespace setpiece {

Exported convertLayer(const Level& level, LayerId layer, std::string_view target,
                      const FormatOptions& options, Strictness strictness) {
    if (const GameFormat* format = gameFormatOf(target))
        return format->write(level, layer, options);
    if (!isLayerPath(target))
        throw Error("The name must end in .hson, .hjson, .gedit or .set.xml.");
    const bool fromHjson = hasExtension(level.layer(layer).name(), ".hjson");
    const bool toHjson = hasExtension(target, ".hjson");
    if (strictness == Strictness::Strict || (fromHjson && !toHjson))
        return exportStrict(level, layer, options.types);

    Exported result;
    result.written = level.layer(layer).objects.size();
    result.bytes = level.snapshot(layer).bytes();
    if (toHjson && !fromHjson) {
        // A file with comments is Hjson already, and rewriting it would lose them.
        const SyntaxTree tree = parse(SharedText::of(level.text(layer).pieces.joined()));
        result.bytes = hasComments(tree) ? std::string(tree.text.view)
                                         : writeDocument(tree.toValue(), TextStyle::hjson());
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
