#pragma once

class QWidget;

namespace setpiece {

class Session;
class Viewport;

/// The grid, under a line that says what it shows, and a filter.
QWidget* makePropertyPanel(Session& session, Viewport& viewport);

} // namespace setpiece
