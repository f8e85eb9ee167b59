#include "core/storage/FolderStore.h"

#include "core/text/Encoding.h"
#include "core/text/SystemError.h"

#include <QFile>

#include <algorithm>
#include <filesystem>

namespace setpiece {
namespace {

/// Beside itself under another name where the drive has no trash, since it may be the only copy.
void discard(const std::string& path) {
    const QString file = QString::fromStdString(path);
    if (!QFile::exists(file) || QFile::moveToTrash(file))
        return;
    QString aside = file + ".deleted";
    for (int number = 2; QFile::exists(aside); ++number)
        aside = file + ".deleted" + QString::number(number);
    if (QFile old(file); !old.rename(aside))
        throw Error::inFile(path, cannot("remove the file", old.errorString()));
}

} // namespace

std::string FolderStore::identityOf(std::string_view member) const {
    return canonicalPath(path().empty() && member.empty() ? "." : pathOf(member));
}

std::string FolderStore::containerOf(std::string_view member) const {
    return pathOf(member);
}

std::vector<std::string> FolderStore::filesOf(std::string_view member) const {
    return {pathOf(member)};
}

// Not QDir, which passes over dangling links and names that it cannot decode.
std::vector<Store::Member> FolderStore::list() const {
    namespace fs = std::filesystem;
    const std::string folder = path().empty() ? "." : path();
    std::vector<Member> members;
    std::error_code failure;
    for (fs::directory_iterator entry(std::u8string(folder.begin(), folder.end()), failure);
         !failure && entry != fs::directory_iterator(); entry.increment(failure)) {
#ifdef Q_OS_WIN
        const std::string name =
            QString::fromStdWString(entry->path().filename().native()).toStdString();
#else
        const std::string name = entry->path().filename().native();
#endif
        std::error_code unreachable;
        const fs::file_status status = entry->status(unreachable);
        if (name.starts_with('.') || fs::is_directory(status))
            continue;
        if (validUtf8Length(name) != name.size())
            members.push_back({QString::fromStdString(name).toStdString(),
                               "The file's name is not UTF-8. Rename the file."});
        else if (unreachable)
            members.push_back({name, "This is a link to a file that is not there."});
        else
            members.push_back({name, fs::is_regular_file(status) ? "" : "This is not a file."});
    }
    if (failure)
        throw Error::inFile(folder, "Cannot read the folder.");
    std::ranges::sort(members, {}, &Member::name);
    return members;
}

SharedText FolderStore::read(std::string_view member) const {
    return readFile(pathOf(member));
}

FileStamp FolderStore::stamp(std::string_view member) const {
    return FileStamp::of(pathOf(member));
}

void FolderStore::commit(std::span<const Write> writes) {
    for (const Write& write : writes) {
        if (write.pieces)
            replaceFile(pathOf(write.member), *write.pieces);
        else
            discard(pathOf(write.member));
    }
}

} // namespace setpiece
