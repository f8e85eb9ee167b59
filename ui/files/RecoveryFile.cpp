#include "ui/files/RecoveryFile.h"

#include "core/document/Locks.h"
#include "ui/files/DataFolder.h"

#include <QDir>

namespace setpiece {
namespace {

QString recoveryFolder() {
    return dataFolder("recovery");
}

} // namespace

RecoveryFile RecoveryFile::create() {
    const QString path = uniqueFile(recoveryFolder(), ".recovery");
    return {path, tryToOwn(path)};
}

std::vector<RecoveryFile> RecoveryFile::abandoned() {
    std::vector<RecoveryFile> files;
    const QDir folder(recoveryFolder());
    // An editor that died with nothing unsaved leaves a lock, which goes once it is taken over.
    for (const QFileInfo& lock : folder.entryInfoList({"*.recovery.lock"}, QDir::Files))
        tryToOwn(folder.filePath(lock.completeBaseName()));
    for (const QString& name : folder.entryList({"*.recovery"}, QDir::Files, QDir::Time)) {
        const QString path = folder.filePath(name);
        if (auto lock = tryToOwn(path); lock && QFile::exists(path))
            files.push_back({path, std::move(lock)});
    }
    return files;
}

} // namespace setpiece
