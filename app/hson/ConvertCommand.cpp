#include "app/hson/Convert.h"
#include "app/hson/Terminal.h"
#include "core/document/Archives.h"
#include "core/formats/GameMedium.h"

namespace setpiece::cli {
namespace {

void tellOddities(const Document& document, LayerId layer, const GameMedium& medium) {
    const Level& level = document.level();
    const std::string& file = level.layer(layer).path;
    for (const ObjectId id : level.layer(layer).objects) {
        for (const Medium::Fault& oddity : medium.odditiesOf(level.record(id)))
            tell(Stream::Messages, file, document.locate(layer, id, oddity.path), Severity::Warning,
                 concat(objectMention(level.label(id), level.object(id).row),
                        oddity.path.empty() ? "" : ", ", joinPath(oddity.path), ": ",
                        oddity.cause));
    }
    if (medium.unread > 0)
        tell(Stream::Messages, file, {}, Severity::Warning,
             concat("The parameters of ", counted(medium.unread, "object"),
                    " are carried as bytes, which only Setpiece can write back. ",
                    medium.options.types ? "Their types are not in the template, or do not fit it."
                                         : "Give --template for their names."));
}

} // namespace

std::string extensionOption(const Call& call) {
    const std::string given = call.value("--to");
    std::string extension = concat(given.starts_with('.') ? "" : ".", given);
    if (!isLayerName(extension) || !withExtension(extension, "").empty())
        throw UsageError(concat("--to must be given, as ", listOfExtensions(), '.'));
    return extension;
}

Export exportFor(const Call& call, const Document& document, const Preferences& preferences,
                 std::string_view target) {
    const GameFormat* format = gameFormatOf(target);
    return {document,
            format ? TemplateChoice(preferences).optionsFor(*format, document.level())
                   : FormatOptions{preferences.types},
            call.has("--strict") ? Strictness::Strict : Strictness::AsItIs};
}

bool isCopied(const Layer& layer, std::string_view target) {
    return layer.medium && hasExtension(target, layer.medium->extension());
}

bool isSameFile(const std::string& a, const std::string& b) {
    return a != "-" && b != "-" && canonicalPath(a) == canonicalPath(b);
}

void tellNotices(const Document& document, LayerId layer, const Exported& result, Status& status) {
    if (const GameMedium* medium = GameMedium::of(document.level().layer(layer)))
        tellOddities(document, layer, *medium);
    for (const Notice& notice : result.notices)
        tell(Stream::Messages, document.level().layer(layer).origin(),
             document.locate(layer, notice.object, notice.path),
             notice.isError ? Severity::Error : Severity::Warning, notice.message);
    if (result.failed())
        status = Status::Failed;
}

Status convertFile(const Call& call) {
    const std::string& input = call.arguments[0];
    const std::string& output = call.arguments[1];
    const std::string target = output == "-" ? extensionOption(call) : output;
    if (!isLayerName(target))
        throw UsageError(concat("OUT must end in ", listOfExtensions(), '.'));
    if (call.has("--to") && !hasExtension(target, extensionOption(call)))
        throw UsageError("--to names another format than the extension of OUT.");
    const Preferences preferences = preferencesOf(call);
    Status status = Status::Done;
    const Document& document = openLevel(LayerPlaces::of({{input}}), preferences, status);
    if (status != Status::Done)
        return status;
    if (isCopied(document.level().layer(0), target)) {
        if (!isSameFile(input, output))
            writeExported(output, document.home(0).bytes.view);
        return status;
    }
    const Exported result = exportFor(call, document, preferences, target).convert(0, target);
    tellNotices(document, 0, result, status);
    if (!result.failed())
        writeExported(output, result.bytes);
    return status;
}

Status convert(const Call& call) {
    if (call.arguments[1] != "-" && !call.arguments[1].ends_with('/') &&
        archiveOf(Place::of(call.arguments[1])))
        return convertIntoArchive(call);
    return Place::of(call.arguments[0]).member.empty() ? convertFolder(call) : convertFile(call);
}

} // namespace setpiece::cli
