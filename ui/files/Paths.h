#pragma once

#include "core/model/Level.h"

#include <QLockFile>
#include <QStringList>

namespace setpiece {

/// A path as Qt wants it. For showing one, use `shownPath`.
QString qtPath(std::string_view path);
QString shownPath(std::string_view path);
QString absolutePath(const QString& path);
QString folderOf(const QString& file);
/// The absolute paths of the layers that files and folders stand for. Throws an Error.
std::vector<std::string> layerFilesOf(const QStringList& paths);
/// For each open layer that has one, its file, or else the game file that it came from.
std::vector<std::string> filesOf(const Level& level);
/// The open layer that is saved in that file, or `noLayer`.
LayerId layerSavedAs(const Level& level, const std::string& path);
/// Names a level: the files, with a folder in place of its own if it is among `openedPaths` or
/// holds several of them and no other layer.
QStringList levelPaths(const std::vector<std::string>& files, const QStringList& openedPaths);

/// A folder among the editor's own data, made if need be.
QString dataFolder(const QString& name);
/// A name in `folder` that no other editor uses.
QString uniqueFile(const QString& folder, const QString& extension);
/// Marks `file` as this editor's for as long as the lock and the process live. Null if it is a
/// running editor's already.
std::unique_ptr<QLockFile> tryToOwn(const QString& file);

} // namespace setpiece
