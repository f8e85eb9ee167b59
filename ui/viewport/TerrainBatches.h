#pragma once

#include "core/space/Terrain.h"
#include "ui/viewport/Surfaces.h"

namespace setpiece {

/// A stage's terrain, or its collision. It goes to the graphics card a little in each frame, so
/// that the window never stalls.
class TerrainBatches {
public:
    /// Without `hasRoles`, skies and seas are drawn like any other piece.
    TerrainBatches(RenderWindow& window, bool hasRoles) : m_window(window), m_hasRoles(hasRoles) {}
    /// Nothing is uploaded while `hidden` is null, which hides all of it.
    void prepareFrame(const std::shared_ptr<const Terrain>& terrain,
                      const std::vector<bool>* hidden, const Camera& camera);

private:
    struct Uploaded {
        const Draw* draw;
        std::unique_ptr<Batch> batch;
        bool isSky;
    };
    void restart(const std::shared_ptr<const Terrain>& terrain);
    void uploadSome();
    void hide(const Uploaded& uploaded, const std::vector<bool>& before);
    void chooseInstances(const Uploaded& uploaded, const Projector& project);

    RenderWindow& m_window;
    bool m_hasRoles;
    std::shared_ptr<const Terrain> m_terrain;
    std::vector<Draw> m_draws;
    std::size_t m_nextDraw = 0;
    /// By piece.
    std::vector<Box> m_bounds;
    std::vector<bool> m_hidden;
    std::optional<Textures> m_textures;
    std::vector<Uploaded> m_uploaded;
    std::optional<Camera> m_chosenFor;
};

} // namespace setpiece
