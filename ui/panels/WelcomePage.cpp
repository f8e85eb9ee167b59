#include "ui/panels/WelcomePage.h"

#include "core/storage/mods/Install.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Documents.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"

#include <QAction>
#include <QBoxLayout>
#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QShortcut>
#include <QShowEvent>
#include <QTabWidget>

namespace setpiece {
namespace {

/// A list whose rows open with one click or Enter. A row's Qt::UserRole holds its paths.
QListWidget* makeOpeningList(Documents& documents) {
    auto* list = new QListWidget;
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setSpacing(2);
    list->setCursor(Qt::PointingHandCursor);
    const auto openRow = [&documents](const QListWidgetItem* row) {
        if (row && row->data(Qt::UserRole).isValid())
            documents.open({row->data(Qt::UserRole).toStringList()});
    };
    QObject::connect(list, &QListWidget::itemClicked, list, openRow);
    for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Enter})
        new QShortcut(
            key, list, [=] { openRow(list->currentItem()); }, Qt::WidgetShortcut);
    return list;
}

void explainIfEmpty(QListWidget& list, const QString& text) {
    if (list.count() > 0)
        return;
    list.setWordWrap(true);
    (new QListWidgetItem(text, &list))->setFlags(Qt::NoItemFlags);
}

void addRow(QListWidget& list, const QIcon& picture, const std::string& text,
            const std::string& path) {
    auto* row = new QListWidgetItem(picture, shown(text), &list);
    row->setData(Qt::UserRole, QStringList{QString::fromStdString(path)});
    row->setToolTip(asToolTip(QDir::toNativeSeparators(shown(path))));
}

/// A game's mods and its own stages, side by side. They are read when it is first shown.
class GamePage : public QWidget {
public:
    GamePage(Install install, Documents& documents)
        : m_install(std::move(install)), m_mods(makeOpeningList(documents)),
          m_stages(makeOpeningList(documents)) {
        m_mods->setObjectName("mods");
        m_stages->setObjectName("stages");
        QLineEdit* search = searchField("Search mods and stages");
        auto* grid = new QGridLayout(this);
        grid->addWidget(search, 0, 0, 1, 2);
        grid->addWidget(headlineLabel("Mods"), 1, 0);
        grid->addWidget(headlineLabel("The game's own stages"), 1, 1);
        grid->addWidget(m_mods, 2, 0);
        grid->addWidget(m_stages, 2, 1);
        connect(search, &QLineEdit::textChanged, this, [this](const QString& text) {
            for (QListWidget* list : {m_mods, m_stages}) {
                for (int row = 0; row < list->count(); ++row)
                    list->setRowHidden(row, !matchesWords(list->item(row)->text(), text));
            }
        });
    }

protected:
    void showEvent(QShowEvent*) override {
        if (m_mods->count() > 0)
            return;
        for (const Mod& mod : m_install.mods())
            addRow(*m_mods, icon("open"), mod.title, mod.folder);
        for (const StageFile& stage : m_install.stages())
            addRow(*m_stages, icon("layer"), stageOf(stage.path), stage.path);
        explainIfEmpty(*m_mods, "None yet. Open a stage and save it, and you are asked for the "
                                "name of your first.");
        explainIfEmpty(*m_stages, m_install.game == &generations
                                      ? "They are packed in disk/bb.cpk. Unpack that with a CPK "
                                        "tool, and choose the result under Find a Game."
                                      : "None were found in the game's folder.");
    }

private:
    Install m_install;
    QListWidget* m_mods;
    QListWidget* m_stages;
};

/// The recent levels, and a tab for each game on this machine.
class Shelf : public QTabWidget {
public:
    explicit Shelf(Documents& documents)
        : m_documents(documents), m_recent(makeOpeningList(documents)) {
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
            const int tab = addTab(new GamePage(install, m_documents), shown(install.game->name));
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
    return paths.size() > 1 ? QString("%1 and %2 more").arg(first).arg(paths.size() - 1) : first;
}

QWidget* makeWelcomePage(Documents& documents, const QList<QAction*>& starts) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setSpacing(14);
    column->addStretch(2);
    auto* logo = new QLabel;
    logo->setPixmap(applicationIcon().pixmap(72));
    column->addWidget(logo, 0, Qt::AlignHCenter);
    auto* heading = new QLabel(
        "<h1 align=center>Setpiece</h1><p align=center>Drop a mod's folder, a .pac or .ar archive, "
        "a .hson file or a folder of layers here.</p>");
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
