#pragma once

namespace setpiece {

/// What the viewport draws besides the objects.
struct DisplayOptions {
    bool grid = true;
    bool names = true;
    bool paths = true;
    bool volumes = true;
    bool launches = true;
    bool links = true;
    bool ranges = false;
    bool terrain = true;
    /// Objects show through the terrain, and can be clicked there.
    bool seeThrough = false;
};

} // namespace setpiece
