#pragma once

#include "core/document/LayerPlaces.h"

#include <QStringList>

class QMimeData;

namespace setpiece {

/// A path as Qt wants it. For showing one, use `shownPath`.
QString qtPath(std::string_view path);
QStringList qtPaths(std::span<const std::string> paths);
QString shownPath(std::string_view path);
QString absolutePath(const QString& path);
QString folderOf(const QString& file);
/// The local files and folders in a drag.
QStringList droppedFiles(const QMimeData& data);
/// The layers that files and folders stand for, by absolute paths. Throws an Error.
LayerPlaces placesOf(const QStringList& paths);

} // namespace setpiece
