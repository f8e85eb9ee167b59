#pragma once

#include "ui/viewport/Ground.h"
#include "ui/viewport/GuideBatches.h"
#include "ui/viewport/ObjectBatches.h"
#include "ui/viewport/OverlayBatch.h"

namespace setpiece {

class Viewport;

/// Keeps the batches in step with the session. It must go before its window does.
class Renderer : public QObject {
public:
    Renderer(RenderWindow& window, const Session& session, const Viewport& viewport);

private:
    void rebuild();
    void prepareFrame();

    RenderWindow& m_window;
    const Session& m_session;
    const Viewport& m_viewport;
    Ground m_ground;
    ObjectBatches m_objects;
    GuideBatches m_guides;
    OverlayBatch m_overlay;
};

} // namespace setpiece
