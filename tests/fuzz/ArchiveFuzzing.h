#pragma once

#include "core/storage/archive/ArchiveEdits.h"

#include <map>

namespace setpiece {

/// Reads every member of the archive in `files`. If a layer can then be saved into it, the result
/// must read back: from there on an Error is a finding.
inline void fuzzArchive(const std::string& path, std::map<std::string, SharedText> files) {
    const FileSource source = [&](const std::string& file) {
        return files.contains(file) ? std::optional(files[file]) : std::nullopt;
    };
    std::unique_ptr<Archive> archive;
    std::optional<ArchiveEdits> edits;
    bool isSound = true;
    try {
        archive = readArchive(path, source);
        for (const Archive::Member& member : archive->members()) {
            isSound = isSound && member.fault.empty();
            if (member.fault.empty())
                (void)archive->read(member);
        }
        const Store::Write write{concat("new", archive->layoutExtension()),
                                 std::vector<std::string_view>{"bytes"}};
        edits.emplace(*archive, nullptr, std::span(&write, 1));
        for (NewFile& file : edits->files())
            files[file.path] = SharedText::of(std::move(file.bytes));
    } catch (const Error&) {
        return;
    }
    const std::unique_ptr<Archive> result = readArchive(path, source);
    if (isSound)
        edits->checkResult(*result);
}

} // namespace setpiece
