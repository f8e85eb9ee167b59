#include "app/hson/Command.h"
#include "app/hson/Terminal.h"
#include "core/storage/mods/Mod.h"

namespace setpiece::cli {

Status levels(const Call& call) {
    const std::optional<Mod> mod = Mod::at(call.arguments[0]);
    if (!mod)
        throw Error::inFile(call.arguments[0], "This is no mod: a mod is a folder with a mod.ini.");
    Status status = Status::Done;
    const std::vector<StageFile> found = mod->levels();
    for (const StageFile& level : found) {
        if (level.fault.empty()) {
            write(Stream::Results,
                  concat(printable(mod->relative(level.path)), '\t', level.game->name,
                         level.whyInactive.empty() ? "\tactive\n" : "\tinactive\n"));
        } else {
            complain(Error::inFile(level.path, level.fault));
            status = Status::Failed;
        }
    }
    if (found.empty())
        tell(Stream::Messages, call.arguments[0], {}, Severity::Note, "The mod has no levels.");
    return status;
}

} // namespace setpiece::cli
