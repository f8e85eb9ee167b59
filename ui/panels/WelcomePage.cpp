#include "ui/panels/WelcomePage.h"

#include "ui/Text.h"
#include "ui/files/Documents.h"
#include "ui/look/Theme.h"
#include "ui/panels/GamePage.h"

#include <QAction>
#include <QBoxLayout>
#include <QDir>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QShowEvent>
#include <QTabWidget>

namespace setpiece {
namespace {

/// The recent levels, and a tab for each game on this machine.
class Shelf : public QTabWidget {
public:
    explicit Shelf(Documents& documents)
        : m_documents(documents), m_recent(makeOpeningList(opener())) {
        setFixedWidth(720);
        setMaximumHeight(340);
        m_recent->setTextElideMode(Qt::ElideLeft);
        m_recent->setFrameShape(QFrame::NoFrame);
        addTab(m_recent, "Recent");
        auto* find = new QPushButton("Find a Game…");
        find->setToolTip(
            "Games from Steam are found without this. Choose the folder of any other.");
        find->setFlat(true);
        setCornerWidget(find);
        connect(find, &QPushButton::clicked, &documents, &Documents::chooseGame);
        connect(&documents, &Documents::gameChosen, this, &Shelf::listGames);
        connect(&documents, &Documents::recentChanged, this, &Shelf::listRecent,
                Qt::QueuedConnection);
        listRecent();
    }

    [[nodiscard]] QSize sizeHint() const override { return maximumSize(); }

protected:
    // Not sooner, since a start with a level never shows this page.
    void showEvent(QShowEvent* event) override {
        QTabWidget::showEvent(event);
        if (!event->spontaneous())
            listGames({});
    }

private:
    std::function<void(const QStringList&)> opener() {
        return [this](const QStringList& paths) { m_documents.open({paths}); };
    }

    void listRecent() {
        m_recent->clear();
        for (const QStringList& paths : m_documents.recent())
            (new QListWidgetItem(recentLabel(paths), m_recent))->setData(Qt::UserRole, paths);
        explainIfEmpty(*m_recent, "The levels that you open are listed here.");
    }

    void listGames(const QString& inFront) {
        while (count() > 1)
            delete widget(1);
        for (const Install& install : Install::all()) {
            const int tab = addTab(makeGamePage(install, opener()), shown(install.game->name));
            setTabToolTip(tab, asToolTip(QDir::toNativeSeparators(shown(install.folder))));
            if (tabText(tab) == inFront || (tab == 1 && m_documents.recent().empty()))
                setCurrentIndex(tab);
        }
    }

    Documents& m_documents;
    QListWidget* m_recent;
};

} // namespace

QString recentLabel(const QStringList& paths) {
    const QString first = shown(QDir::toNativeSeparators(paths.value(0)).toStdString());
    return paths.size() > 1 ? QObject::tr("%1 and %2 more").arg(first).arg(paths.size() - 1)
                            : first;
}

QWidget* makeWelcomePage(Documents& documents, const QList<QAction*>& starts) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setSpacing(14);
    column->addStretch(2);
    auto* logo = new QLabel;
    logo->setPixmap(applicationIcon().pixmap(72));
    column->addWidget(logo, 0, Qt::AlignHCenter);
    auto* heading = new QLabel(QObject::tr(
        "<h1 align=center>Setpiece</h1><p align=center>Drop a mod's folder, a .pac or .ar archive, "
        "a .hson file or a folder of layers here.</p>"));
    column->addWidget(heading, 0, Qt::AlignHCenter);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QAction* action : starts) {
        auto* button = new QPushButton(action->icon(), action->text().remove('&'));
        button->setMinimumSize(130, 36);
        QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
        buttons->addWidget(button);
    }
    buttons->addStretch();
    column->addLayout(buttons);

    column->addWidget(new Shelf(documents), 0, Qt::AlignHCenter);
    column->addStretch(3);
    return page;
}

} // namespace setpiece
