#pragma once

#include "core/model/Level.h"

namespace setpiece {

/// Whether the two are saved in one format. HSON and Hjson are one.
bool haveOneFormat(const Layer& a, const Layer& b);

/// A level as the game files of another would hold it: instances resolved, defaults filled in, and
/// without what they have no place for. That is how two formats are compared on equal terms.
class Projection {
public:
    /// What a game layer's companion holds, where `like` is of another format.
    enum class Extras { Kept, Dropped };
    /// A layer stays as it is if its counterpart in `like` holds as much, or if it cannot be
    /// converted.
    Projection(const Level& level, const Level& like, Extras extras = Extras::Kept);

    [[nodiscard]] const Level& level() const { return m_converted ? *m_converted : m_original; }
    [[nodiscard]] bool isConverted() const { return m_converted.has_value(); }
    [[nodiscard]] ObjectId original(ObjectId id) const {
        return m_converted && id != noObject ? m_objects[id] : id;
    }
    [[nodiscard]] LayerId originalLayer(LayerId layer) const {
        return m_converted && layer != noLayer ? m_layers[layer] : layer;
    }

private:
    bool findOriginals(Level& converted);

    const Level& m_original;
    std::optional<Level> m_converted;
    Objects m_objects;
    std::vector<LayerId> m_layers;
};

/// A layer, without its objects, and their text: what `Level::addLayers` takes.
std::pair<Layer, LayerFile> copyOfLayer(const Level& level, LayerId layer);
/// Its objects are numbered in file order. It shares their text with the original.
Level copyOf(const Level& level);

} // namespace setpiece
