#pragma once

#include "core/document/Reloading.h"
#include "core/document/Survey.h"
#include "ui/files/Job.h"
#include "ui/files/Saver.h"

#include <QDialog>
#include <QFileSystemWatcher>
#include <QPointer>
#include <QSet>
#include <QTimer>

namespace setpiece {

/// Brings in what other programs do to the files of the open layers.
class DiskWatcher : public QObject {
public:
    DiskWatcher(Session& session, QWidget& window, const CurrentLevel& current, const Saver& saver);

    /// As one undo step, whatever edits the layers have.
    void reload(const std::vector<LayerId>& layers);
    /// What each layer's file held when it was last read or saved, as far as that is known.
    [[nodiscard]] const LayerFiles& savedLayers() const { return m_saved; }

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void watchFiles();
    [[nodiscard]] bool mustWait() const;
    void startSurvey();
    void endSurvey();
    /// With `asks`, a layer that has edits is merged, and not replaced.
    void bringIn(Survey survey, bool asks);
    [[nodiscard]] bool hasEdits(LayerId layer) const;
    void noteDeleted(LayerId layer);
    void rememberSavedLayers();
    void mergeWithEdits(std::vector<std::pair<LayerId, ReadLayer>> versions);
    bool confirmReloading(const std::vector<LayerId>& layers, const QString& reason);
    void apply(Reload& reload);

    Session& m_session;
    QWidget& m_window;
    const CurrentLevel& m_current;
    const Saver& m_saver;
    QFileSystemWatcher m_watcher;
    /// As of the last survey.
    QSet<QString> m_files;
    /// Lets a program finish writing, and gathers changes to several files into one step.
    QTimer m_quiet;
    /// Versions on disk that the user has heard of, and that were not taken in.
    std::map<LayerId, std::pair<Survey::Stamps, Fingerprint>> m_declined;
    /// The revision of layers that are modified only in that their file was deleted.
    std::map<LayerId, std::uint64_t> m_uneditedWhenDeleted;
    /// The base of a merge.
    LayerFiles m_saved;
    std::map<LayerId, std::uint64_t> m_savedRevisions;
    /// The files that git had left unmerged when they were last looked at.
    std::vector<std::string> m_unmerged;
    QPointer<QDialog> m_unreadableNotice;

    // The job has these two while it runs.
    std::optional<Survey> m_survey;
    std::vector<std::string> m_unmergedNow;
    /// The level's files have been saved or exchanged since the survey began.
    bool m_isOutdated = false;
    std::unique_ptr<Job> m_job;
};

} // namespace setpiece
