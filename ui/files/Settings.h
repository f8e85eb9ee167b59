#pragma once

#include "core/formats/GameFormat.h"
#include "core/space/Camera.h"

#include <QStringList>

// What is remembered between runs. It is kept in our settings, never in the user's files.
namespace setpiece {

struct LevelMemory {
    std::optional<Camera> camera;
    QString templatePath;
    QString terrainPath;
    StructLayout layout = StructLayout::Pc;
    /// The format's extension.
    QString exportFormat;
    QString exportFolder;
    /// Files that exporting this level has written, and so may replace without asking.
    QStringList exportedFiles;

    /// The order of a level's `paths` does not matter.
    static LevelMemory recall(const QStringList& paths);
    void store(const QStringList& paths) const;
};

/// Newest first.
std::vector<QStringList> recentLevels();
void addRecentLevel(const QStringList& paths);

QString lastTemplate();
void setLastTemplate(const QString& path);
QString chosenLooksFolder();
void setChosenLooksFolder(const QString& folder);

} // namespace setpiece
