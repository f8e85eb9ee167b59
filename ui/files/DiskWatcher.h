#pragma once

#include "core/document/Reloading.h"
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
    /// As one undo step. With `asks`, a layer that has edits is merged, and not replaced.
    void reload(const std::vector<LayerId>& layers, bool asks);

private:
    using Stamps = std::vector<FileStamp>;

    bool eventFilter(QObject* watched, QEvent* event) override;
    void watchFiles();
    void check();
    [[nodiscard]] std::vector<std::string> filesOf(LayerId layer) const;
    [[nodiscard]] Stamps stampsOf(LayerId layer) const;
    [[nodiscard]] bool hasEdits(LayerId layer) const;
    void noteDeleted(LayerId layer);
    void rememberSavedLayers();
    void mergeWithEdits(std::vector<std::pair<LayerId, ReadLayer>> versions);
    bool confirmReloading(const std::vector<LayerId>& layers, const QString& reason);
    void apply(Reload& reload);

    Session& m_session;
    QWidget& m_window;
    QFileSystemWatcher m_watcher;
    /// Lets a program finish writing, and gathers changes to several files into one step.
    QTimer m_quiet;
    /// Versions on disk that the user has heard of, and that were not taken in.
    std::map<LayerId, std::pair<Stamps, Fingerprint>> m_declined;
    /// The revision of layers that are modified only in that their file was deleted.
    std::map<LayerId, std::uint64_t> m_uneditedWhenDeleted;
    /// What each layer's file held when it was last read or saved: the base of a merge.
    std::map<LayerId, LayerFile> m_saved;
    std::map<LayerId, std::uint64_t> m_savedRevisions;
    /// The files that git had left unmerged when they were last looked at.
    std::vector<std::string> m_unmerged;
    QPointer<QDialog> m_unreadableNotice;
};

} // namespace setpiece
