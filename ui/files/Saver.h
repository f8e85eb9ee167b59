#pragma once

#include "core/document/Saving.h"
#include "ui/files/CurrentLevel.h"

#include <QTimer>

namespace setpiece {

/// Asks what a save needs to know, saves while the window stays usable, and reports how it went.
class Saver : public QObject {
    Q_OBJECT
public:
    Saver(Session& session, QWidget& window, const CurrentLevel& current);
    ~Saver() override;

    /// Every layer that is modified or has no file yet. These two return false if the user gives
    /// up.
    bool saveAll();
    bool saveAs(LayerId layer);
    [[nodiscard]] bool isSaving() const { return m_underWay != nullptr; }
    /// Waits for a save that is under way, and returns whether all of it is saved.
    bool finish();
    /// Offers to save modified layers. False if the user wants to stay with the level.
    bool confirmLeaving();

signals:
    void saved(const setpiece::SaveReport& report);

private:
    using Targets = std::vector<SaveTarget>;
    struct UnderWay;

    // These return false if the user cancels.
    bool clearObstacles(Targets& targets);
    bool confirmOverwriting(SaveTarget& target);
    bool choosePlaces(const std::vector<SaveTarget*>& targets);
    bool chooseFile(SaveTarget& target);
    bool confirmReopening(SaveTarget& target);
    bool start(Targets targets);
    bool conclude();
    bool offerAnotherTry(Targets targets, const SaveReport& report);

    Session& m_session;
    QWidget& m_window;
    const CurrentLevel& m_current;
    /// Of the latest save: whether it is of the whole level, and whether edits have followed.
    bool m_savesAll = false;
    bool m_isOvertaken = false;
    /// Runs from the end of the writing until the user is free to hear of it.
    QTimer m_written;
    std::unique_ptr<UnderWay> m_underWay;
};

} // namespace setpiece
