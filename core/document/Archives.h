#pragma once

#include "core/document/Document.h"
#include "core/storage/ArchiveStore.h"

// What holds only for a level that is inside an archive.
namespace setpiece {

/// Null if the place is in a folder.
std::shared_ptr<ArchiveStore> archiveOf(const Place& place);
/// Those that the document's layers are saved in, each once.
std::vector<std::shared_ptr<ArchiveStore>> archivesOf(const Document& document);
/// Why the game will not load all of the level, each with its archive.
std::vector<Error> loadWarnings(const Document& document);

/// Copies the archive as it is saved, with its companion, and makes the copy the home of its
/// layers.
void continueInCopy(Document& document, const ArchiveStore& archive, const std::string& target);

} // namespace setpiece
