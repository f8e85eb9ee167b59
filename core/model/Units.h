#pragma once

#include "core/model/Level.h"

namespace setpiece {

/// In a game format's note at the root of a layer, if the game does not measure in metres.
constexpr std::string_view unitsKey = "unitsPerMetre";

/// What the first open layer that has such a note says, and otherwise 1.
double unitsPerMetre(const Level& level);

} // namespace setpiece
