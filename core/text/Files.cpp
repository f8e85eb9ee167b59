#include "core/text/Files.h"

#include "core/text/Encoding.h"
#include "core/text/Error.h"
#include "core/text/Memory.h"
#include "core/text/Parallel.h"
#include "core/text/Parser.h"
#include "core/text/SystemError.h"

#include <QDateTime>
#include <QDir>
#include <QSaveFile>

#include <cerrno>
#include <chrono>
#include <thread>

#ifdef Q_OS_WIN
#include <io.h>
#include <qt_windows.h>
#else
#include <unistd.h>
#endif

namespace setpiece {
namespace {

QString native(const std::string& path) {
    return QString::fromStdString(path);
}

void checkSize(const std::string& path, std::int64_t size) {
    if (size > maxFileSize)
        throw Error::inFile(path, "The file is larger than the limit of 1 GiB.");
}

Error readFailure(const std::string& path, const QFile& file) {
    return Error::inFile(path, cannot("read the file", file.errorString()));
}

SharedText readStream(const std::string& path, QFile& file) {
    std::string bytes;
    for (QByteArray block; !(block = file.read(1 << 20)).isEmpty();) {
        bytes.append(block.constData(), static_cast<std::size_t>(block.size()));
        checkSize(path, static_cast<std::int64_t>(bytes.size()));
    }
    if (file.error() != QFile::NoError)
        throw readFailure(path, file);
    return SharedText::of(std::move(bytes));
}

/// Not through QFile, which on Windows may take a pipe for a file and fail to seek in it.
SharedText readStandardInput() {
    std::string bytes;
    std::string block(std::size_t{1} << 16U, '\0');
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stdin)) {
        bytes.append(block, 0, count);
        checkSize("-", static_cast<std::int64_t>(bytes.size()));
    }
    if (std::ferror(stdin) != 0)
        throw Error::inFile(
            "-", concat("Cannot read the file: ", std::generic_category().message(errno), '.'));
    return SharedText::of(std::move(bytes));
}

bool writeAll(QFileDevice& file, std::span<const std::string_view> pieces) {
    return std::ranges::all_of(pieces, [&](std::string_view piece) {
        const auto size = static_cast<qint64>(piece.size());
        return size == 0 || file.write(piece.data(), size) == size;
    });
}

/// Why the bytes did not reach the disk; empty if they did. QSaveFile asks for this too, but
/// ignores the answer, and a network drive gives it only now.
std::string syncFailure(const QFileDevice& file) {
#ifdef Q_OS_WIN
    const bool isSynced = file.handle() < 0 || _commit(file.handle()) == 0;
#else
    // Some file systems cannot sync at all.
    const bool isSynced = fsync(file.handle()) == 0 || errno == EINVAL || errno == ENOTSUP;
#endif
    return isSynced ? std::string() : std::generic_category().message(errno);
}

} // namespace

SharedText readFile(const std::string& path) {
    if (isFolder(path))
        throw Error::inFile(path, "This is a folder, and a file is needed here.");
    if (path == "-")
        return readStandardInput();
    QFile file(native(path));
    if (!file.open(QFile::ReadOnly))
        throw readFailure(path, file);
    if (file.isSequential())
        return readStream(path, file);
    checkSize(path, file.size());

    const auto size = static_cast<std::size_t>(file.size());
    const std::shared_ptr<void> memory = allocateLarge(size + 1);
    char* bytes = static_cast<char*>(memory.get());
    // Most of a large read is the system mapping fresh pages, which cores can share.
    inParallel(size, std::size_t{8} << 20U, [&](std::size_t begin, std::size_t end) {
        QFile slice(native(path));
        const auto length = static_cast<qint64>(end - begin);
        if (!slice.open(QFile::ReadOnly | QFile::Unbuffered) ||
            !slice.seek(static_cast<qint64>(begin)))
            throw readFailure(path, slice);
        if (slice.read(bytes + begin, length) != length ||
            slice.size() != static_cast<qint64>(size))
            throw Error::inFile(path, "The file changed while it was being read. Try again.");
    });
    return {memory, {bytes, size}};
}

