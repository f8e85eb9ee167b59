#include "ui/files/CurrentLevel.h"

#include "ui/Text.h"
#include "ui/files/Paths.h"

#include <QDir>

namespace setpiece {

CurrentLevel::CurrentLevel(Session& session, Documents::CameraAccess camera)
    : m_session(session), m_camera(std::move(camera)) {
    connect(&session, &Session::layersChanged, this, &CurrentLevel::followFiles);
}

void CurrentLevel::replace(Identity identity, Level level, Checker checker,
                           std::shared_ptr<const Template> types) {
    m_session.settle();
    rememberCamera();
    m_identity = std::move(identity);
    m_files = filesOf(level);
    m_session.open(Document(std::move(level)), std::move(checker), std::move(types));
    if (std::optional<Camera> camera = memory().camera) {
        camera->size = m_camera.get().size;
        m_camera.set(*camera);
    }
    publish();
}

void CurrentLevel::remember(const std::function<void(LevelMemory&)>& change) {
    change(m_identity.memory);
    if (isRemembered() && !m_identity.paths.isEmpty())
        memory().store(m_identity.paths);
}

void CurrentLevel::rememberCamera() {
    if (m_session.hasLevel())
        remember([&](LevelMemory& memory) { memory.camera = m_camera.get(); });
}

QString CurrentLevel::title() const {
    const QStringList& paths = m_identity.paths;
    if (paths.isEmpty())
        return m_session.hasLevel() ? "Untitled" : "";
    const QString first = shown(fileNameOf(paths[0].toStdString()));
    return paths.size() == 1 ? first : first + QString(" and %1 more").arg(paths.size() - 1);
}

QString CurrentLevel::folder() const {
    QStringList paths = m_identity.paths;
    if (paths.isEmpty()) {
        const std::vector<QStringList> recent = recentLevels();
        paths = recent.empty() ? QStringList(QDir::homePath()) : recent.front();
    }
    return QFileInfo(paths[0]).isDir() ? paths[0] : folderOf(paths[0]);
}

void CurrentLevel::followFiles() {
    std::vector<std::string> files = filesOf(m_session.level());
    if (files == m_files)
        return;
    m_files = std::move(files);
    m_identity.paths = levelPaths(m_files, m_identity.paths);
    publish();
}

void CurrentLevel::publish() {
    if (isRemembered() && !m_identity.paths.isEmpty()) {
        memory().store(m_identity.paths);
        addRecentLevel(m_identity.paths);
        emit recentChanged();
    }
    emit filesChanged();
}

} // namespace setpiece
