#pragma once

#include "core/text/Node.h"

namespace setpiece {

// Paths are UTF-8. Failures throw an Error that names the file.

constexpr std::int64_t maxFileSize = std::int64_t{1} << 30;

/// `-` is standard input.
SharedText readFile(const std::string& path);
/// Reads, decodes and parses a JSON or Hjson file.
SyntaxTree parseFile(const std::string& path);
/// Writes aside and renames, so the file is either all old or all new. Keeps its permissions and
/// follows symbolic links. `-` is standard output.
void replaceFile(const std::string& path, std::span<const std::string_view> pieces);
void replaceFile(const std::string& path, std::string_view bytes);

/// Changes whenever the file does.
struct FileStamp {
    std::int64_t size = -1;
    std::int64_t modified = 0;
    std::int64_t metadataChanged = 0;

    static FileStamp of(const std::string& path);
    [[nodiscard]] bool exists() const { return size >= 0; }
    bool operator==(const FileStamp&) const = default;
};

/// `extension` includes its dot; case is ignored.
bool hasExtension(std::string_view path, std::string_view extension);
std::string_view fileNameOf(std::string_view path);
/// `-` never is, whatever the working folder holds.
bool isFolder(const std::string& path);
/// The paths of the files directly in `folder`, sorted by name.
std::vector<std::string> filesIn(const std::string& folder);
/// One spelling per file, through links and `..`.
std::string canonicalPath(const std::string& path);

} // namespace setpiece
