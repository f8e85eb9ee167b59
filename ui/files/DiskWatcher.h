#pragma once

#include "core/formats/LevelFiles.h"
#include "ui/Session.h"

#include <QDialog>
#include <QFileSystemWatcher>
#include <QPointer>
#include <QTimer>

namespace setpiece {

/// Brings in what other programs do to the files of the open layers.
class DiskWatcher : public QObject {
public:
    DiskWatcher(Session& session, QWidget& window);

    /// For when the layers are in other files than before.
    void followFiles();

private:
    using Version = std::pair<Layer, LayerFile>;

    bool eventFilter(QObject* watched, QEvent* event) override;
    void watchFiles();
    void check();
    [[nodiscard]] std::vector<LayerId> newlyChangedLayers() const;
    [[nodiscard]] bool hasEdits(LayerId layer) const;
    [[nodiscard]] LayerId layerOf(const Version& version) const;
    void noteDeleted(LayerId layer);
    void takeIn(const std::vector<Version>& versions);
    bool confirmReloading(const std::vector<const Version*>& versions);
    void reload(const std::vector<const Version*>& versions);

    Session& m_session;
    QWidget& m_window;
    QFileSystemWatcher m_watcher;
    /// Lets a program finish writing, and gathers changes to several files into one step.
    QTimer m_quiet;
    /// Versions on disk that the user has heard of, and that were not taken in.
    std::map<LayerId, FileStamp> m_declined;
    /// The revision of layers that are modified only in that their file was deleted.
    std::map<LayerId, std::uint64_t> m_uneditedWhenDeleted;
    QPointer<QDialog> m_unreadableNotice;
};

} // namespace setpiece
