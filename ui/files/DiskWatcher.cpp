#include "ui/files/DiskWatcher.h"

#include "core/versions/Unmerged.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Merging.h"
#include "ui/files/Paths.h"

#include <QEvent>
#include <QFileInfo>

namespace setpiece {

DiskWatcher::DiskWatcher(Session& session, QWidget& window, const CurrentLevel& current,
                         const Saver& saver)
    : m_session(session), m_window(window), m_current(current), m_saver(saver) {
    m_quiet.setSingleShot(true);
    m_quiet.setInterval(200);
    connect(&m_quiet, &QTimer::timeout, this, &DiskWatcher::startSurvey);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, [this] { m_quiet.start(); });
    // Not restarted, or a busy neighbour in the folder would put the check off for ever.
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!m_quiet.isActive())
            m_quiet.start();
    });
    connect(&session, &Session::opened, this, [this] {
        m_declined.clear();
        m_uneditedWhenDeleted.clear();
        m_saved.clear();
        m_savedRevisions.clear();
        m_unmerged = Unmerged::among(m_session.document().paths());
        delete m_unreadableNotice;
    });
    connect(&session, &Session::layersChanged, this, &DiskWatcher::rememberSavedLayers);
    connect(&session, &Session::settlingFiles, this, [this] { m_isOutdated = true; });
    connect(&current, &CurrentLevel::filesChanged, this, [this] { m_quiet.start(); });
    connect(&saver, &Saver::saved, this, [this](const SaveReport& report) {
        for (const auto& [layer, content] : report.contents) {
            m_saved[layer] = content;
            m_savedRevisions[layer] = m_session.level().layer(layer).savedRevision;
        }
    });
    window.installEventFilter(this);
}

bool DiskWatcher::eventFilter(QObject* /*watched*/, QEvent* event) {
    // Coming back to the window also covers network drives, which may report no changes.
    if (event->type() == QEvent::WindowUnblocked || event->type() == QEvent::WindowActivate)
        m_quiet.start();
    return false;
}

void DiskWatcher::watchFiles() {
    QSet<QString> wanted;
    // A watch ends when its file is replaced or deleted. The folder's sees it come back.
    for (const QString& path : std::as_const(m_files))
        wanted << path << folderOf(path);
    for (const QString& watched : m_watcher.files() + m_watcher.directories()) {
        if (!wanted.remove(watched))
            m_watcher.removePath(watched);
    }
    for (const QString& path : wanted) {
        if (QFileInfo::exists(path))
            m_watcher.addPath(path);
    }
}

bool DiskWatcher::hasEdits(LayerId id) const {
    const Layer& layer = m_session.level().layer(id);
    const auto unedited = m_uneditedWhenDeleted.find(id);
    return layer.isModified() &&
           (m_session.document().home(id).version.exists() ||
            unedited == m_uneditedWhenDeleted.end() || unedited->second != layer.revision);
}

bool DiskWatcher::mustWait() const {
    return isUserBusy() || m_session.isPreviewing() || m_saver.isSaving();
}

void DiskWatcher::startSurvey() {
    if (m_job || mustWait()) {
        m_quiet.start();
        return;
    }
    watchFiles();
    Survey& survey =
        m_survey.emplace(m_session.document(), m_session.level().openLayers(), m_saved);
    for (Survey::Entry& entry : survey.entries) {
        if (m_declined.contains(entry.layer))
            entry.ignored = m_declined[entry.layer].first;
    }
    std::vector<std::string> paths;
    std::ranges::transform(m_current.paths(), std::back_inserter(paths), &QString::toStdString);
    m_isOutdated = false;
    m_job =
        std::make_unique<Job>([this, &survey, paths, types = m_session.catalogue().gameTemplate()](
                                  const Progress& progress) {
            survey.run(Survey::Reads::Changed, types, progress);
            if (survey.foundChanges())
                m_unmergedNow = Unmerged::among(paths);
        });
    connect(m_job.get(), &Job::ended, this, &DiskWatcher::endSurvey, Qt::QueuedConnection);
}

void DiskWatcher::endSurvey() {
    try {
        std::exchange(m_job, nullptr)->finish();
    } catch (const Error& error) {
        m_session.refuse("Changes on disk could not be read. " + shown(error.what()));
        return;
    }
    std::optional<Survey> survey = std::exchange(m_survey, std::nullopt);
    if (!survey || m_isOutdated || mustWait()) {
        m_quiet.start();
        return;
    }
    std::erase_if(survey->entries, [&](const Survey::Entry& entry) {
        return !m_session.level().layer(entry.layer).isOpen();
    });
    QSet<QString> files;
    for (const Survey::Entry& entry : survey->entries) {
        for (const std::string& file : entry.files)
            files << qtPath(file);
    }
    // They may have changed again before they were watched.
    if (std::exchange(m_files, files) != files)
        m_quiet.start();
    survey->restamp(m_session.document());
    if (!survey->foundChanges())
        return;
    m_session.settle();
    if (std::exchange(m_unmerged, m_unmergedNow) != m_unmerged && !m_unmerged.empty()) {
        offerToSettle(m_session, m_window, m_session.document().paths());
        m_quiet.start();
        return;
    }
    bringIn(std::move(*survey), true);
}

void DiskWatcher::noteDeleted(LayerId id) {
    const Layer& layer = m_session.level().layer(id);
    if (hasEdits(id))
        m_uneditedWhenDeleted.erase(id);
    else
        m_uneditedWhenDeleted[id] = layer.revision;
    m_declined.erase(id);
    m_session.updateFileState([&](Document& document) { document.noteGone(id); });
    m_session.refuse(shown(layer.name()) + " is no longer on disk. Save to write it again.");
}

