#include "ui/panels/GamePage.h"

#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"

#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QShortcut>

namespace setpiece {
namespace {

void addRow(QListWidget& list, const QIcon& picture, const std::string& text,
            const std::string& path) {
    auto* row = new QListWidgetItem(picture, shown(text), &list);
    row->setData(Qt::UserRole, QStringList{QString::fromStdString(path)});
    row->setToolTip(asToolTip(QDir::toNativeSeparators(shown(path))));
}

class GamePage : public QWidget {
public:
    GamePage(Install install, const std::function<void(const QStringList&)>& open)
        : m_install(std::move(install)), m_mods(makeOpeningList(open)),
          m_stages(makeOpeningList(open)) {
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

} // namespace

QListWidget* makeOpeningList(std::function<void(const QStringList&)> open) {
    auto* list = new QListWidget;
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setSpacing(2);
    list->setCursor(Qt::PointingHandCursor);
    const auto openRow = [open = std::move(open)](const QListWidgetItem* row) {
        if (row && row->data(Qt::UserRole).isValid())
            open(row->data(Qt::UserRole).toStringList());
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

QWidget* makeGamePage(const Install& install, const std::function<void(const QStringList&)>& open) {
    return new GamePage(install, open);
}

} // namespace setpiece
