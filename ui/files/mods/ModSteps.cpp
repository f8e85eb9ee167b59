#include "ui/files/mods/ModSteps.h"

#include "core/document/Archives.h"
#include "core/document/SaveTargets.h"
#include "ui/files/Dialogs.h"
#include "ui/files/mods/LevelDialog.h"
#include "ui/files/mods/ModDialog.h"

#include <QFileDialog>

namespace setpiece {

QStringList withLevelOfMod(const QStringList& paths, QWidget* window) {
    const std::string path = paths.value(0).toStdString();
    const std::optional<Mod> mod = paths.size() == 1 ? Mod::at(path) : std::nullopt;
    if (!mod && (paths.size() != 1 || !isFolder(path) || hasLayers(path)))
        return paths;
    const Mod holder =
        mod.value_or(Mod{absolutePath(path), std::string(fileNameOf(absolutePath(path)))});
    const std::vector<StageFile> levels = mod ? mod->levels() : levelsUnder(path);
    if (levels.empty()) {
        if (mod && !hasLayers(mod->folder))
            throw Error::inFile(path, "The mod has no levels: no _gedit.pac with a .gedit in it, "
                                      "no #STAGE.ar.00 with a .set.xml, and no .orc or .set file.");
        return {QString::fromStdString(holder.folder)};
    }
    auto chosen = std::ranges::min_element(levels, {}, [](const StageFile& level) {
        return std::pair(!level.fault.empty(), !level.whyInactive.empty());
    });
    if (levels.size() > 1 && window)
        chosen = std::ranges::find(levels, askForLevel(*window, holder, levels).toStdString(),
                                   &StageFile::path);
    QStringList files;
    if (chosen != levels.end()) {
        for (const std::string& file : chosen->paths())
            files << QString::fromStdString(file);
    }
    return files;
}

bool leaveGameFiles(Session& session, QWidget& window) {
    const std::vector<SaveTarget> targets = pendingSaves(session.document());
    for (const auto& archive : archivesOf(session.document())) {
        const std::string file = archive->containerOf({});
        const bool isWritten = std::ranges::any_of(
            targets, [&](const SaveTarget& target) { return target.place.store == archive; });
        const std::optional<Install> install = isWritten ? Install::owning(file) : std::nullopt;
        if (!install)
            continue;
        const std::string target = askForPlaceInMod(window, *install, file);
        if (target.empty())
            return false;
        try {
            session.updateFileState(
                [&](Document& document) { continueInCopy(document, *archive, target); });
        } catch (const Error& error) {
            ask(window, {"The level could not be put into the mod", "Your work is still here.",
                         describeErrors({error})});
            return false;
        }
    }
    return true;
}

QString askForGame(QWidget& window) {
    const QString folder = QFileDialog::getExistingDirectory(&window, "Choose the Game's Folder");
    try {
        if (!folder.isEmpty())
            return QString::fromStdString(Install::pointAt(folder.toStdString()).game->name);
    } catch (const Error& error) {
        ask(window, {"No game was found there", {}, describeErrors({error})});
    }
    return {};
}

} // namespace setpiece