void DiskWatcher::reload(const std::vector<LayerId>& layers) {
    Survey survey(m_session.document(), layers, m_saved);
    if (Job::run(m_window, "Reading what changed on disk…", [&](const Progress& progress) {
            survey.run(Survey::Reads::All, m_session.catalogue().gameTemplate(), progress);
        }))
        bringIn(std::move(survey), false);
}

void DiskWatcher::bringIn(Survey survey, bool asks) {
    delete m_unreadableNotice;
    Reload same;
    Reload unedited;
    std::vector<std::pair<LayerId, ReadLayer>> edited;
    for (Survey::Entry& entry : survey.entries) {
        const LayerId layer = entry.layer;
        if (entry.disk == Document::Disk::Gone)
            noteDeleted(layer);
        else if (entry.disk == Document::Disk::Changed)
            m_declined[layer].first = entry.stamps;
        if (!entry.version)
            continue;
        ReadLayer& version = *entry.version;
        const Fingerprint content = version.home.version.content;
        if (hasText(m_session.level(), layer, version.content))
            same.add(layer, std::move(version));
        else if (!asks || !hasEdits(layer))
            unedited.add(layer, std::move(version));
        else if (std::exchange(m_declined[layer].second, content) != content)
            edited.emplace_back(layer, std::move(version));
    }
    m_session.updateFileState([&](Document& document) { same.record(document); });
    apply(unedited);
    if (!edited.empty())
        mergeWithEdits(std::move(edited));
    const std::vector<Error>& errors = survey.errors;
    if (!errors.empty())
        m_unreadableNotice =
            announce(m_window,
                     {shown(counted(errors.size(), "file")) + " changed on disk and cannot be read",
                      "The level is as it was. It will follow once the fault is mended.",
                      describeErrors(errors)});
    else if (!survey.warnings.empty())
        m_unreadableNotice = announce(
            m_window, {"A game file changed on disk", {}, describeErrors({}, survey.warnings)});
}

void DiskWatcher::rememberSavedLayers() {
    for (const LayerId id : m_session.level().openLayers()) {
        const Layer& layer = m_session.level().layer(id);
        if (!layer.isModified() &&
            std::exchange(m_savedRevisions[id], layer.revision) != layer.revision)
            m_saved[id] = std::make_shared<const LayerFile>(m_session.level().snapshot(id));
    }
}

void DiskWatcher::mergeWithEdits(std::vector<std::pair<LayerId, ReadLayer>> versions) {
    Reload reload;
    LayerFiles onDisk;
    for (const auto& [layer, version] : versions) {
        reload.add(layer, version);
        onDisk[layer] = std::make_shared<const LayerFile>(version.content);
    }
    const std::vector<LayerId> layers = reload.layers();
    const QString what = describeLayers(m_session.level(), layers);
    MergeAnswer answer = MergeAnswer::Cancel;
    try {
        if (!std::ranges::all_of(layers, [&](LayerId layer) { return m_saved.contains(layer); }))
            throw Error("The version that your edits started from is not known.");
        const DiskMerge merge(m_session.document(), m_saved, std::move(versions));
        answer = mergeIntoSession(
            m_session, m_window,
            {merge.base,
             merge.theirs,
             Extent::SharedLayers,
             "Merge " + what + " from disk",
             {.headline = what + " changed on disk, where you have unsaved edits",
              .explanation =
                  "Ours is what you have here, and theirs is the file. All other changes "
                  "of both are merged. Reload takes the file alone.",
              .cancel = "&Keep My Edits",
              .other = "&Reload"}});
        if (answer == MergeAnswer::Merge)
            m_session.updateFileState([&](Document& document) { merge.record(document); });
    } catch (const Error& error) {
        if (confirmReloading(layers, shown(error.what())))
            answer = MergeAnswer::Other;
    }
    if (answer == MergeAnswer::Cancel)
        return;
    if (answer == MergeAnswer::Other)
        apply(reload);
    for (auto& [layer, content] : onDisk) {
        m_saved[layer] = std::move(content);
        m_declined.erase(layer);
    }
}

bool DiskWatcher::confirmReloading(const std::vector<LayerId>& layers, const QString& reason) {
    QStringList files;
    for (const LayerId layer : layers)
        files << shownPath(m_session.level().layer(layer).path);
    return ask(m_window,
               {describeLayers(m_session.level(), layers) + " changed on disk",
                "You have unsaved edits here too, which cannot be merged with it. " + reason +
                    "\n\nIf you keep them, saving asks before it "
                    "overwrites. Reloading replaces them, and Undo brings them back.",
                files.size() > 1 ? files.join('\n') : QString(),
                {"&Keep My Edits", "&Reload"},
                0}) == 1;
}

void DiskWatcher::apply(Reload& reload) {
    if (reload.layers().empty())
        return;
    const QString what = describeLayers(m_session.level(), reload.layers());
    if (!m_session.reload("Reload " + what,
                          [&](Transaction& edit) { reload.apply(edit, m_session.document()); }))
        return;
    m_session.updateFileState([&](Document& document) { reload.record(document); });
    for (const LayerId layer : reload.layers())
        m_declined.erase(layer);
    m_session.tell("Reloaded " + what + ", which changed on disk.");
}

} // namespace setpiece
