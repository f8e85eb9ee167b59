#include "ui/files/Sources.h"

#include "core/document/Reloading.h"
#include "core/space/Terrain.h"
#include "core/storage/UserFolders.h"
#include "core/types/Template.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Paths.h"

#include <QFileDialog>

namespace setpiece {
namespace {

QString nameOf(const QString& path) {
    return shown(fileNameOf(path.toStdString()));
}

std::shared_ptr<const Terrain> readTerrain(const QString& path, const Progress& progress) {
    try {
        return std::make_shared<const Terrain>(loadMesh(path.toStdString(), progress));
    } catch (const std::bad_alloc&) {
        throw Error::inFile(path.toStdString(), "There is not enough memory for the mesh.");
    }
}

} // namespace

Sources::Sources(Session& session, QWidget& window, CurrentLevel& current)
    : m_session(session), m_window(window), m_current(current) {
    connect(&session, &Session::opened, this, [this] { m_terrainJob.reset(); });
}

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
        &m_window, "Choose a Terrain", current.isEmpty() ? m_current.folder() : current,
        "Meshes (*.gltf *.glb *.obj *.fbx);;All files (*)");
    if (!path.isEmpty())
        startLoadingTerrain(absolutePath(path));
}

void Sources::startLoadingTerrain(const QString& path) {
    const auto terrain = std::make_shared<std::shared_ptr<const Terrain>>();
    m_terrainJob = std::make_unique<Job>(
        m_window, "Loading the terrain " + nameOf(path) + "…",
        [path, terrain](const Progress& progress) { *terrain = readTerrain(path, progress); });
    connect(m_terrainJob.get(), &Job::ended, this,
            [this, path, terrain] { finishTerrain(path, std::exchange(*terrain, nullptr)); });
}

void Sources::finishTerrain(const QString& path, const std::shared_ptr<const Terrain>& terrain) {
    try {
        if (!m_terrainJob->finish())
            return;
        m_current.remember([&](LevelMemory& memory) { memory.terrainPath = path; });
        showTerrain(terrain);
    } catch (const Error& error) {
        if (m_current.memory().terrainPath == path)
            m_current.remember([](LevelMemory& memory) { memory.terrainPath.clear(); });
        announce(m_window, {nameOf(path) + " cannot be used as terrain", "The level is as it was.",
                            describeErrors({error})});
    }
}

void Sources::loadTerrainNow(const QString& path) {
    showTerrain(readTerrain(path, {}));
}

void Sources::clearTerrain() {
    m_terrainJob.reset();
    m_current.remember([](LevelMemory& memory) { memory.terrainPath.clear(); });
    showTerrain(nullptr);
}

void Sources::showTerrain(std::shared_ptr<const Terrain> terrain) {
    m_session.setBackdrop({std::move(terrain), m_session.backdrop().curves});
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
