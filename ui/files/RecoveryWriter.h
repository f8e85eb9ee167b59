#pragma once

#include "ui/files/CurrentLevel.h"
#include "ui/files/RecoveryFile.h"

#include <QThreadPool>
#include <QTimer>

namespace setpiece {

/// Keeps a recovery file for as long as the session has unsaved work.
class RecoveryWriter : public QObject {
public:
    RecoveryWriter(Session& session, const CurrentLevel& current);

    /// Carries on with the file that the open level was restored from.
    void adopt(RecoveryFile file);
    /// The user has given up the unsaved work.
    void discard();

private:
    /// All that a recovery file depends on, for one layer.
    using LayerState =
        std::tuple<std::uint64_t, std::uint64_t, bool, std::string, const Medium*, bool>;

    [[nodiscard]] std::vector<LayerState> currentState() const;
    void follow();
    void write();
    void removeFile();
    void reportWrite(const QString& failure);

    Session& m_session;
    const CurrentLevel& m_current;
    RecoveryFile m_file;
    /// What the file holds, or what the user has given up.
    std::vector<LayerState> m_written;
    QTimer m_delay;
    /// One thread, so that writes and removals happen in order. Last, so that it ends first.
    QThreadPool m_thread;
};

} // namespace setpiece
