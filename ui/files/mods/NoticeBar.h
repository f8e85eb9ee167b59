#pragma once

#include "ui/files/Sources.h"

#include <QFrame>

class QLabel;
class QPushButton;

namespace setpiece {

struct Game;

/// A strip above the viewport. It says that the game will not load what is being edited, and offers
/// a template where one is missing. It is hidden while there is nothing to say.
class NoticeBar : public QFrame {
public:
    NoticeBar(Session& session, QWidget& window, Sources& sources);

    /// Looks at the mod again, and shows its warnings even if they were dismissed.
    void review();

private:
    void followLayers();
    void present();
    void download();

    Session& m_session;
    Sources& m_sources;
    QStringList m_warnings;
    /// For each layer that was named in this session, why the game would not load it.
    std::map<std::string, std::string> m_newLayers;
    /// Those whose template may be the one that is missing.
    std::vector<const Game*> m_games;
    /// What the bar said when it was last dismissed.
    QString m_dismissed;
    QLabel* m_text;
    QPushButton* m_download;
};

} // namespace setpiece
