#pragma once

#include "ui/Session.h"
#include "ui/viewport/Lines.h"

namespace setpiece {

struct DisplayOptions;

/// The lines that show what objects mean: paths, volumes and launches for all of them, fading
/// with distance; and, on top, outlines, links and ranges for the selection.
class GuideBatches {
public:
    GuideBatches(RenderWindow& window, const Session& session, const DisplayOptions& display);

    void rebuild();
    void followBackdrop();
    void update(const Objects& changed);
    void invalidateSelection() { m_selectionIsStale = true; }
    void prepareFrame(const Camera& camera);

private:
    struct PathLines {
        Lines lines;
        /// Where they are in `m_paths`.
        std::size_t first = 0;
    };
    void uploadPaths();
    void updatePaths(const Objects& objects);
    void collectNearby(const Camera& camera);
    void collectSelected();
    void addSelected(Lines& lines, ObjectId id) const;
    void addLinks(Lines& lines, ObjectId id) const;

    const Session& m_session;
    const DisplayOptions& m_display;
    Batch m_paths;
    Batch m_nearby;
    Batch m_selection;
    std::map<ObjectId, PathLines> m_pathLines;
    /// Volumes and launches are worked out when their object first comes near.
    std::unordered_map<ObjectId, std::pair<Lines, Lines>> m_volumesAndLaunches;
    std::optional<Camera> m_nearbyFor;
    bool m_selectionIsStale = true;
};

} // namespace setpiece
