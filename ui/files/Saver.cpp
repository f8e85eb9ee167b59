#include "ui/files/Saver.h"

#include "core/document/Originals.h"
#include "ui/Text.h"
#include "ui/files/DataFolder.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Job.h"
#include "ui/files/OriginalsOffer.h"
#include "ui/files/Paths.h"
#include "ui/files/mods/ModSteps.h"

#include <QFileDialog>

namespace setpiece {
namespace {

void agreeToLose(SaveTarget& target) {
    target.agreed = target.place.store->stamp(target.place.member);
}

QString describeSaved(const Level& level, const SaveReport& report) {
    return report.saved.empty() ? "" : "Saved " + describeLayers(level, report.saved) + ". ";
}

} // namespace

struct Saver::UnderWay {
    UnderWay(Document& document, Targets all)
        : targets(std::move(all)), saving(document, targets),
          encoding([this, &document] { saving.encode(document); }) {}

    void run() {
        encoding();
        encoded.get();
        saving.write([this](const Place& place, const SharedText& bytes) {
            try {
                originals.keep(place, bytes);
            } catch (const Error& error) {
                unprotected = "The original could not be kept. " + shown(error.what());
            }
        });
    }

    Targets targets;
    Saving saving;
    std::packaged_task<void()> encoding;
    std::shared_future<void> encoded = encoding.get_future();
    Originals originals{originalsFolder()};
    QString unprotected;
    /// Last, so that it starts when the rest is there, and ends first.
    Job job{[this](const Progress&) { run(); }};
};

Saver::Saver(Session& session, QWidget& window, const CurrentLevel& current)
    : m_session(session), m_window(window), m_current(current) {
    connect(&session, &Session::settlingFiles, this, &Saver::finish);
    connect(&session, &Session::changed, this, [this] { m_isOvertaken = true; });
    connect(&m_written, &QTimer::timeout, this, [this] {
        m_written.setInterval(100);
        if (!isUserBusy())
            conclude();
    });
}

Saver::~Saver() = default;

bool Saver::saveAll() {
    m_savesAll = true;
    if (!leaveGameFiles(m_session, m_window))
        return false;
    if (Targets targets = pendingSaves(m_session.document()); !targets.empty())
        return start(std::move(targets));
    m_session.tell("There are no changes to save.");
    emit saved({});
    return true;
}

bool Saver::saveAs(LayerId layer) {
    m_savesAll = false;
    SaveTarget target{layer};
    return chooseFile(target) && start({target});
}

bool Saver::finish() {
    bool isSaved = true;
    while (isSaving())
        isSaved = conclude();
    return isSaved;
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
    return answer == 0 ? saveAll() && finish() : answer == 1;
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
    const QString folder = home.store ? folderOf(qtPath(home.container())) : m_current.folder();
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

bool Saver::start(Targets targets) {
    m_isOvertaken = false;
    try {
        if (!clearObstacles(targets))
            return false;
    } catch (const Error& error) {
        return offerAnotherTry(std::move(targets), {.errors = {error}});
    }
    for (const SaveTarget& target : targets) {
        if (target.agreed)
            keepOriginalAt(target.place, m_session);
    }
    m_session.tell("Saving…");
    m_session.updateFileState([&](Document& document) {
        m_underWay = std::make_unique<UnderWay>(document, std::move(targets));
        m_session.lend(m_underWay->encoded);
    });
    connect(&m_underWay->job, &Job::ended, this, [this] { m_written.start(0); });
    return true;
}

bool Saver::conclude() {
    m_written.stop();
    std::unique_ptr<UnderWay> done = std::move(m_underWay);
    std::vector<Error> errors;
    try {
        done->job.finish();
    } catch (const Error& error) {
        errors.push_back(error);
    }
    SaveReport report;
    m_session.updateFileState([&](Document& document) {
        report = done->saving.record(document);
        emit saved(report);
    });
    std::ranges::move(errors, std::back_inserter(report.errors));
    Targets targets = std::move(done->targets);
    const QString unprotected = done->unprotected;
    // Before any dialog, during which its signal would come.
    done.reset();
    if (!report.failed.empty())
        return offerAnotherTry(std::move(targets), report);
    const QString headline = describeSaved(m_session.level(), report);
    const QString kept = report.companions.empty()       ? ""
                         : report.companions.size() == 1 ? shown(fileNameOf(report.companions[0]))
                                                         : "the .setpiece files beside them";
    m_session.tell((headline +
                    (kept.isEmpty() ? "" : "What the game cannot hold is in " + kept + ". ") +
                    unprotected)
                       .trimmed());
    if (!report.errors.empty())
        ask(m_window,
            {headline + "An old file is still there.", {}, describeErrors(report.errors)});
    return true;
}

bool Saver::offerAnotherTry(Targets targets, const SaveReport& report) {
    std::erase_if(targets, [&](const SaveTarget& target) {
        return std::ranges::find(report.saved, target.layer) != report.saved.end();
    });
    std::vector<LayerId> failed;
    std::ranges::transform(targets, std::back_inserter(failed), &SaveTarget::layer);
    const Level& level = m_session.level();
    m_session.tell({});
    const int answer = ask(m_window, {describeLayers(level, failed) + " could not be saved",
                                      describeSaved(level, report) +
                                          "Your work is still here, and no file was damaged.",
                                      describeErrors(report.errors),
                                      {"&Retry", "Save &As…", "Cancel"}});
    if (answer == 2)
        return false;
    m_session.settle();
    const auto isOpen = [&](const SaveTarget& target) {
        return level.layer(target.layer).isOpen();
    };
    if (!m_savesAll)
        std::erase_if(targets, std::not_fn(isOpen));
    else if (m_isOvertaken)
        targets = pendingSaves(m_session.document());
    for (SaveTarget& target : targets) {
        if (answer == 1 && isOpen(target) &&
            std::ranges::find(failed, target.layer) != failed.end())
            target = {target.layer};
    }
    return targets.empty() || start(std::move(targets));
}

} // namespace setpiece
