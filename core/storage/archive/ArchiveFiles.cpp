#include "core/storage/archive/ArchiveFiles.h"

#include "core/binary/Compression.h"
#include "core/text/Error.h"
#include "core/text/SystemError.h"

#include <QFileInfo>
#include <QScopeGuard>
#include <QThread>

#include <filesystem>

namespace setpiece {
namespace {

constexpr std::string_view journalHeading = "Setpiece save 1\n";

std::string beside(const std::string& path, std::string_view name) {
    return pathUnder(path.substr(0, path.size() - fileNameOf(path).size()), name);
}

std::string onDisk(const std::string& path) {
    return beside(path, fileNameOf(path));
}

/// Beside the target of a link, so that the link stays.
std::string stagedFor(const std::string& path) {
    return canonicalPath(path) + ".setpiece-new";
}

std::uint32_t checksumAt(const std::string& path) {
    return FileStamp::of(path).exists() ? checksumOf(readFile(path).view) : 0;
}

void stage(const std::string& path, std::string_view bytes) {
    const QFileInfo old(QString::fromStdString(path));
    if (old.exists() && !old.isWritable())
        throw Error::inFile(path, "Cannot write the file: it is read-only.");
    try {
        replaceFile(stagedFor(path), bytes);
    } catch (Error& error) {
        error.file = path;
        throw;
    }
    if (old.exists())
        QFile::setPermissions(QString::fromStdString(stagedFor(path)), old.permissions());
}

void unstage(const std::string& path) {
    QFile::remove(QString::fromStdString(stagedFor(path)));
}

void moveIntoPlace(const std::string& path) {
    const auto native = [](const std::string& text) {
        return std::filesystem::path(std::u8string(text.begin(), text.end()));
    };
    std::error_code failure;
    // On Windows a virus scanner may hold either file for a moment.
    for (unsigned long pause = 10; pause < 1000; pause *= 2) {
        std::filesystem::rename(native(stagedFor(path)), native(canonicalPath(path)), failure);
        if (!failure)
            return;
        QThread::msleep(pause);
    }
    throw Error::inFile(path,
                        cannot("replace the file", QString::fromLocal8Bit(failure.message())) +
                            " If the game has it open, close the game.");
}

} // namespace

ArchiveFiles::ArchiveFiles(std::string container)
    : m_container(std::move(container)), m_journal(m_container + ".setpiece-saving") {
    if ((m_stamps[m_journal] = FileStamp::of(m_journal)).exists())
        readJournal();
}

void ArchiveFiles::readJournal() {
    const QString text = QString::fromStdString(std::string(readFile(m_journal).view));
    if (!text.startsWith(QLatin1String(journalHeading.data())))
        return;
    bool hasBegun = false;
    for (const QString& line : text.split('\n', Qt::SkipEmptyParts).mid(1, 1024)) {
        const std::string name = line.section(' ', 2).toStdString();
        if (!faultOfName(name).empty())
            continue;
        const std::string path = beside(m_container, name);
        const std::uint32_t now = checksumAt(path);
        const std::uint32_t after = line.section(' ', 1, 1).toUInt();
        if (now == after)
            hasBegun = true;
        else if (now == line.section(' ', 0, 0).toUInt() && checksumAt(stagedFor(path)) == after)
            m_waiting.insert(path);
    }
    if (!hasBegun)
        m_waiting.clear();
}

std::optional<SharedText> ArchiveFiles::read(const std::string& path) {
    if (const auto known = m_contents.find(path); known != m_contents.end())
        return known->second;
    const std::string file = onDisk(path);
    const bool exists = (m_stamps[file] = FileStamp::of(file)).exists();
    if (!exists && !m_waiting.contains(file))
        return std::nullopt;
    if (exists && !QFileInfo(QString::fromStdString(file)).isFile())
        throw Error::inFile(file, "This is not a file.");
    return m_contents[path] = readFile(m_waiting.contains(file) ? stagedFor(file) : file);
}

FileSource ArchiveFiles::source() {
    return [this](const std::string& path) { return read(path); };
}

std::vector<std::string> ArchiveFiles::paths() const {
    std::vector<std::string> paths;
    for (const auto& [path, stamp] : m_stamps) {
        if (stamp.exists() && path != m_journal)
            paths.push_back(path);
    }
    return paths;
}

bool ArchiveFiles::isCurrent() const {
    return std::ranges::all_of(
        m_stamps, [](const auto& file) { return FileStamp::of(file.first) == file.second; });
}

void ArchiveFiles::finishEarlierSave() {
    for (auto& [path, stamp] : m_stamps) {
        if (m_waiting.erase(path) > 0) {
            moveIntoPlace(path);
            stamp = FileStamp::of(path);
        }
        unstage(path);
    }
    QFile::remove(QString::fromStdString(m_journal));
    m_stamps.erase(m_journal);
}

bool ArchiveFiles::replace(std::vector<NewFile> files,
                           const std::function<void(const FileSource&)>& check) {
    std::erase_if(files, [&](const NewFile& file) {
        const std::optional<SharedText> old = read(file.path);
        return old && old->view == file.bytes;
    });
    if (!isCurrent())
        return false;
    finishEarlierSave();
    if (files.empty())
        return true;

    auto cleanUp = qScopeGuard([&] {
        QFile::remove(QString::fromStdString(m_journal));
        for (const NewFile& file : files)
            unstage(onDisk(file.path));
    });
    std::map<std::string, SharedText> staged;
    std::string journal(journalHeading);
    for (const NewFile& file : files) {
        const std::string path = onDisk(file.path);
        stage(path, file.bytes);
        staged[file.path] = readFile(stagedFor(path));
        if (const std::optional<SharedText> old = read(file.path); files.size() > 1)
            journal += concat(old ? checksumOf(old->view) : 0, ' ', checksumOf(file.bytes), ' ',
                              fileNameOf(path), '\n');
    }
    check(
        [&](const std::string& path) { return staged.contains(path) ? staged[path] : read(path); });
    if (files.size() > 1)
        replaceFile(m_journal, journal);
    if (!isCurrent())
        return false;
    for (const NewFile& file : files) {
        moveIntoPlace(onDisk(file.path));
        // From the first rename on, the journal and what still waits are a part of the archive.
        cleanUp.dismiss();
    }
    QFile::remove(QString::fromStdString(m_journal));
    return true;
}

} // namespace setpiece
