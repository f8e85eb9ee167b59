#pragma once

#include <QLockFile>

#include <memory>
#include <vector>

namespace setpiece {

/// A recovery file, and the lock that keeps other editors from it.
struct RecoveryFile {
    QString path;
    std::unique_ptr<QLockFile> lock;

    static RecoveryFile create();
    /// Those that no running editor owns, newest first.
    static std::vector<RecoveryFile> abandoned();
};

} // namespace setpiece
