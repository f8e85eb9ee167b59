#include "ui/files/DiskWatcher.h"

#include "core/document/Companion.h"
#include "core/versions/Unmerged.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Job.h"
#include "ui/files/Merging.h"
#include "ui/files/Paths.h"

#include <QApplication>
#include <QFileInfo>
#include <QSet>

namespace setpiece {
DiskWatcher::DiskWatcher(Session& session, QWidget& window) : m_session(session), m_window(window) {
    m_quiet.setSingleShot(true);
    m_quiet.setInterval(200);
    connect(&m_quiet, &QTimer::timeout, this, &DiskWatcher::check);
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
    window.installEventFilter(this);
}

void DiskWatcher::followFiles() {
    m_quiet.start();
}

bool DiskWatcher::eventFilter(QObject* /*watched*/, QEvent* event) {
    // Coming back to the window also covers network drives, which may report no changes.
    if (event->type() == QEvent::WindowUnblocked || event->type() == QEvent::WindowActivate)
        m_quiet.start();
    return false;
}

void DiskWatcher::watchFiles() {
    QSet<QString> wanted;
    for (const LayerId layer : m_session.level().openLayers()) {
        // A watch ends when its file is replaced or deleted. The folder's sees it come back.
        for (const std::string& path : filesOf(layer))
            wanted << qtPath(path) << folderOf(qtPath(path));
    }
    for (const QString& watched : m_watcher.files() + m_watcher.directories()) {
        if (!wanted.remove(watched))
            m_watcher.removePath(watched);
    }
    for (const QString& path : wanted) {
        if (QFileInfo::exists(path))
            m_watcher.addPath(path);
    }
}

std::vector<std::string> DiskWatcher::filesOf(LayerId layer) const {
    const Place& place = m_session.document().home(layer).place;
    if (!place.store)
        return {};
    std::vector<std::string> files = place.store->filesOf(place.member);
    if (m_session.level().layer(layer).medium)
        files.push_back(Companion::pathFor(place));
    return files;
}

DiskWatcher::Stamps DiskWatcher::stampsOf(LayerId layer) const {
    Stamps stamps;
    std::ranges::transform(filesOf(layer), std::back_inserter(stamps), FileStamp::of);
    return stamps;
}

bool DiskWatcher::hasEdits(LayerId id) const {
    const Layer& layer = m_session.level().layer(id);
    const auto unedited = m_uneditedWhenDeleted.find(id);
    return layer.isModified() &&
           (m_session.document().home(id).version.exists() ||
            unedited == m_uneditedWhenDeleted.end() || unedited->second != layer.revision);
}

void DiskWatcher::check() {
    watchFiles();
    if (QApplication::activeModalWidget())
        return;
    std::vector<LayerId> changed;
    std::vector<LayerId> gone;
    for (const LayerId layer : m_session.level().openLayers()) {
        if (m_declined.contains(layer) && m_declined[layer].first == stampsOf(layer))
            continue;
        if (const Document::Disk disk = m_session.document().disk(layer);
            disk != Document::Disk::Same)
            (disk == Document::Disk::Gone ? gone : changed).push_back(layer);
    }
    if (changed.empty() && gone.empty())
        return;
    if (m_session.isPreviewing() || QApplication::mouseButtons() != Qt::NoButton) {
        m_quiet.start();
        return;
    }
    m_session.settle();
    const std::vector<std::string> paths = m_session.document().paths();
    if (std::exchange(m_unmerged, Unmerged::among(paths)) != m_unmerged && !m_unmerged.empty()) {
        offerToSettle(m_session, m_window, paths);
        m_unmerged = Unmerged::among(paths);
        m_quiet.start();
        return;
    }
    for (const LayerId layer : gone)
        noteDeleted(layer);
    reload(changed, true);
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

void DiskWatcher::reload(const std::vector<LayerId>& layers, bool asks) {
    delete m_unreadableNotice;
    for (const LayerId layer : layers)
        m_declined[layer].first = stampsOf(layer);
    std::vector<Error> errors;
    std::vector<Error> warnings;
    std::vector<std::pair<LayerId, ReadLayer>> versions;
    if (!Job::run(m_window, "Reading what changed on disk…", [&](const Progress& progress) {
            versions = readAgain(m_session.document(), layers, m_session.catalogue().gameTemplate(),
                                 errors, warnings, progress);
        }))
        return;
    Reload same;
    Reload unedited;
    std::vector<std::pair<LayerId, ReadLayer>> edited;
    for (auto& [layer, version] : versions) {
        const Fingerprint content = version.home.version.content;
        if (m_session.level().snapshot(layer).bytes() == version.content.bytes())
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
    if (!errors.empty())
        m_unreadableNotice =
            announce(m_window,
                     {shown(counted(errors.size(), "file")) + " changed on disk and cannot be read",
                      "The level is as it was. It will follow once the fault is mended.",
                      describeErrors(errors)});
    else if (!warnings.empty())
        m_unreadableNotice =
            announce(m_window, {"A game file changed on disk", {}, describeErrors({}, warnings)});
}

void DiskWatcher::rememberSavedLayers() {
    for (const LayerId id : m_session.level().openLayers()) {
        const Layer& layer = m_session.level().layer(id);
        if (!layer.isModified() &&
            std::exchange(m_savedRevisions[id], layer.revision) != layer.revision)
            m_saved[id] = m_session.level().snapshot(id);
    }
}

void DiskWatcher::mergeWithEdits(std::vector<std::pair<LayerId, ReadLayer>> versions) {
    Reload reload;
    std::map<LayerId, LayerFile> onDisk;
    for (const auto& [layer, version] : versions) {
        reload.add(layer, version);
        onDisk[layer] = version.content;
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
