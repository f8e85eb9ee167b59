#include "core/document/Archives.h"

#include "core/document/Companion.h"
#include "core/storage/mods/Loading.h"

#include <algorithm>

namespace setpiece {

std::shared_ptr<ArchiveStore> archiveOf(const Place& place) {
    return std::dynamic_pointer_cast<ArchiveStore>(place.store);
}

std::vector<std::shared_ptr<ArchiveStore>> archivesOf(const Document& document) {
    std::vector<std::shared_ptr<ArchiveStore>> archives;
    for (const LayerId layer : document.housedLayers()) {
        const auto archive = archiveOf(document.home(layer).place);
        if (archive && std::ranges::find(archives, archive) == archives.end())
            archives.push_back(archive);
    }
    return archives;
}

std::vector<Error> loadWarnings(const Document& document) {
    std::vector<Error> warnings;
    for (const auto& archive : archivesOf(document)) {
        for (const std::string& warning : loadWarnings(*archive))
            warnings.push_back(Error::inFile(archive->path(), warning));
    }
    return warnings;
}

void continueInCopy(Document& document, const ArchiveStore& archive, const std::string& target) {
    archive.copyTo(target);
    const std::shared_ptr<Store> copy = ArchiveStore::shared(target);
    const std::string from = concat(archive.containerOf({}), Companion::extension);
    const Place to = Place::of(concat(copy->containerOf({}), Companion::extension));
    if (FileStamp::of(from).exists())
        replaceFile(to.path(), readFile(from).view);
    else
        to.store->commit({{{to.member, std::nullopt}}});
    document.rehouse(archive, copy);
}

} // namespace setpiece
