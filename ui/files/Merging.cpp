#include "ui/files/Merging.h"

#include "core/compare/Projection.h"
#include "core/versions/Unmerged.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Job.h"
#include "ui/files/Paths.h"
#include "ui/files/Settings.h"

namespace setpiece {
namespace {

void settleFile(Session& session, QWidget& window, const std::string& path) {
    const Preferences preferences{.types = session.catalogue().gameTemplate(),
                                  .others = knownTemplates()};
    std::optional<Unmerged> file;
    if (!Job::run(window, "Reading git's three versions…",
                  [&](const Progress&) { file.emplace(path, preferences); }) ||
        !file)
        return;
    const QString name = shown(fileNameOf(path));
    MergeOptions options;
    if (askForSides(
            window,
            {"Both branches changed the same things in " + name,
             "Ours is the branch that is checked out. All other changes of both are merged.",
             [&](const MergeOptions& tried) { return file->attempt(tried); }},
            options) == MergeAnswer::Merge)
        session.tell("Merged and staged " + name + '.' + remarksOn(file->settle(options)));
}

} // namespace

MergeAnswer mergeIntoSession(Session& session, QWidget& window, SessionMerge merge) {
    // Attempts are made in a copy, whose objects are numbered in file order.
    const Objects objects = session.level().allObjects();
    merge.question.attempt = [&](const MergeOptions& options) {
        Level fresh = copyOf(session.level());
        Transaction edit(fresh);
        return setpiece::merge(edit, merge.base, merge.theirs, options);
    };
    merge.question.show = [&](const Conflict& conflict) {
        if (conflict.object >= objects.size())
            return;
        const ObjectId id = objects[conflict.object];
        session.reveal(session.level().object(id).layer, id, conflict.path);
    };
    MergeOptions options{merge.extent};
    if (const MergeAnswer answer = askForSides(window, merge.question, options);
        answer != MergeAnswer::Merge)
        return answer;
    MergeResult result;
    bool isChanged = false;
    if (!session.reload(merge.name, [&](Transaction& edit) {
            result = setpiece::merge(edit, merge.base, merge.theirs, options);
            isChanged = !edit.report().isEmpty();
        }))
        return MergeAnswer::Cancel;
    session.tell(merge.name + (isChanged ? ": done." : ": nothing was new.") + remarksOn(result));
    return MergeAnswer::Merge;
}

std::size_t offerToSettle(Session& session, QWidget& window, std::span<const std::string> paths) {
    const std::vector<std::string> files = Unmerged::among(paths);
    if (files.empty())
        return 0;
    QStringList names;
    std::ranges::transform(files, std::back_inserter(names), shownPath);
    if (ask(window, {"Git has left " +
                         (files.size() == 1 ? shown(fileNameOf(files[0]))
                                            : shown(counted(files.size(), "file"))) +
                         " unmerged",
                     "Setpiece can merge git's three versions object by object, and ask you about "
                     "what really conflicts. The result is saved and staged, ready to commit.",
                     files.size() > 1 ? names.join('\n') : QString(),
                     {"&Merge by Object", "&Not Now"}}) != 0)
        return files.size();
    for (const std::string& path : files) {
        try {
            settleFile(session, window, path);
        } catch (const Error& error) {
            ask(window, {shown(fileNameOf(path)) + " could not be merged",
                         "It is still unmerged in git.", describeErrors({error})});
        }
    }
    return files.size();
}

} // namespace setpiece
