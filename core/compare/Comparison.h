#pragma once

#include "core/compare/Values.h"

namespace setpiece {

/// Whether a layer that only one version has was added or removed, or is just not among its files.
enum class Extent { WholeLevel, SharedLayers };

struct ObjectChange {
    enum class Fate { Changed, Added, Removed };

    /// `noObject` in the version that lacks it.
    ObjectId before = noObject;
    ObjectId after = noObject;
    bool changesLayer = false;
    /// With inherited and default values standing in, and ids as the later version has them.
    std::vector<ValueChange> values;

    [[nodiscard]] Fate fate() const {
        return before == noObject ? Fate::Added : after == noObject ? Fate::Removed : Fate::Changed;
    }
};

struct LayerChange {
    LayerId before = noLayer;
    LayerId after = noLayer;
    bool isRenamed = false;
    /// Of its root, such as the metadata.
    std::vector<ValueChange> values;
    /// In file order, and then those that were removed.
    std::vector<ObjectChange> objects;

    [[nodiscard]] ObjectChange::Fate fate() const {
        using Fate = ObjectChange::Fate;
        return before == noLayer ? Fate::Added : after == noLayer ? Fate::Removed : Fate::Changed;
    }
};

/// What changed between two versions of a level, in any formats.
class Comparison {
public:
    /// It keeps nothing of `after`, which may go on changing.
    Comparison(std::shared_ptr<const Level> before, const Level& after,
               Extent extent = Extent::WholeLevel);
    Comparison(const Comparison&) = delete;
    Comparison& operator=(const Comparison&) = delete;
    ~Comparison() = default;

    [[nodiscard]] const Level& before() const { return *m_before; }
    /// Only those that differ.
    [[nodiscard]] const std::vector<LayerChange>& layers() const { return m_layers; }
    /// For an object or a layer of the later version. Null if it is as it was.
    [[nodiscard]] const ObjectChange* changeOf(ObjectId after) const {
        return after < m_changes.size() ? m_changes[after] : nullptr;
    }
    [[nodiscard]] const LayerChange* changeOfLayer(LayerId after) const;
    /// What an object or a layer of the earlier version has become.
    [[nodiscard]] ObjectId successorOf(ObjectId before) const { return m_successors[before]; }
    [[nodiscard]] LayerId successorOfLayer(LayerId before) const { return m_layerPairs[before]; }
    [[nodiscard]] bool sharesALayer() const;
    [[nodiscard]] std::size_t count(ObjectChange::Fate fate) const;
    /// What to know in reading the result, in sentences.
    [[nodiscard]] const std::vector<std::string>& notes() const { return m_notes; }

private:
    class Maker;

    std::shared_ptr<const Level> m_before;
    std::vector<LayerChange> m_layers;
    std::vector<const ObjectChange*> m_changes;
    Objects m_successors;
    std::vector<LayerId> m_layerPairs;
    std::vector<std::string> m_notes;
};

} // namespace setpiece
