#pragma once

#include "app/hson/Command.h"
#include "core/formats/Conversion.h"

// The two forms of `hson convert`, and what they share.
namespace setpiece::cli {

Status convertFile(const Call& call);
Status convertFolder(const Call& call);

bool isKnown(std::string_view path);
/// What `--to` names, with its dot. Throws a UsageError.
std::string extensionOption(const Call& call);
Strictness strictnessOf(const Call& call);
void tellNotices(const Level& level, LayerId layer, const Exported& result, Status& status);

/// A game file that stays in its format: importing and exporting it would round its numbers and
/// lose its comments.
bool isCopied(std::string_view source, std::string_view target);
/// Such a file is read all the same, so that a damaged one is noticed, unless that takes a template
/// and there is none.
bool isCopiedUnread(std::string_view source, std::string_view target, const FormatOptions& options);
bool isSameFile(const std::string& a, const std::string& b);
void copyFile(const std::string& source, const std::string& target);

/// Opens the files, but for those that are copied unread.
const Level& openSources(std::vector<std::string> files, std::string_view target,
                         const FormatOptions& options, Status& status);

} // namespace setpiece::cli
