#pragma once

#include "ui/files/CurrentLevel.h"

namespace setpiece {

class SceneryLoader;

/// What a level is shown with: its template, its scenery and the user's looks.
class Sources : public QObject {
public:
    Sources(Session& session, QWidget& window, CurrentLevel& current);
    ~Sources() override;

    void chooseTemplate();
    /// If it is broken, says so, keeps the one before and returns false.
    bool useTemplate(const QString& path);
    void clearTemplate();

    void chooseTerrain();
    /// Returns at once. The mesh or the stage appears, and is remembered, when it has been read.
    void startLoadingTerrain(const QString& path);
    /// The one that is remembered for the level, or else its own stage.
    void startLoadingScenery();
    /// An empty path stands for the level's own stage. Throws an Error if another cannot be used.
    void loadSceneryNow(const QString& path);
    [[nodiscard]] SceneryLoader& scenery() const { return *m_scenery; }
    void clearTerrain();

    /// A folder of meshes named after types, and of `.hjson` looks.
    void chooseLooksFolder();
    /// Does nothing after the first time. Returns what could not be used.
    std::vector<Error> loadLooksOnce();

private:
    void setTemplate(const std::shared_ptr<const Template>& types);
    void followHiddenPieces();
    void reportTerrain(const QString& path, const Error& error);
    std::vector<Error> loadLooks();

    Session& m_session;
    QWidget& m_window;
    CurrentLevel& m_current;
    std::unique_ptr<SceneryLoader> m_scenery;
    /// The one whose remembered pieces have been hidden.
    std::weak_ptr<const Terrain> m_terrain;
    /// While it is set, a failure is thrown at the caller and not shown.
    bool m_isWaitedFor = false;
    std::optional<Error> m_failure;
    bool m_hasLoadedLooks = false;
};

} // namespace setpiece
