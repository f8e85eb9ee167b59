#pragma once

#include "core/model/LayerFile.h"
#include "core/text/Memory.h"

namespace setpiece {

/// Names an object for as long as its level is open, through edits, moves, deletion and undo.
using ObjectId = std::uint32_t;
using LayerId = std::uint32_t;
using Objects = std::vector<ObjectId>;
constexpr ObjectId noObject = 0xFFFFFFFF;
constexpr LayerId noLayer = 0xFFFFFFFF;

/// A layer that is not open has no objects. Saving leaves the file of a closed one alone, and
/// removes that of a deleted one.
enum class Presence : std::uint8_t { Open, Closed, Deleted };

/// Every edit of a level. Applying one cannot fail, and gives its inverse.
struct Change {
    struct Replacement {
        ObjectId object;
        RecordPtr record;
    };
    struct Insertion {
        ObjectId object;
        LayerId layer;
        /// An object that stays where it is in this change, or `noObject` for the end.
        ObjectId before;
        RecordPtr record;
    };
    struct LayerState {
        LayerId layer;
        FramePtr frame;
        Presence presence = Presence::Open;
        /// 0 for a state that the layer has never been in.
        std::uint64_t revision = 0;
        /// Empty unless the layer is renamed.
        std::string name;
    };

    /// Applied in this order. An object that is removed and inserted moves.
    Objects removals;
    LargeVector<Insertion> insertions;
    LargeVector<Replacement> replacements;
    std::vector<LayerState> layers;

    [[nodiscard]] bool isEmpty() const {
        return removals.empty() && insertions.empty() && replacements.empty() && layers.empty();
    }
};

/// What a change did, so that views update nothing else.
struct Report {
    /// Objects whose text, inherited values, place in the world or links may differ, and those
    /// that were removed.
    Objects objects;
    /// Layers whose frame changed, or whose syntax may be of another dialect now.
    std::vector<LayerId> layers;
    /// Objects or layers came, went or changed parent.
    bool structural = false;
    bool madeCycle = false;

    void merge(const Report& other);
    [[nodiscard]] bool isEmpty() const { return objects.empty() && layers.empty() && !structural; }
};

} // namespace setpiece
