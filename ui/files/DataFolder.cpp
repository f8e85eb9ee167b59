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

std::unique_ptr<QLockFile> tryToOwn(const QString& file) {
    auto lock = std::make_unique<QLockFile>(file + ".lock");
    // Age says nothing: an editor may stay open for weeks.
    lock->setStaleLockTime(0);
    return lock->tryLock(0) ? std::move(lock) : nullptr;
}

} // namespace setpiece
