#include "ui/files/Paths.h"

#include "ui/Text.h"

#include <QDir>
#include <QMimeData>
#include <QUrl>

namespace setpiece {

QString qtPath(std::string_view path) {
    return QString::fromUtf8(path.data(), std::ssize(path));
}

QStringList qtPaths(std::span<const std::string> paths) {
    QStringList converted;
    for (const std::string& path : paths)
        converted << qtPath(path);
    return converted;
}

QString shownPath(std::string_view path) {
    return QDir::toNativeSeparators(shown(path));
}

QString absolutePath(const QString& path) {
    return path.isEmpty() ? path : QDir::cleanPath(QFileInfo(path).absoluteFilePath());
}

QString folderOf(const QString& file) {
    return QFileInfo(file).absolutePath();
}

LayerPlaces placesOf(const QStringList& paths) {
    std::vector<std::string> absolute;
    for (const QString& path : paths)
        absolute.push_back(absolutePath(path).toStdString());
    return LayerPlaces::of(absolute);
}

QStringList droppedFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile())
            paths << url.toLocalFile();
    }
    return paths;
}

} // namespace setpiece
