#pragma once

#include <QLockFile>

#include <memory>

// The editor's own files, which several editors may share.
namespace setpiece {

/// A folder among the editor's own data, made if need be.
QString dataFolder(const QString& name);
/// A name in `folder` that no other editor uses.
QString uniqueFile(const QString& folder, const QString& extension);
/// Marks `file` as this editor's for as long as the lock and the process live. Null if it is a
/// running editor's already.
std::unique_ptr<QLockFile> tryToOwn(const QString& file);

} // namespace setpiece
