#include "ui/files/DiskWatcher.h"

#include "core/edit/Structure.h"
#include "core/formats/LoadedLevel.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Job.h"
#include "ui/files/Paths.h"

#include <QApplication>
#include <QFileInfo>
#include <QSet>

namespace setpiece {
namespace {

QString describe(const std::vector<const std::pair<Layer, LayerFile>*>& versions) {
    return describeLayers(versions.size(), versions[0]->first.name());
}

} // namespace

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
        delete m_unreadableNotice;
    });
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
        const std::string& path = m_session.level().layer(layer).path;
        // A watch ends when its file is replaced or deleted. The folder's sees it come back.
        if (!path.empty())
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

std::vector<LayerId> DiskWatcher::newlyChangedLayers() const {
    std::vector<LayerId> layers = m_session.level().openLayers();
    std::erase_if(layers, [&](LayerId id) {
        const Layer& layer = m_session.level().layer(id);
        return !changedOnDisk(layer) ||
               (m_declined.contains(id) && m_declined.at(id) == FileStamp::of(layer.path));
    });
    return layers;
}

bool DiskWatcher::hasEdits(LayerId id) const {
    const Layer& layer = m_session.level().layer(id);
    const auto unedited = m_uneditedWhenDeleted.find(id);
    return layer.isModified() && (layer.stamp.exists() || unedited == m_uneditedWhenDeleted.end() ||
                                  unedited->second != layer.revision);
}

void DiskWatcher::check() {
    watchFiles();
    const std::vector<LayerId> changed = newlyChangedLayers();
    if (changed.empty() || QApplication::activeModalWidget())
        return;
    if (m_session.isPreviewing() || QApplication::mouseButtons() != Qt::NoButton) {
        m_quiet.start();
        return;
    }
    m_session.settle();
    delete m_unreadableNotice;
    std::vector<std::string> files;
    for (const LayerId layer : changed) {
        const std::string& path = m_session.level().layer(layer).path;
        if (const FileStamp stamp = FileStamp::of(path); stamp.exists()) {
            m_declined[layer] = stamp;
            files.push_back(path);
        } else {
            noteDeleted(layer);
        }
    }
    LoadedLayers loaded;
    if (!Job::run(m_window, "Reading what changed on disk…",
                  [&](const Progress& progress) { loaded = loadLayers(files, {}, progress); }))
        return;
    takeIn(loaded.layers);
    if (!loaded.errors.empty())
        m_unreadableNotice =
            announce(m_window, {shown(counted(loaded.errors.size(), "file")) +
                                    " changed on disk and cannot be read",
                                "The level is as it was. It will follow once the fault is mended.",
                                describeErrors(loaded.errors)});
}

void DiskWatcher::noteDeleted(LayerId id) {
    const Layer& layer = m_session.level().layer(id);
    if (hasEdits(id))
        m_uneditedWhenDeleted.erase(id);
    else
        m_uneditedWhenDeleted[id] = layer.revision;
    m_declined.erase(id);
    m_session.updateFileState([&](Document& document) {
        Level& level = document.level();
        level.markDiverged(id, {});
    });
    m_session.refuse(shown(layer.name()) + " is no longer on disk. Save to write it again.");
}

void DiskWatcher::takeIn(const std::vector<Version>& versions) {
    std::vector<const Version*> unedited;
    std::vector<const Version*> edited;
    for (const Version& version : versions) {
        const Layer& onDisk = version.first;
        const LayerId layer = layerOf(version);
        if (m_session.level().snapshot(layer).bytes() == version.second.bytes())
            m_session.updateFileState([&](Document& document) {
                Level& level = document.level();
                level.markSaved(layer, onDisk.path, onDisk.stamp);
            });
        else
            (hasEdits(layer) ? edited : unedited).push_back(&version);
    }
    if (!unedited.empty())
        reload(unedited);
    if (!edited.empty() && confirmReloading(edited))
        reload(edited);
}

LayerId DiskWatcher::layerOf(const Version& version) const {
    const std::vector<LayerId> layers = m_session.level().openLayers();
    return *std::ranges::find(layers, version.first.path,
                              [&](LayerId id) { return m_session.level().layer(id).path; });
}

bool DiskWatcher::confirmReloading(const std::vector<const Version*>& versions) {
    QStringList files;
    for (const Version* version : versions)
        files << shownPath(version->first.path);
    return ask(m_window, {describe(versions) + " changed on disk",
                          "You have unsaved edits here too. Reloading replaces them, and Undo "
                          "brings them back. If you keep them, saving asks before it overwrites.",
                          files.size() > 1 ? files.join('\n') : QString(),
                          {"&Reload", "&Keep My Edits"}}) == 0;
}

void DiskWatcher::reload(const std::vector<const Version*>& versions) {
    // A lock guards against slips of the hand, and must not leave the layer out of date.
    const std::set<LayerId> locked = m_session.filter().lockedLayers;
    if (!locked.empty())
        m_session.changeFilter([](ViewFilter& filter) { filter.lockedLayers.clear(); });
    const bool isReloaded = m_session.edit("Reload " + describe(versions), [&](Transaction& edit) {
        for (const Version* version : versions)
            replaceLayer(edit, layerOf(*version), version->second);
    });
    if (!locked.empty())
        m_session.changeFilter([&](ViewFilter& filter) { filter.lockedLayers = locked; });
    if (!isReloaded)
        return;
    m_session.updateFileState([&](Document& document) {
        Level& level = document.level();
        for (const Version* version : versions)
            level.markSaved(layerOf(*version), version->first.path, version->first.stamp);
    });
    m_session.tell("Reloaded " + describe(versions) + ", which changed on disk.");
}

} // namespace setpiece
