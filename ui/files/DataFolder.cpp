#include "ui/files/DataFolder.h"

#include "core/storage/UserFolders.h"

#include <QDir>
#include <QUuid>

namespace setpiece {

QString dataFolder(const QString& name) {
    const QDir data(userDataFolder());
    data.mkpath(name);
    return data.filePath(name);
}

QString uniqueFile(const QString& folder, const QString& extension) {
    return QDir(folder).filePath(QUuid::createUuid().toString(QUuid::Id128) + extension);
}

std::string originalsFolder() {
    return (userDataFolder() + "/originals").toStdString();
}

} // namespace setpiece
