#pragma once

#include "core/document/Document.h"

// What a save is to write, and what must be asked first.
namespace setpiece {

struct SaveTarget {
    LayerId layer;
    /// Without a store while the user has yet to choose. For a deleted layer, what to remove. Its
    /// extension, if that is of another format, converts the layer.
    Place place;
    /// The file that is there, as it was when the user agreed to lose it.
    std::optional<FileStamp> agreed;
    /// The layer's old file goes, as it does when the layer has been renamed.
    bool leavesNothing = false;
    /// For a conversion to a game format.
    FormatOptions options;
};

/// Every layer that is modified, renamed, deleted or has no file yet, and those game layers whose
/// bytes may follow from them. A new layer goes beside the others.
std::vector<SaveTarget> pendingSaves(const Document& document);

enum class Obstacle {
    None,
    NoPlace,
    /// Another layer is saved there, and will stay there.
    OtherLayer,
    /// Another program has changed the layer's own file.
    ChangedOnDisk,
    /// There is a file of that name already.
    OtherFile
};
/// `all` are saved together, and so may make room for each other.
Obstacle obstacleTo(const Document& document, const SaveTarget& target,
                    std::span<const SaveTarget> all);

/// How a folder that is open as the level would open after one layer is saved under another name.
struct Reopening {
    /// The old file would open too, or in place of the new one.
    bool bringsOldFile = false;
    /// The layers that would not open, since a folder's HSON files open in place of its game files.
    std::vector<std::string> leftOut;

    static Reopening after(const Document& document, const SaveTarget& target);
};

} // namespace setpiece
