#pragma once

class QWidget;

namespace setpiece {

class Comparer;
class Session;
class Viewport;

/// Lists what the session's comparison found, removed objects included, and takes it back.
QWidget* makeChangesPanel(Session& session, Comparer& comparer, Viewport& viewport);

} // namespace setpiece
