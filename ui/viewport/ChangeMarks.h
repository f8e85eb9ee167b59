#pragma once

#include "ui/Session.h"
#include "ui/viewport/LineBatch.h"

class QPainter;

namespace setpiece {

/// The ghosts of the session's comparison: where objects were, and a line to where they are.
class Ghosts {
public:
    Ghosts(RenderWindow& window, const Session& session);

    void invalidate() { m_isStale = true; }
    void prepareFrame();

private:
    const Session& m_session;
    LineBatch m_lines;
    bool m_isStale = true;
};

/// A ring around each object that differs, and each ghost, that is as large at any distance.
void paintChangeMarks(QPainter& painter, const Session& session, const Camera& camera);

} // namespace setpiece
