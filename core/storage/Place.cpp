#include "core/storage/ArchiveStore.h"
#include "core/storage/FolderStore.h"

namespace setpiece {

Place Place::of(const std::string& path) {
    if (isFolder(path))
        return {std::make_shared<FolderStore>(path), {}};
    const std::string_view name = fileNameOf(path);
    const std::string folder = path.substr(0, path.size() - name.size());
    if (const std::string holder = folder.substr(0, folder.size() - 1);
        !holder.empty() && ArchiveStore::isArchive(holder))
        return {ArchiveStore::shared(holder), std::string(name)};
    if (name.empty())
        throw Error::inFile(path, "There is no such folder.");
    if (ArchiveStore::isArchive(path))
        return {ArchiveStore::shared(path), {}};
    return {std::make_shared<FolderStore>(folder), std::string(name)};
}

} // namespace setpiece
