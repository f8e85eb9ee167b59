#pragma once

#include "app/hson/Input.h"
#include "core/document/Exporting.h"

// The three forms of `hson convert`, and what they share.
namespace setpiece::cli {

Status convertFile(const Call& call);
Status convertFolder(const Call& call);
Status convertIntoArchive(const Call& call);

/// The files of a folder or an archive that are to become files with that extension in the folder
/// `to`, or in an archive if that is empty. Tells of those that are passed over.
LayerPlaces sourcesIn(const Place& from, const std::string& extension, const std::string& to,
                      Status& status);

/// What `--to` names, with its dot. Throws a UsageError.
std::string extensionOption(const Call& call);
Export exportFor(const Call& call, const Document& document, const Preferences& preferences,
                 std::string_view target);
/// A game file that stays in its format is copied, once it has been read.
bool isCopied(const Layer& layer, std::string_view target);
bool isSameFile(const std::string& a, const std::string& b);
/// What was odd about the layer's game file, if it has one, and what writing it met with.
void tellNotices(const Document& document, LayerId layer, const Exported& result, Status& status);

} // namespace setpiece::cli
