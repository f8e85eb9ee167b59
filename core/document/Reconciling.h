#pragma once

#include "core/edit/Transaction.h"
#include "core/formats/GameFormat.h"

// Bringing together two accounts of one game layer.
namespace setpiece {

/// The game's file as it is, and the companion's excluded objects that it lacks.
LayerFile withExcludedOf(const LayerFile& game, const LayerFile& companion);
/// The companion with the changes that the game's file has had since, as after a merge in git.
/// Empty unless that keeps its excluded objects, and would be saved with just the values of `game`.
struct CaughtUp {
    LayerFile content;
    /// Otherwise the two differed in their bytes alone.
    bool hadOtherValues;
};
std::optional<CaughtUp> withChangesOf(const LayerFile& companion, const LayerFile& game,
                                      const std::shared_ptr<const Medium>& medium);
/// The companion's objects, with their parameters as the game's file gives them now. For when they
/// were named by another template than that of `options`.
LayerFile withParametersOf(const LayerFile& companion, const LayerFile& game,
                           const GameFormat& format, const FormatOptions& options);
/// Gives the layer's objects the parameters that their bytes have under other options. Those that
/// cannot be written under the old ones stay as they are.
void reinterpret(Transaction& edit, LayerId layer, const GameFormat& format,
                 const FormatOptions& from, const FormatOptions& to);

} // namespace setpiece
