#pragma once

#include "core/edit/Transaction.h"

namespace setpiece {

/// What a step that has just been applied did to objects.
struct Tally {
    enum class Fate { Changed, Added, Removed };
    struct Entry {
        ObjectId object;
        Fate fate;
        /// The one that it was in before; for a new object, the one that it is in.
        LayerId layer;
    };

    Tally(const Level& level, const Step& step);

    /// "3 objects changed, 1 added".
    [[nodiscard]] std::string summary() const;

    LargeVector<Entry> entries;
};

} // namespace setpiece
