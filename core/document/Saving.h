#pragma once

#include "core/document/SaveTargets.h"

namespace setpiece {

struct SaveReport {
    std::vector<LayerId> saved;
    /// Their files are whole, and their edits are still in the document.
    std::vector<LayerId> failed;
    std::vector<Error> errors;
    /// The companions that hold what a game file could not.
    std::vector<std::string> companions;
};

/// Is given a game file just before it is replaced or removed.
using BeforeReplacing = std::function<void(const Place&, const SharedText& bytes)>;

/// Refuses any target that has an obstacle. A game file whose bytes stay the same is not written.
/// A layer is not saved without an object that has moved to a layer that could not be saved.
SaveReport save(Document& document, std::span<const SaveTarget> targets,
                const BeforeReplacing& beforeReplacing = {});

} // namespace setpiece
