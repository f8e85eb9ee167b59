#pragma once

#include <QLockFile>

#include <memory>

namespace setpiece {

/// Marks `file` as this process's for as long as the lock and the process live. Null only if it is
/// a running process's already, or if no lock can be made there at all.
std::unique_ptr<QLockFile> tryToOwn(const QString& file);

} // namespace setpiece
