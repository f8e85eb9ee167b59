#pragma once

#include "ui/files/Documents.h"
#include "ui/files/Settings.h"

namespace setpiece {

/// Which level is open, and what is remembered of it. Follows it as its layers get new files.
class CurrentLevel : public QObject {
    Q_OBJECT
public:
    struct Identity {
        LevelMemory memory;
        /// False keeps the level out of the settings.
        bool isRemembered = true;
    };

    CurrentLevel(Session& session, Documents::CameraAccess camera);

    void replace(Identity identity, Document document, Checker checker,
                 std::shared_ptr<const Template> types);
    [[nodiscard]] bool isRemembered() const { return m_identity.isRemembered; }
    [[nodiscard]] const LevelMemory& memory() const { return m_identity.memory; }
    void remember(const std::function<void(LevelMemory&)>& change);
    /// The camera and the active layer.
    void rememberView();
    /// What opens it. Empty for a level without files.
    [[nodiscard]] const QStringList& paths() const { return m_names.last(); }
    /// The files of its layers.
    [[nodiscard]] const std::vector<std::string>& files() const { return m_files; }

    [[nodiscard]] QString title() const;
    /// Whether the level is opened as that folder, whose every HSON file is then a layer.
    [[nodiscard]] bool isWholeFolder(const QString& folder) const {
        return paths().contains(folder);
    }
    /// Where file dialogs start.
    [[nodiscard]] QString folder() const;

signals:
    /// The open layers are in other files than before.
    void filesChanged();
    void recentChanged();

private:
    static std::vector<std::string> filesOf(const Document& document);
    void followFiles();
    void publish();

    Session& m_session;
    Documents::CameraAccess m_camera;
    Identity m_identity;
    std::vector<std::string> m_files;
    /// Each list of paths that the level has had since it was opened, ending with the present one.
    /// It is remembered under all, so that adding a layer forgets nothing.
    QList<QStringList> m_names{QStringList()};
};

} // namespace setpiece
