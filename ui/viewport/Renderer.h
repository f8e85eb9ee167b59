#pragma once

#include "ui/viewport/ChangeMarks.h"
#include "ui/viewport/Grid.h"
#include "ui/viewport/GuideBatches.h"
#include "ui/viewport/ObjectBatches.h"
#include "ui/viewport/OverlayBatch.h"
#include "ui/viewport/TerrainBatches.h"

namespace setpiece {

class Viewport;

/// Keeps the batches in step with the session. It must go before its window does.
class Renderer : public QObject {
public:
    Renderer(RenderWindow& window, const Session& session, const Viewport& viewport);

private:
    void rebuild();
    void prepareFrame();
    void prepareBackdrop();

    RenderWindow& m_window;
    const Session& m_session;
    const Viewport& m_viewport;
    Grid m_grid;
    TerrainBatches m_terrain;
    TerrainBatches m_collision;
    ObjectBatches m_objects;
    GuideBatches m_guides;
    Ghosts m_ghosts;
    OverlayBatch m_overlay;
};

} // namespace setpiece
