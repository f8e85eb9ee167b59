#pragma once

class QWidget;

namespace setpiece {

class Session;

/// Shows and chooses the layer that new objects go to.
QWidget* makeActiveLayerBox(Session& session);

} // namespace setpiece
