#include "ui/files/Saver.h"

#include "core/document/Originals.h"
#include "core/document/Saving.h"
#include "ui/Text.h"
#include "ui/files/DataFolder.h"
#include "ui/files/Dialogs.h"
#include "ui/files/OriginalsOffer.h"
#include "ui/files/Paths.h"
#include "ui/files/mods/ModSteps.h"

#include <QFileDialog>

namespace setpiece {
namespace {

void agreeToLose(SaveTarget& target) {
    target.agreed = target.place.store->stamp(target.place.member);
}

} // namespace

Saver::Saver(Session& session, QWidget& window, const CurrentLevel& current)
    : m_session(session), m_window(window), m_current(current) {}

bool Saver::saveAll() {
    if (!leaveGameFiles(m_session, m_window))
        return false;
    if (Targets targets = pendingSaves(m_session.document()); !targets.empty())
        return save(std::move(targets));
    m_session.tell("There are no changes to save.");
    return true;
}

bool Saver::saveAs(LayerId layer) {
    SaveTarget target{layer};
    return chooseFile(target) && save({target});
}

bool Saver::confirmLeaving() {
    const Level& level = m_session.level();
    std::vector<LayerId> layers;
    QStringList names;
    for (LayerId layer = 0; layer < level.layerCount(); ++layer) {
        if (!m_session.document().isModified(layer))
            continue;
        layers.push_back(layer);
        names << shown(level.layer(layer).name()) +
                     (level.layer(layer).isOpen() ? "" : " (deleted)");
    }
    if (layers.empty())
        return true;
    const int answer = ask(m_window, {"Save the changes to " + describeLayers(level, layers) + "?",
                                      "If you do not save them, they will be lost.",
                                      names.size() > 1 ? names.join('\n') : QString(),
                                      {"&Save", "&Discard", "Cancel"}});
    return answer == 0 ? saveAll() : answer == 1;
}

bool Saver::clearObstacles(Targets& targets) {
    const auto having = [&](Obstacle obstacle) {
        std::vector<SaveTarget*> found;
        for (SaveTarget& target : targets) {
            if (obstacleTo(m_session.document(), target, targets) == obstacle)
                found.push_back(&target);
        }
        return found;
    };
    if (!choosePlaces(having(Obstacle::NoPlace)) ||
        !std::ranges::all_of(having(Obstacle::ChangedOnDisk),
                             [&](SaveTarget* target) { return confirmOverwriting(*target); }))
        return false;
    std::vector<std::string> existing;
    for (SaveTarget* target : having(Obstacle::OtherFile)) {
        existing.push_back(target->place.path());
        agreeToLose(*target);
    }
    return confirmReplacing(m_window, existing);
}

bool Saver::confirmOverwriting(SaveTarget& target) {
    const int answer = ask(m_window, {shown(target.place.member) + " has changed on disk",
                                      "Another program has written to it since it was read. Saving "
                                      "over it would lose that change.",
                                      {},
                                      {"Save &As…", "&Overwrite", "Cancel"}});
    if (answer == 1)
        agreeToLose(target);
    return answer == 1 || (answer == 0 && chooseFile(target));
}

bool Saver::choosePlaces(const std::vector<SaveTarget*>& targets) {
    if (targets.size() <= 1)
        return targets.empty() || chooseFile(*targets[0]);
    const QString folder = QFileDialog::getExistingDirectory(
        &m_window, "Choose a Folder for " + shown(counted(targets.size(), "layer")),
        m_current.folder());
    if (folder.isEmpty())
        return false;
    const std::shared_ptr<Store> store = Place::of(absolutePath(folder).toStdString()).store;
    for (SaveTarget* target : targets)
        *target = {target->layer,
                   {store, std::string(m_session.level().layer(target->layer).name())}};
    return true;
}

bool Saver::chooseFile(SaveTarget& target) {
    const Layer& layer = m_session.level().layer(target.layer);
    const Place& home = m_session.document().home(target.layer).place;
    const QString folder =
        home.store ? folderOf(qtPath(home.store->containerOf(home.member))) : m_current.folder();
    for (;;) {
        const std::string path =
            askForLayerPath(m_window, "Save " + shown(layer.name()) + " As",
                            QDir(folder).filePath(qtPath(layer.name())), GameFiles::Allowed);
        if (path.empty())
            return false;
        target = {.layer = target.layer,
                  .place = Place::of(path),
                  .options = {m_session.catalogue().gameTemplate(), m_current.memory().layout}};
        const Obstacle obstacle = obstacleTo(m_session.document(), target, {});
        if (obstacle == Obstacle::OtherLayer) {
            ask(m_window, {shown(fileNameOf(path)) + " is another layer of this level",
                           "Choose a different name."});
            continue;
        }
        agreeToLose(target);
        if ((obstacle == Obstacle::None || confirmReplacing(m_window, {path})) &&
            confirmReopening(target))
            return true;
    }
}

bool Saver::confirmReopening(SaveTarget& target) {
    const Document& document = m_session.document();
    if (Reopening::after(document, target).bringsOldFile) {
        const QString old = shown(document.home(target.layer).place.member);
        if (ask(m_window,
                {"Move " + old + " to the trash?",
                 "The level is this whole folder. If " + old +
                     " stays in it, it opens as a layer too, and its objects are there twice. "
                     "To keep it, save to another folder.",
                 {},
                 {"Cancel", "Save and &Move to Trash"},
                 0}) == 0)
            return false;
        target.leavesNothing = true;
    }
    const QStringList leftOut = qtPaths(Reopening::after(document, target).leftOut);
    return leftOut.isEmpty() ||
           ask(m_window,
               {"The folder would open without " + shown(counted(leftOut.size(), "layer")),
                "Where a folder has HSON files, only those open, and not its game files. "
                "Saving to another folder avoids that.",
                leftOut.join('\n'),
                {"Cancel", "&Save Here"},
                0}) == 1;
}

bool Saver::save(Targets targets) {
    SaveReport report;
    QString unprotected;
    const Originals originals(originalsFolder());
    const auto keepOriginal = [&](const Place& place, const SharedText& bytes) {
        try {
            originals.keep(place, bytes);
        } catch (const Error& error) {
            unprotected = "The original could not be kept. " + shown(error.what());
        }
    };
    try {
        if (!clearObstacles(targets))
            return false;
        for (const SaveTarget& target : targets) {
            if (target.agreed)
                keepOriginalAt(target.place, m_session);
        }
        m_session.updateFileState(
            [&](Document& document) { report = setpiece::save(document, targets, keepOriginal); });
    } catch (const Error& error) {
        report.errors.push_back(error);
        std::ranges::transform(targets, std::back_inserter(report.failed), &SaveTarget::layer);
    }
    const Level& level = m_session.level();
    const QString saved =
        report.saved.empty() ? "" : "Saved " + describeLayers(level, report.saved) + ". ";
    if (report.failed.empty()) {
        const QString kept = report.companions.empty() ? ""
                             : report.companions.size() == 1
                                 ? shown(fileNameOf(report.companions[0]))
                                 : "the .setpiece files beside them";
        m_session.tell((saved +
                        (kept.isEmpty() ? "" : "What the game cannot hold is in " + kept + ". ") +
                        unprotected)
                           .trimmed());
        if (!report.errors.empty())
            ask(m_window,
                {saved + "An old file is still there.", {}, describeErrors(report.errors)});
        return true;
    }
    const int answer = ask(m_window, {describeLayers(level, report.failed) + " could not be saved",
                                      saved + "Your work is still here, and no file was damaged.",
                                      describeErrors(report.errors),
                                      {"&Retry", "Save &As…", "Cancel"}});
    std::erase_if(targets, [&](const SaveTarget& target) {
        return std::ranges::find(report.failed, target.layer) == report.failed.end();
    });
    for (SaveTarget& target : targets) {
        if (answer == 1 && level.layer(target.layer).isOpen())
            target = {target.layer};
    }
    return answer != 2 && save(std::move(targets));
}

} // namespace setpiece
