#pragma once

#include "ui/files/Documents.h"
#include "ui/files/Settings.h"

namespace setpiece {

/// Which level is open, and what is remembered of it. Follows it as its layers get new files.
class CurrentLevel : public QObject {
    Q_OBJECT
public:
    struct Identity {
        /// Empty for a level without files.
        QStringList paths;
        LevelMemory memory;
        /// False keeps the level out of the settings.
        bool isRemembered = true;
    };

    CurrentLevel(Session& session, Documents::CameraAccess camera);

    void replace(Identity identity, Level level, Checker checker,
                 std::shared_ptr<const Template> types);
    [[nodiscard]] bool isRemembered() const { return m_identity.isRemembered; }
    [[nodiscard]] const LevelMemory& memory() const { return m_identity.memory; }
    void remember(const std::function<void(LevelMemory&)>& change);
    void rememberCamera();

    [[nodiscard]] QString title() const;
    /// Whether the level is opened as that folder, whose every HSON file is then a layer.
    [[nodiscard]] bool isWholeFolder(const QString& folder) const {
        return m_identity.paths.contains(folder);
    }
    /// Where file dialogs start.
    [[nodiscard]] QString folder() const;

signals:
    /// The open layers are in other files than before.
    void filesChanged();
    void recentChanged();

private:
    void followFiles();
    void publish();

    Session& m_session;
    Documents::CameraAccess m_camera;
    Identity m_identity;
    std::vector<std::string> m_files;
};

} // namespace setpiece
