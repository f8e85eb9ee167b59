#include "ui/files/Documents.h"

#include "ui/files/DataFolder.h"
#include "ui/files/Dialogs.h"
#include "ui/files/DiskWatcher.h"
#include "ui/files/Exporter.h"
#include "ui/files/Merging.h"
#include "ui/files/Opener.h"
#include "ui/files/OriginalsOffer.h"
#include "ui/files/OtherEditors.h"
#include "ui/files/Paths.h"
#include "ui/files/RecoveryOffer.h"
#include "ui/files/RecoveryWriter.h"
#include "ui/files/Saver.h"
#include "ui/files/mods/ModSteps.h"
#include "ui/files/mods/NoticeBar.h"

#include <QFileDialog>

namespace setpiece {
namespace {

std::vector<std::string> layerFilesOf(const QStringList& paths) {
    std::vector<std::string> files;
    std::ranges::transform(placesOf(paths).layers, std::back_inserter(files), &Place::path);
    return files;
}

} // namespace

struct Documents::Parts {
    Parts(Session& shared, QWidget& parent, CameraAccess camera)
        : session(shared), window(parent), current(shared, std::move(camera)) {}

    bool mayLeave() {
        session.settleFiles();
        return saver.confirmLeaving();
    }

    /// Whether there is a level for a command to act on.
    bool settleLevel() {
        session.settleFiles();
        if (!session.hasLevel())
            session.refuse("Open a level first.");
        return session.hasLevel();
    }

    void useSources(const Request& request) {
        if (!request.templatePath.isEmpty())
            sources.useTemplate(absolutePath(request.templatePath));
        if (!request.terrainPath.isEmpty())
            sources.startLoadingTerrain(absolutePath(request.terrainPath));
    }

