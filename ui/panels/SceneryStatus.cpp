#include "ui/panels/SceneryStatus.h"

#include "core/check/Rule.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/look/Theme.h"
#include "ui/scenery/SceneryLoader.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QTimer>
#include <QToolButton>

namespace setpiece {
namespace {

class SceneryStatus : public QWidget {
public:
    explicit SceneryStatus(SceneryLoader& loader) : m_loader(loader) {
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins({});
        m_bar->setTextVisible(false);
        m_bar->setFixedSize(110, 8);
        m_cancel->setObjectName("cancelScenery");
        m_cancel->setText("Cancel");
        m_problems->setObjectName("sceneryProblems");
        m_problems->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        m_problems->setIcon(severityIcon(Severity::Note));
        m_problems->setToolTip("List the stage's files that are missing or damaged");
        for (QToolButton* button : {m_cancel, m_problems})
            button->setAutoRaise(true);
        for (QWidget* part : QList<QWidget*>{m_activity, m_bar, m_cancel, m_problems}) {
            row->addWidget(part);
            part->hide();
        }
        connect(m_cancel, &QToolButton::clicked, &loader, &SceneryLoader::cancel);
        connect(m_problems, &QToolButton::clicked, this, &SceneryStatus::listProblems);
        // Progress appears only with the first tick, so that a short load does not flash.
        m_ticker.setInterval(150);
        connect(&m_ticker, &QTimer::timeout, this, &SceneryStatus::refresh);
        connect(&loader, &SceneryLoader::stateChanged, this, [this] {
            if (m_loader.activity().isEmpty())
                refresh();
            else if (!m_ticker.isActive())
                m_ticker.start();
        });
    }

private:
    void refresh() {
        const bool isBusy = !m_loader.activity().isEmpty();
        if (!isBusy)
            m_ticker.stop();
        m_activity->setText(m_loader.activity());
        m_bar->setValue(static_cast<int>(m_loader.progress() * m_bar->maximum()));
        for (QWidget* part : QList<QWidget*>{m_activity, m_bar, m_cancel})
            part->setVisible(isBusy);
        m_problems->setText(shown(counted(m_loader.problems().size(), "scenery problem")));
        m_problems->setVisible(!isBusy && !m_loader.problems().empty());
    }

    void listProblems() {
        announce(*window(),
                 {"Some of the scenery could not be read",
                  "It is left out or drawn grey, and the level itself is not affected. For what a "
                  "mod takes from the game, use File ▸ Find a Game.",
                  describeErrors({}, m_loader.problems())});
    }

    SceneryLoader& m_loader;
    QLabel* m_activity = new QLabel;
    QProgressBar* m_bar = new QProgressBar;
    QToolButton* m_cancel = new QToolButton;
    QToolButton* m_problems = new QToolButton;
    QTimer m_ticker;
};

} // namespace

QWidget* makeSceneryStatus(SceneryLoader& loader) {
    return new SceneryStatus(loader);
}

} // namespace setpiece
