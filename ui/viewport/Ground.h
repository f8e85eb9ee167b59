#pragma once

#include "ui/Session.h"
#include "ui/viewport/Batch.h"
#include "ui/viewport/DisplayOptions.h"

namespace setpiece {

/// The grid, whose spacing follows the zoom, and the terrain.
class Ground {
public:
    explicit Ground(RenderWindow& window);
    void prepareFrame(const Camera& camera, const Backdrop& backdrop,
                      const DisplayOptions& display);

private:
    RenderWindow& m_window;
    Batch m_grid;
    std::shared_ptr<const Terrain> m_terrain;
    std::unique_ptr<Batch> m_terrainBatch;
};

} // namespace setpiece