    Session& session;
    QWidget& window;
    CurrentLevel current;
    Sources sources{session, window, current};
    Opener opener{session, window, current, sources};
    NoticeBar notices{session, window, sources};
    Saver saver{session, window, current};
    Exporter exporter{session, window, current, sources};
    DiskWatcher watcher{session, window, current, saver};
    RecoveryWriter recovery{session, current};
    OtherEditors editors{window};
};

Documents::Documents(Session& session, QWidget& window, CameraAccess camera)
    : m_parts(std::make_unique<Parts>(session, window, std::move(camera))) {
    connect(&m_parts->current, &CurrentLevel::recentChanged, this, &Documents::recentChanged);
    connect(&m_parts->saver, &Saver::saved, &m_parts->notices, &NoticeBar::review);
    connect(&m_parts->saver, &Saver::saved, this,
            [this] { emit saved(m_parts->watcher.savedLayers()); });
    connect(&m_parts->current, &CurrentLevel::filesChanged, this, [this] {
        m_parts->editors.setOpenFiles(m_parts->current.isRemembered() ? m_parts->current.files()
                                                                      : std::vector<std::string>());
    });
}

Documents::~Documents() = default;

bool Documents::open(const Request& given) {
    m_parts->session.settle();
    try {
        Request request = given;
        request.paths = withLevelOfMod(given.paths, &m_parts->window);
        if (m_parts->editors.raiseOtherWith(layerFilesOf(request.paths))) {
            m_parts->session.tell("That level is open in another window.");
            return false;
        }
        if (request.paths.isEmpty() || !m_parts->mayLeave())
            return false;
        std::vector<std::string> paths;
        for (const QString& path : std::as_const(request.paths))
            paths.push_back(path.toStdString());
        offerToSettle(m_parts->session, m_parts->window, paths);
        return m_parts->opener.open(request);
    } catch (const Error& error) {
        ask(m_parts->window, {"The level could not be opened", {}, describeErrors({error})});
        return false;
    }
}

bool Documents::openSilently(const Request& request, std::vector<Error>& errors) {
    Request level = request;
    try {
        level.paths = withLevelOfMod(request.paths, nullptr);
    } catch (const Error& error) {
        errors.push_back(error);
        return false;
    }
    return m_parts->opener.openSilently(level, errors);
}

Documents::Request Documents::sample() {
    const QDir folder(dataFolder("Sample"));
    for (const QFileInfo& original : QDir(":/sample").entryInfoList(QDir::Files)) {
        // Copying leaves an existing file alone, and makes a new one as read-only as a resource.
        const QString copy = folder.filePath(original.fileName());
        if (QFile::copy(original.filePath(), copy))
            QFile::setPermissions(copy, QFile::permissions(copy) | QFile::WriteOwner);
    }
    return {
        {folder.path()}, folder.filePath("sample.template.json"), folder.filePath("island.glb")};
}

bool Documents::raiseEditorWith(const QStringList& paths) {
    try {
        return OtherEditors::raiseAnyWith(layerFilesOf(paths));
    } catch (const Error&) {
        return false;
    }
}

void Documents::openDropped(const QStringList& paths) {
    Request request;
    for (const QString& path : paths) {
        const std::string name = path.toStdString();
        if (!isFolder(name) && hasExtension(name, ".json"))
            request.templatePath = absolutePath(path);
        else if (!isFolder(name) && !gameFormatOf(name) && isMeshPath(name))
            request.terrainPath = absolutePath(path);
        else
            request.paths << path;
    }
    if (!request.paths.isEmpty()) {
        open(request);
    } else if (m_parts->settleLevel()) {
        m_parts->useSources(request);
    }
}

void Documents::offerRecovery() {
    if (auto file = offerAbandonedWork(m_parts->window, [this](const Recovery& recovery) {
            return m_parts->mayLeave() && m_parts->opener.restore(recovery);
        }))
        m_parts->recovery.adopt(std::move(*file));
}

bool Documents::prepareToClose() {
    if (!m_parts->mayLeave())
        return false;
    m_parts->current.rememberView();
    m_parts->recovery.discard();
    return true;
}

void Documents::newLevel() {
    newLevelWith({});
}

void Documents::newLevelWith(const Request& request) {
    if (!m_parts->mayLeave())
        return;
    m_parts->opener.newLevel();
    m_parts->useSources(request);
}

void Documents::chooseFiles() {
    m_parts->session.settle();
    const QStringList paths = QFileDialog::getOpenFileNames(
        &m_parts->window, "Open", m_parts->current.folder(), levelFilter());
    if (!paths.isEmpty())
        open({paths});
}

void Documents::chooseFolder() {
    m_parts->session.settle();
    const QString folder = QFileDialog::getExistingDirectory(
        &m_parts->window, "Open a Mod or a Folder of Layers", m_parts->current.folder());
    if (!folder.isEmpty())
        open({{folder}});
}

void Documents::chooseLayersToAdd() {
    if (!m_parts->settleLevel())
        return;
    const QStringList paths =
        QFileDialog::getOpenFileNames(&m_parts->window, "Add Layers", m_parts->current.folder(),
                                      layerFilter() + ";;All files (*)");
    if (!paths.isEmpty())
        m_parts->opener.addLayers(paths);
}

bool Documents::save() {
    return m_parts->settleLevel() && m_parts->saver.saveAll();
}

bool Documents::finishSaving() {
    return m_parts->saver.finish();
}

bool Documents::saveAs() {
    return m_parts->settleLevel() && m_parts->saver.saveAs(m_parts->session.activeLayer());
}

void Documents::restoreOriginals() {
    if (m_parts->settleLevel())
        offerOriginals(m_parts->session, m_parts->window, m_parts->watcher);
}

Exporter& Documents::exporter() const {
    return m_parts->exporter;
}

Sources& Documents::sources() const {
    return m_parts->sources;
}

SceneryLoader& Documents::scenery() const {
    return m_parts->sources.scenery();
}

void Documents::chooseGame() {
    if (const QString name = askForGame(m_parts->window); !name.isEmpty()) {
        m_parts->session.tell("Found " + name + ".");
        emit gameChosen(name);
        if (m_parts->session.hasLevel())
            m_parts->sources.startLoadingScenery();
    }
}

QWidget& Documents::noticeBar() const {
    return m_parts->notices;
}

std::vector<QStringList> Documents::recent() const {
    return recentLevels();
}

QString Documents::title() const {
    return m_parts->current.title();
}

} // namespace setpiece
