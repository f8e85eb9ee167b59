#include "core/storage/LoosePaths.h"

#include <QDir>

namespace setpiece {

std::string folded(std::string_view name) {
    std::string lower(name);
    for (char& c : lower)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

std::string absolutePath(const std::string& path) {
    return QDir::cleanPath(QDir().absoluteFilePath(QString::fromStdString(path))).toStdString();
}

std::string parentOf(const std::string& path) {
    const std::string parent = QFileInfo(QString::fromStdString(path)).path().toStdString();
    return parent.size() < path.size() ? parent : std::string();
}

std::string pathUnder(const std::string& folder, std::string_view relative) {
    QString path = QString::fromStdString(folder);
    const QString steps = QString::fromStdString(std::string(relative)).replace('\\', '/');
    for (QString step : steps.split('/', Qt::SkipEmptyParts)) {
        if (!path.isEmpty() && !path.endsWith('/') && !path.endsWith(QDir::separator()))
            path += '/';
        if (!QFileInfo::exists(path + step)) {
            for (const QString& name : QDir(path).entryList(QDir::AllEntries, QDir::NoSort)) {
                if (name.compare(step, Qt::CaseInsensitive) == 0)
                    step = name;
            }
        }
        path += step;
    }
    return path.toStdString();
}

bool existsUnder(const std::string& folder, std::string_view relative) {
    return QFileInfo::exists(QString::fromStdString(pathUnder(folder, relative)));
}

std::vector<std::string> foldersIn(const std::string& folder) {
    std::vector<std::string> paths;
    const QDir directory(QString::fromStdString(folder));
    for (const QString& name : directory.entryList(QDir::Dirs | QDir::NoDotAndDotDot))
        paths.push_back(directory.filePath(name).toStdString());
    return paths;
}

} // namespace setpiece
