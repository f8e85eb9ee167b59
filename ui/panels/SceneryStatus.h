#pragma once

class QWidget;

namespace setpiece {

class SceneryLoader;

/// For the status bar: progress and Cancel while scenery loads, and then a button that lists all
/// that was missing or damaged. It is hidden while there is nothing to say.
QWidget* makeSceneryStatus(SceneryLoader& loader);

} // namespace setpiece
