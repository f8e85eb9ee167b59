#pragma once

#include <QString>

// The editor's own files, which several editors may share.
namespace setpiece {

/// A folder among the editor's own data, made if need be.
QString dataFolder(const QString& name);
/// A name in `folder` that no other editor uses.
QString uniqueFile(const QString& folder, const QString& extension);
/// Where game files are kept as they were before the editor first replaced them.
std::string originalsFolder();

} // namespace setpiece
