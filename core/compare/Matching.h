#pragma once

#include "core/compare/Ids.h"

namespace setpiece {

/// For each layer of `from`, the same layer of `to`, or `noLayer`: by name in any format, or else
/// by what it holds. Two levels of one layer each are a pair.
std::vector<LayerId> pairLayers(const Level& from, const Level& to);

/// Which object of one version of a level is which of another.
struct Matching {
    Matching(const Level& before, const Level& after);

    /// Whether so little is matched that the two are hardly versions of one level.
    [[nodiscard]] bool isChance(const Level& before, const Level& after) const;

    struct Half {
        /// Both lead into the other version.
        Objects partners;
        std::vector<LayerId> layers;
        std::vector<IdWorth> worths;
    };
    Half ofBefore;
    Half ofAfter;
};

/// Matches what ids have left unmatched, by name, type and content.
void matchLookAlikes(Matching& matching, const Level& before, const Level& after);

} // namespace setpiece
