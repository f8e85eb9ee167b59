#include "core/storage/FolderStore.h"

namespace setpiece {

Place Place::of(const std::string& path) {
    if (isFolder(path))
        return {std::make_shared<FolderStore>(path), {}};
    const std::string_view name = fileNameOf(path);
    if (name.empty())
        throw Error::inFile(path, "There is no such folder.");
    return {std::make_shared<FolderStore>(path.substr(0, path.size() - name.size())),
            std::string(name)};
}

} // namespace setpiece
