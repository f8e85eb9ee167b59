#include "app/hson/Input.h"
#include "app/hson/Terminal.h"
#include "core/versions/Drivers.h"

namespace setpiece::cli {
namespace {

MergeResult mergeFiles(const Call& call, const MergeOptions& options) {
    const MergePaths paths{call.arguments[0], call.arguments[1], call.arguments[2],
                           call.value("--git-path")};
    if (std::optional<MergeResult> result =
            mergeSideFile(paths, options, call.value("-o", paths.ours)))
        return std::move(*result);
    FileMerge& files =
        keptToTheEnd(FileMerge(paths.base, paths.ours, paths.theirs, preferencesOf(call)));
    warn(files.warnings());
    // Git merges a companion as a file of its own.
    return files.write(options, call.value("-o"),
                       call.has("--git-path") ? FileMerge::Companions::LeftOut
                                              : FileMerge::Companions::Written);
}

/// Git's temporary files have names that mean nothing to anyone.
void nameTheSide(Error& error, const Call& call) {
    constexpr std::array sides{" (the base)", " (ours)", " (theirs)"};
    for (std::size_t i = 0; i < sides.size(); ++i) {
        if (const std::string& path = call.arguments[i]; error.file.starts_with(path))
            error.file = concat(call.value("--git-path"), error.file.substr(path.size()), sides[i]);
    }
}

} // namespace

void merge(const Call& call) {
    const std::string prefer = call.value("--prefer", "ours");
    if (prefer != "ours" && prefer != "theirs")
        throw UsageError("--prefer must be ours or theirs.");
    MergeResult result;
    try {
        result = mergeFiles(call, {.prefer = prefer == "ours" ? Side::Ours : Side::Theirs});
    } catch (Error& error) {
        if (call.has("--git-path"))
            nameTheSide(error, call);
        throw;
    }
    const std::string file = call.value("--git-path", call.value("-o", call.arguments[1]));
    for (const std::string& note : result.notes)
        tell(file, {}, Severity::Note, note);
    const std::string_view ownName = fileNameOf(call.arguments[1]);
    for (const Conflict& conflict : result.conflicts) {
        const bool isMember =
            !conflict.layerName.empty() && conflict.layerName != printable(ownName);
        tell(isMember ? concat(file, '/', conflict.layerName) : file, {},
             call.has("--prefer") ? Severity::Note : Severity::Error,
             concat("conflict: ", conflict.subject, ": ", conflict.cause, " Ours: ", conflict.ours,
                    ". Theirs: ", conflict.theirs, '.'));
    }
    if (!result.conflicts.empty())
        tell(file, {}, Severity::Note,
             concat(counted(result.conflicts.size(), "conflict"), ". The result has ", prefer,
                    " there, and all else merged."));
}

} // namespace setpiece::cli
