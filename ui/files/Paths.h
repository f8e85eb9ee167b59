#pragma once

#include "core/formats/LevelFiles.h"

#include <QStringList>

class QMimeData;

namespace setpiece {

/// A path as Qt wants it. For showing one, use `shownPath`.
QString qtPath(std::string_view path);
QString shownPath(std::string_view path);
QString absolutePath(const QString& path);
QString folderOf(const QString& file);
/// The local files and folders in a drag.
QStringList droppedFiles(const QMimeData& data);
/// The absolute paths of the layers that files and folders stand for. Throws an Error.
std::vector<std::string> layerFilesOf(const QStringList& paths);
/// Names a level: the files, with a folder in place of its own if it is among `openedPaths` or
/// holds several of them and no other layer.
QStringList levelPaths(const std::vector<std::string>& files, const QStringList& openedPaths);

} // namespace setpiece