SyntaxTree parseFile(const std::string& path) {
    return blamingFile(path, [&] { return parse(decodeText(readFile(path)).text); });
}

void replaceFile(const std::string& path, std::span<const std::string_view> pieces) {
    const auto failure = [&](const QFileDevice& file) {
        return Error::inFile(path, cannot("write the file", file.errorString()));
    };
    // Renaming over a pipe or a device would put a plain file in its place.
    if (const QFileInfo info(native(path));
        path == "-" || (info.exists() && !info.isFile() && !info.isDir())) {
        QFile output(native(path));
        const bool open =
            path == "-" ? output.open(stdout, QFile::WriteOnly) : output.open(QFile::WriteOnly);
        if (!open || !writeAll(output, pieces) || !output.flush())
            throw failure(output);
        return;
    }
    // On Windows, a scanner or a sync client that holds the file keeps it from being replaced.
    for (std::chrono::milliseconds pause(25);; pause *= 2) {
        QSaveFile file(native(path));
        // The flush is ours because commit() ignores a failure to write the last buffer.
        if (!file.open(QFile::WriteOnly) || !writeAll(file, pieces) || !file.flush())
            throw failure(file);
        if (const std::string cause = syncFailure(file); !cause.empty())
            throw Error::inFile(path, cannot("write the file", QString::fromLocal8Bit(cause)));
        if (file.commit())
            return;
        if (pause > std::chrono::seconds(1))
            throw failure(file);
        std::this_thread::sleep_for(pause);
    }
}

void replaceFile(const std::string& path, std::string_view bytes) {
    replaceFile(path, std::span(&bytes, 1));
}

FileStamp FileStamp::of(const std::string& path) {
    const QFileInfo info(native(path));
    if (!info.exists())
        return {};
    return {info.size(), info.lastModified().toMSecsSinceEpoch(),
            info.metadataChangeTime().toMSecsSinceEpoch()};
}

bool hasExtension(std::string_view path, std::string_view extension) {
    return path.size() >= extension.size() &&
           qstrnicmp(path.data() + path.size() - extension.size(), extension.data(),
                     extension.size()) == 0;
}

std::string_view fileNameOf(std::string_view path) {
    return path.substr(path.find_last_of(QDir::separator() == u'/' ? "/" : "/\\") + 1);
}

bool isFolder(const std::string& path) {
    return path != "-" && QFileInfo(native(path)).isDir();
}

std::vector<std::string> filesIn(const std::string& folder) {
    const QDir directory(native(folder));
    if (!directory.isReadable())
        throw Error::inFile(folder, "Cannot read the folder.");
    std::vector<std::string> paths;
    for (const QString& name : directory.entryList(QDir::Files, QDir::Name))
        paths.push_back(directory.filePath(name).toStdString());
    return paths;
}

std::string canonicalPath(const std::string& path) {
    const QFileInfo info(native(path));
    if (!info.exists()) {
        // A file that is yet to be written is known by its folder.
        const QString folder = info.absolutePath();
        if (info.fileName().isEmpty() || folder == info.absoluteFilePath())
            return info.absoluteFilePath().toStdString();
        return QDir(native(canonicalPath(folder.toStdString())))
            .filePath(info.fileName())
            .toStdString();
    }
#ifdef Q_OS_WIN
    // Qt neither resolves junctions nor finds the letter case that is on the disk.
    QString full = QDir::toNativeSeparators(info.absoluteFilePath());
    full = full.startsWith("\\\\") ? "\\\\?\\UNC" + full.mid(1) : "\\\\?\\" + full;
    const HANDLE handle = CreateFileW(full.toStdWString().c_str(), 0,
                                      FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                      nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    if (handle != INVALID_HANDLE_VALUE) {
        std::wstring found(32768, L'\0');
        found.resize(GetFinalPathNameByHandleW(handle, found.data(), 32768, 0));
        CloseHandle(handle);
        const QString real = QString::fromStdWString(found).mid(4);
        if (!real.isEmpty())
            return QDir::fromNativeSeparators(real.startsWith("UNC\\") ? '\\' + real.mid(3) : real)
                .toStdString();
    }
#endif
    return info.canonicalFilePath().toStdString();
}

} // namespace setpiece
