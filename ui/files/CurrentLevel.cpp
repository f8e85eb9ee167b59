#include "ui/files/CurrentLevel.h"

#include "ui/Text.h"
#include "ui/files/Paths.h"

#include <QDir>

namespace setpiece {

CurrentLevel::CurrentLevel(Session& session, Documents::CameraAccess camera)
    : m_session(session), m_camera(std::move(camera)) {
    connect(&session, &Session::layersChanged, this, &CurrentLevel::followFiles);
}

void CurrentLevel::replace(Identity identity, Document document, Checker checker,
                           std::shared_ptr<const Template> types) {
    m_session.settleFiles();
    rememberView();
    m_identity = std::move(identity);
    m_files = filesOf(document);
    m_names = {qtPaths(document.paths())};
    m_session.open(std::move(document), std::move(checker), std::move(types));
    if (std::optional<Camera> camera = memory().camera) {
        camera->size = m_camera.get().size;
        m_camera.set(*camera);
    }
    for (const LayerId layer : m_session.level().openLayers()) {
        if (qtPath(m_session.level().layer(layer).name()) != memory().activeLayer)
            continue;
        m_session.setActiveLayer(layer);
        m_session.pinLayer(memory().isLayerPinned);
    }
    publish();
}

void CurrentLevel::remember(const std::function<void(LevelMemory&)>& change) {
    change(m_identity.memory);
    for (const QStringList& name : m_names) {
        if (isRemembered() && !name.isEmpty())
            memory().store(name);
    }
}

void CurrentLevel::rememberView() {
    if (!m_session.hasLevel())
        return;
    remember([&](LevelMemory& memory) {
        memory.camera = m_camera.get();
        memory.activeLayer = qtPath(m_session.level().layer(m_session.activeLayer()).name());
        memory.isLayerPinned = m_session.isLayerPinned();
    });
}

QString CurrentLevel::title() const {
    if (paths().isEmpty())
        return m_session.hasLevel() ? "Untitled" : "";
    const QString first = shown(fileNameOf(paths()[0].toStdString()));
    return paths().size() == 1 ? first : first + QString(" and %1 more").arg(paths().size() - 1);
}

QString CurrentLevel::folder() const {
    QStringList start = paths();
    if (start.isEmpty()) {
        const std::vector<QStringList> recent = recentLevels();
        start = recent.empty() ? QStringList(QDir::homePath()) : recent.front();
    }
    return QFileInfo(start[0]).isDir() ? start[0] : folderOf(start[0]);
}

std::vector<std::string> CurrentLevel::filesOf(const Document& document) {
    std::vector<std::string> files;
    for (const LayerId layer : document.housedLayers())
        files.push_back(document.level().layer(layer).path);
    return files;
}

void CurrentLevel::followFiles() {
    std::vector<std::string> files = filesOf(m_session.document());
    if (files == m_files)
        return;
    m_files = std::move(files);
    const QStringList name = qtPaths(m_session.document().paths());
    if (!m_names.removeOne(name) && isRemembered())
        m_identity.memory.fillFrom(LevelMemory::recall(name));
    m_names << name;
    publish();
}

void CurrentLevel::publish() {
    if (isRemembered() && !paths().isEmpty()) {
        memory().store(paths());
        addRecentLevel(paths());
        emit recentChanged();
    }
    emit filesChanged();
}

} // namespace setpiece
