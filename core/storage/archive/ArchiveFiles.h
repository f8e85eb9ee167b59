#pragma once

#include "core/storage/archive/Archive.h"
#include "core/text/Files.h"

#include <map>
#include <set>

namespace setpiece {

/// The files of one archive on disk, which are replaced all or none.
///
/// Each new file is first written beside the old one as NAME.setpiece-new, and then renamed over
/// it. With more than one, a journal lists their old and new checksums meanwhile. If a journal is
/// found and a rename has happened, the files that still wait are read in place of the old ones,
/// and the next save renames them.
class ArchiveFiles {
public:
    explicit ArchiveFiles(std::string container);

    /// Remembers what it gave. Finds the file in any letter case.
    FileSource source();
    /// Those that were asked for and are there, by the path that they were asked for with.
    [[nodiscard]] const std::map<std::string, SharedText>& contents() const { return m_contents; }
    [[nodiscard]] std::vector<std::string> paths() const;
    /// Nothing has changed, come or gone since it was asked for.
    [[nodiscard]] bool isCurrent() const;

    /// `check` is given the files as they will be, read back from the disk, and throws to keep the
    /// old ones. Returns false, with nothing changed, if another program has been quicker.
    [[nodiscard]] bool replace(std::vector<NewFile> files,
                               const std::function<void(const FileSource&)>& check);

private:
    std::optional<SharedText> read(const std::string& path);
    void readJournal();
    void finishEarlierSave();

    std::string m_container;
    std::string m_journal;
    std::map<std::string, FileStamp> m_stamps;
    std::map<std::string, SharedText> m_contents;
    std::set<std::string> m_waiting;
};

} // namespace setpiece
