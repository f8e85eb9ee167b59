#include "ui/files/Paths.h"

#include "ui/Text.h"

#include <QDir>
#include <QMap>
#include <QMimeData>
#include <QUrl>

namespace setpiece {
namespace {

bool areAllLayersOf(const QString& folder, std::vector<std::string> files) {
    try {
        std::vector<std::string> all = layerFilesOf({folder});
        std::ranges::sort(all);
        std::ranges::sort(files);
        return all == files;
    } catch (const Error&) {
        return false;
    }
}

} // namespace

QString qtPath(std::string_view path) {
    return QString::fromUtf8(path.data(), std::ssize(path));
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

std::vector<std::string> layerFilesOf(const QStringList& paths) {
    std::vector<std::string> absolute;
    for (const QString& path : paths)
        absolute.push_back(absolutePath(path).toStdString());
    return layerPaths(absolute);
}

QStringList levelPaths(const std::vector<std::string>& files, const QStringList& openedPaths) {
    QMap<QString, std::vector<std::string>> byFolder;
    for (const std::string& file : files)
        byFolder[folderOf(qtPath(file))].push_back(file);
    QStringList wholeFolders;
    for (const auto& [folder, inside] : byFolder.asKeyValueRange()) {
        if (openedPaths.contains(folder) || (inside.size() > 1 && areAllLayersOf(folder, inside)))
            wholeFolders << folder;
    }
    QStringList paths;
    for (const std::string& file : files) {
        const QString folder = folderOf(qtPath(file));
        paths << (wholeFolders.contains(folder) ? folder : qtPath(file));
    }
    paths.removeDuplicates();
    return paths;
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
