#pragma once

#include <string>

namespace setpiece {

class Level;

/// In a game format's note at the root of a layer, if the game does not measure in metres.
constexpr std::string_view unitsKey = "unitsPerMetre";

/// Which game's measures a level has.
struct Units {
    /// The key of that note. Empty for a level in metres.
    std::string format;
    double perMetre = 1;

    /// What the first open layer that has such a note says.
    static Units of(const Level& level);
    bool operator==(const Units&) const = default;
};

/// "m", "dm", "cm", or else "units".
const char* unitName(double perMetre);

} // namespace setpiece
