#pragma once

#include "core/versions/OtherVersions.h"
#include "ui/Session.h"

#include <QTimer>

namespace setpiece {

/// Compares and merges the open level with other versions, and keeps the session's comparison
/// current while the level is edited.
class Comparer : public QObject {
    Q_OBJECT
public:
    enum class Pick { File, Folder };

    Comparer(Session& session, QWidget& window);

    void compareWithChosen(Pick pick);
    void compareWithLastSave();
    /// For a save that has left something unsaved, and so is not the level as it is.
    void followSave(const LayerFiles& contents);
    void compareWithGame();
    void compareWithGit();
    void stop();
    /// What the level is compared with, to follow "with".
    [[nodiscard]] const QString& title() const { return m_title; }

    /// These are changes of the session's comparison.
    void takeBack(const std::vector<const ObjectChange*>& changes);
    void takeBackSelection();
    void selectChanged();

    void mergeFromChosen(Pick pick);
    void settleUnmerged();

signals:
    void started();

private:
    using Reader = std::function<OtherVersion()>;

    /// Empty if the user gave up, or has been told why it cannot be read.
    std::optional<OtherVersion> read(const QString& title, const Reader& reader);
    void compareWith(const QString& title, std::optional<OtherVersion> version);
    std::string choose(Pick pick, const QString& question);
    std::optional<OtherVersion> chooseBase(Pick pick, const QString& theirs);
    /// Null, with the reason told, if nothing is being compared.
    std::shared_ptr<const Comparison> current();
    void refresh();

    Session& m_session;
    QWidget& m_window;
    OtherVersion m_other;
    QString m_title;
    bool m_followsSaves = false;
    bool m_wasModified = false;
    QString m_lastFolder;
    /// Runs while the comparison is behind the level.
    QTimer m_later;
};

} // namespace setpiece
