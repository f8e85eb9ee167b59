#pragma once

#include "core/document/SaveTargets.h"
#include "ui/files/CurrentLevel.h"

namespace setpiece {

/// Asks what a save needs to know, and reports how it went. Each function returns whether all that
/// it set out to save is saved.
class Saver {
public:
    Saver(Session& session, QWidget& window, const CurrentLevel& current);

    /// Every layer that is modified or has no file yet.
    bool saveAll();
    bool saveAs(LayerId layer);
    /// Offers to save modified layers. False if the user wants to stay with the level.
    bool confirmLeaving();

private:
    using Targets = std::vector<SaveTarget>;

    // These return false if the user cancels.
    bool clearObstacles(Targets& targets);
    bool confirmOverwriting(SaveTarget& target);
    bool choosePlaces(const std::vector<SaveTarget*>& targets);
    bool chooseFile(SaveTarget& target);
    bool confirmReopening(SaveTarget& target);
    bool save(Targets targets);

    Session& m_session;
    QWidget& m_window;
    const CurrentLevel& m_current;
};

} // namespace setpiece
