#pragma once

#include "ui/files/CurrentLevel.h"
#include "ui/files/Job.h"

namespace setpiece {

/// What a level is shown with: its template, its terrain and the user's looks.
class Sources : public QObject {
public:
    Sources(Session& session, QWidget& window, CurrentLevel& current);

    void chooseTemplate();
    /// If it is broken, says so, keeps the one before and returns false.
    bool useTemplate(const QString& path);
    void clearTemplate();

    void chooseTerrain();
    /// Returns at once. The terrain appears, and is remembered, when it has been read.
    void startLoadingTerrain(const QString& path);
    /// Throws an Error.
    void loadTerrainNow(const QString& path);
    void clearTerrain();

    void chooseLooksFolder();
    /// Does nothing after the first time. Returns what could not be used.
    std::vector<Error> loadLooksOnce();

private:
    void setTemplate(const std::shared_ptr<const Template>& types);
    void finishTerrain(const QString& path, const std::shared_ptr<const Terrain>& terrain);
    void showTerrain(std::shared_ptr<const Terrain> terrain);
    std::vector<Error> loadLooks();

    Session& m_session;
    QWidget& m_window;
    CurrentLevel& m_current;
    std::unique_ptr<Job> m_terrainJob;
    bool m_hasLoadedLooks = false;
};

} // namespace setpiece
