#pragma once

#include "ui/files/CurrentLevel.h"

namespace setpiece {

/// Writes layers to their files. Each function returns whether all that it set out to save is
/// saved.
class Saver {
public:
    Saver(Session& session, QWidget& window, const CurrentLevel& current);

    /// Every layer that is modified or has no file yet.
    bool saveAll();
    bool saveAs(LayerId layer);
    /// Offers to save modified layers. False if the user wants to stay with the level.
    bool confirmLeaving();

private:
    struct Target {
        LayerId layer;
        std::string path;
        /// The file as it was when the user agreed to write over it.
        FileStamp agreedStamp;
    };
    using Targets = std::vector<Target>;

    bool save(const std::vector<LayerId>& layers);
    /// These three append to `targets`, and return false if the user cancels.
    bool keepFile(LayerId layer, Targets& targets);
    bool chooseFile(LayerId layer, Targets& targets);
    bool choosePlaces(const std::vector<LayerId>& layers, Targets& targets);
    bool write(const Targets& targets);

    Session& m_session;
    QWidget& m_window;
    const CurrentLevel& m_current;
};

} // namespace setpiece
