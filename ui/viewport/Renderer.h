#pragma once

#include <QObject>

#include <memory>

namespace setpiece {

class Session;
class Viewport;

/// Keeps the batches of the viewport's window in step with the session. It must go before that
/// window does.
std::unique_ptr<QObject> makeRenderer(const Session& session, const Viewport& viewport);

} // namespace setpiece
