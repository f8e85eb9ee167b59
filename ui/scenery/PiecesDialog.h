#pragma once

class QWidget;

namespace setpiece {

class Session;

/// Lists the pieces of the terrain or the collision, whichever is in view, to hide them by name. It
/// does not wait, and there is only ever one.
void showPiecesDialog(Session& session, QWidget& window);

} // namespace setpiece
