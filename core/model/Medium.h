#pragma once

#include "core/model/Change.h"

namespace setpiece {

class Level;

/// The game file that a layer is saved as, as far as edits and checks must know it.
class Medium {
public:
    struct Fault {
        /// Starts at the object.
        ValuePath path;
        std::string cause;
        /// It keeps the layer from being saved. Otherwise it is only odd, and was read so.
        bool isError = true;
    };

    virtual ~Medium() = default;

    /// With its dot, in lower case.
    [[nodiscard]] virtual std::string_view extension() const = 0;
    [[nodiscard]] virtual bool holdsNames() const = 0;
    /// An unused id, of a kind that the file can hold.
    [[nodiscard]] virtual Uuid freshId(const Level& level) const = 0;
    /// Runs on several threads.
    [[nodiscard]] virtual std::vector<Fault> faults(const Level& level, ObjectId id) const = 0;
};

} // namespace setpiece
