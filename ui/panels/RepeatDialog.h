#pragma once

class QWidget;

namespace setpiece {

class Session;

/// Repeats the selection along a line, circle, grid or path, with a live preview. The camera can
/// be moved meanwhile; a command cancels it.
void showRepeatDialog(QWidget& parent, Session& session);

} // namespace setpiece
