#include "core/text/Files.h"

#include "core/text/Encoding.h"
#include "core/text/Error.h"
#include "core/text/Memory.h"
#include "core/text/Parallel.h"
#include "core/text/Parser.h"

#include <QDateTime>
#include <QDir>
#include <QSaveFile>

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
    return Error::inFile(path,
                         concat("Cannot read the file: ", file.errorString().toStdString(), '.'));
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

bool writeAll(QFileDevice& file, std::span<const std::string_view> pieces) {
    return std::ranges::all_of(pieces, [&](std::string_view piece) {
        const auto size = static_cast<qint64>(piece.size());
        return size == 0 || file.write(piece.data(), size) == size;
    });
}

} // namespace

SharedText readFile(const std::string& path) {
    if (isFolder(path))
        throw Error::inFile(path, "This is a folder, and a file is needed here.");
    QFile file(native(path));
    if (!(path == "-" ? file.open(stdin, QFile::ReadOnly) : file.open(QFile::ReadOnly)))
        throw readFailure(path, file);
    if (path == "-" || file.isSequential())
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
        return Error::inFile(
            path, concat("Cannot write the file: ", file.errorString().toStdString(), '.'));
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
    QSaveFile file(native(path));
    // The flush is ours because commit() ignores a failure to write the last buffer.
    if (!file.open(QFile::WriteOnly) || !writeAll(file, pieces) || !file.flush() || !file.commit())
        throw failure(file);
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
    return (info.exists() ? info.canonicalFilePath() : info.absoluteFilePath()).toStdString();
}

} // namespace setpiece
