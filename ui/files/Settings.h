#pragma once

#include "core/formats/GameFormat.h"
#include "core/space/Camera.h"

#include <QMap>
#include <QStringList>

// What is remembered between runs. It is kept in our settings, never in the user's files.
namespace setpiece {

struct LevelMemory {
    std::optional<Camera> camera;
    QString templatePath;
    QString terrainPath;
    /// Only for exports. A game file that is read tells its own.
    StructLayout layout = StructLayout::Pc;
    /// The format's extension.
    QString exportFormat;
    QString exportFolder;
    /// The fingerprints of the files that exporting this level has written, by their paths.
    QMap<QString, QString> exported;
    /// Its name.
    QString activeLayer;
    bool isLayerPinned = false;
    /// Of its terrain, by name.
    QStringList hiddenPieces;

    /// The order of a level's `paths` does not matter. A level that is new here takes after the
    /// latest that it shares a file or a folder with.
    static LevelMemory recall(const QStringList& paths);
    /// Takes over the choices that have not been made here.
    void fillFrom(const LevelMemory& other);
    /// The user's choices, for a recovery file.
    [[nodiscard]] Value choices() const;
    void overlay(const Value& choices);
    void store(const QStringList& paths) const;
};

/// Newest first.
std::vector<QStringList> recentLevels();
void addRecentLevel(const QStringList& paths);

/// The last one that was chosen, and those of the recent levels.
std::vector<std::string> knownTemplates();
QString lastTemplate();
void setLastTemplate(const QString& path);
QString chosenLooksFolder();
void setChosenLooksFolder(const QString& folder);

} // namespace setpiece
