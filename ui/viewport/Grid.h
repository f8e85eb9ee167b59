#pragma once

#include "ui/viewport/Batch.h"

namespace setpiece {

/// Its spacing follows the zoom.
class Grid {
public:
    explicit Grid(RenderWindow& window);
    void prepareFrame(const Camera& camera, bool isShown);

private:
    RenderWindow& m_window;
    Batch m_grid;
};

} // namespace setpiece
