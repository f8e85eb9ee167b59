#pragma once

#include "core/model/Level.h"

namespace setpiece {

class GameFormat;
struct Numbering;

/// What an id is worth for finding its object in another version of the level.
enum class IdWorth : std::uint8_t {
    /// There is none, or it is repeated in its layer, or reading made it up.
    None,
    /// Two people may each give it to a new object, and a conversion gives new ones.
    Number,
    Unique
};

/// A number is the first group of its id.
inline std::uint64_t numberOf(const Uuid& id) {
    return id.high >> 32U;
}

/// The game formats that the ids of some levels come from, also by way of a conversion to HSON.
class IdOrigins {
public:
    IdOrigins(std::initializer_list<const Level*> levels);

    [[nodiscard]] bool isMadeUp(const Uuid& id) const;
    /// Null if the id stands for no number. Of several formats, that with the fewest numbers.
    [[nodiscard]] const Numbering* numberingOf(const Uuid& id) const;
    /// By ObjectId.
    [[nodiscard]] std::vector<IdWorth> worthsIn(const Level& level) const;

private:
    [[nodiscard]] Uuid stored(Uuid id) const;

    std::vector<const GameFormat*> m_formats;
};

} // namespace setpiece
