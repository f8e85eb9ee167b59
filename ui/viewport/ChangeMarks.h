#pragma once

#include "ui/Session.h"
#include "ui/viewport/Lines.h"

class QPainter;

namespace setpiece {

/// The ghosts of the session's comparison: where objects were, and a line to where they are.
Lines ghostsOf(const Session& session);

/// A ring around each object that differs, and each ghost, that is as large at any distance.
void paintChangeMarks(QPainter& painter, const Session& session, const Camera& camera);

} // namespace setpiece
