#include "core/document/Locks.h"

#include <QDir>

namespace setpiece {

std::unique_ptr<QLockFile> tryToOwn(const QString& file) {
    const QString path = file + ".lock";
    auto lock = std::make_unique<QLockFile>(path);
    // Age says nothing: an editor may stay open for weeks.
    lock->setStaleLockTime(0);
    if (lock->tryLock(0))
        return lock;
    // Nor does what the file says: a crash may leave it empty, a copy may bring it from another
    // machine, and its process id may be in use again. The system knows whether it is held, and
    // removing it fails if it is.
    QFile::setPermissions(path, QFile::permissions(path) | QFile::WriteOwner);
    return (lock->removeStaleLockFile() || QDir().rmdir(path)) && lock->tryLock(0) ? std::move(lock)
                                                                                   : nullptr;
}

} // namespace setpiece
