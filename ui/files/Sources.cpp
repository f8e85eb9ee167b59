#include "ui/files/Sources.h"

#include "core/document/Reloading.h"
#include "core/storage/UserFolders.h"
#include "core/types/Template.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Paths.h"
#include "ui/scenery/SceneryLoader.h"

#include <QFileDialog>

namespace setpiece {
namespace {

QString nameOf(const QString& path) {
    return shown(fileNameOf(path.toStdString()));
}

} // namespace

Sources::Sources(Session& session, QWidget& window, CurrentLevel& current)
    : m_session(session), m_window(window), m_current(current),
      m_scenery(std::make_unique<SceneryLoader>(session)) {
    connect(m_scenery.get(), &SceneryLoader::chosenLoaded, this, [this](const QString& path) {
        m_current.remember([&](LevelMemory& memory) { memory.terrainPath = path; });
    });
    connect(m_scenery.get(), &SceneryLoader::chosenFailed, this, &Sources::reportTerrain);
    connect(&session, &Session::backdropChanged, this, &Sources::followHiddenPieces);
}

Sources::~Sources() = default;

void Sources::chooseTemplate() {
    const QString current = m_current.memory().templatePath;
    const QString path = askForTemplate(m_window, current.isEmpty() ? lastTemplate() : current);
    if (!path.isEmpty())
        useTemplate(absolutePath(path));
}

bool Sources::useTemplate(const QString& path) {
    try {
        setTemplate(Template::load(path.toStdString()));
    } catch (const Error& error) {
        ask(m_window, {nameOf(path) + " cannot be used as a template", "The level is as it was.",
                       describeErrors({error})});
        return false;
    }
    m_current.remember([&](LevelMemory& memory) { memory.templatePath = path; });
    setLastTemplate(path);
    m_session.tell("Using the template " + nameOf(path) + ".");
    return true;
}

void Sources::setTemplate(const std::shared_ptr<const Template>& types) {
    m_session.settleFiles();
    const Retyping retyping(m_session.document(), types);
    if (!retyping.isEmpty() && m_session.reload("Read the parameters again",
                                                [&](Transaction& edit) { retyping.apply(edit); })) {
        m_session.updateFileState([&](Document& document) { retyping.record(document); });
        if (retyping.outdatesHistory())
            m_session.history().clear();
    }
    m_session.setTemplate(types);
    if (!retyping.warnings.empty())
        ask(m_window, {"Another template fits better", {}, describeErrors({}, retyping.warnings)});
}

void Sources::clearTemplate() {
    setTemplate(nullptr);
    m_current.remember([](LevelMemory& memory) { memory.templatePath.clear(); });
}

void Sources::chooseTerrain() {
    const QString current = m_current.memory().terrainPath;
    const QString path = QFileDialog::getOpenFileName(
        &m_window, "Choose a Mesh, or Any Archive of a Stage",
        current.isEmpty() ? m_current.folder() : current,
        "Stages and meshes (*.pac *.ar *.ar.00 *.pfd *.gltf *.glb *.obj *.fbx);;All files (*)");
    if (!path.isEmpty())
        startLoadingTerrain(absolutePath(path));
}

void Sources::startLoadingTerrain(const QString& path) {
    // A stage may share its archive with the level.
    m_session.settleFiles();
    m_scenery->load(path);
}

void Sources::startLoadingScenery() {
    startLoadingTerrain(m_current.memory().terrainPath);
}

void Sources::loadSceneryNow(const QString& path) {
    m_isWaitedFor = true;
    m_scenery->load(path);
    m_scenery->finish();
    m_isWaitedFor = false;
    if (const std::optional<Error> failure = std::exchange(m_failure, std::nullopt))
        throw Error(*failure);
}

void Sources::followHiddenPieces() {
    const std::shared_ptr<const Terrain>& terrain = m_session.backdrop().stage().terrain;
    if (!terrain)
        return;
    if (std::exchange(m_terrain, terrain).lock() != terrain) {
        std::set<std::string> names;
        for (const QString& name : m_current.memory().hiddenPieces)
            names.insert(name.toStdString());
        m_session.changeBackdrop([&](Backdrop& backdrop) { backdrop.hideNamed(names); });
        return;
    }
    QStringList names;
    for (const std::string& name : m_session.backdrop().hiddenNames())
        names << QString::fromStdString(name);
    if (names != m_current.memory().hiddenPieces)
        m_current.remember([&](LevelMemory& memory) { memory.hiddenPieces = names; });
}

void Sources::reportTerrain(const QString& path, const Error& error) {
    if (m_current.memory().terrainPath == path)
        m_current.remember([](LevelMemory& memory) { memory.terrainPath.clear(); });
    if (m_isWaitedFor)
        m_failure = error;
    else
        announce(m_window, {nameOf(path) + " cannot be used as terrain", "The level is as it was.",
                            describeErrors({error})});
}

void Sources::clearTerrain() {
    m_current.remember([](LevelMemory& memory) { memory.terrainPath.clear(); });
    m_scenery->clear();
}

void Sources::chooseLooksFolder() {
    const QString folder = QFileDialog::getExistingDirectory(
        &m_window, "Choose a Folder of Meshes and Looks", chosenLooksFolder());
    if (folder.isEmpty())
        return;
    setChosenLooksFolder(absolutePath(folder));
    if (const std::vector<Error> errors = loadLooks(); !errors.empty())
        ask(m_window, {shown(counted(errors.size(), "file")) + " could not be used",
                       "The rest of the folder is in use.", describeErrors(errors)});
    else
        m_session.tell("Using the looks in " + nameOf(folder) + ".");
}

std::vector<Error> Sources::loadLooksOnce() {
    return m_hasLoadedLooks ? std::vector<Error>() : loadLooks();
}

std::vector<Error> Sources::loadLooks() {
    m_hasLoadedLooks = true;
    QStringList folders{userConfigFolder() + "/looks", chosenLooksFolder()};
    folders.removeDuplicates();
    folders.removeIf([](const QString& folder) { return !QFileInfo(folder).isDir(); });
    if (folders.isEmpty())
        return {};
    Looks looks;
    std::vector<Error> errors;
    for (const QString& folder : folders) {
        try {
            std::ranges::move(looks.addFolder(folder.toStdString()), std::back_inserter(errors));
        } catch (const Error& error) {
            errors.push_back(error);
        }
    }
    m_session.setLooks(std::move(looks));
    return errors;
}

} // namespace setpiece
