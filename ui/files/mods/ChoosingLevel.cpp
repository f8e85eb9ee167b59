#include "ui/files/mods/ModSteps.h"

#include "core/check/Rule.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/mods/Install.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace setpiece {
namespace {

enum Column { StageColumn, GameNameColumn, StatusColumn, FileColumn };
constexpr std::size_t searchableFrom = 12;

void addRow(QTreeWidget& list, const Mod& mod, const StageFile& level) {
    const bool isActive = level.fault.empty() && level.whyInactive.empty();
    const QString status = !level.fault.empty() ? "Cannot be read"
                           : isActive           ? "Active"
                                                : "Inactive";
    auto* row = new QTreeWidgetItem(&list, {shown(stageOf(level.path)), shown(level.game->name),
                                            status, shown(mod.relative(level.path))});
    row->setData(StageColumn, Qt::UserRole, QString::fromStdString(level.path));
    row->setData(StatusColumn, Qt::UserRole,
                 !level.fault.empty() ? shown(level.fault)
                 : isActive
                     ? "The game loads this copy."
                     : "The game will not load this copy: " + shown(level.whyInactive) + '.');
    row->setIcon(StageColumn, isActive ? icon("layer")
                                       : severityIcon(level.fault.empty() ? Severity::Warning
                                                                          : Severity::Error));
    row->setToolTip(FileColumn, asToolTip(row->text(FileColumn)));
    if (isActive && !list.currentItem())
        list.setCurrentItem(row);
}

void showMatches(QTreeWidget& list, const QString& search) {
    for (int i = 0; i < list.topLevelItemCount(); ++i) {
        QTreeWidgetItem* row = list.topLevelItem(i);
        row->setHidden(!matchesWords(row->text(FileColumn), search));
    }
    if (!list.currentItem() || list.currentItem()->isHidden())
        list.setCurrentItem(*QTreeWidgetItemIterator(&list, QTreeWidgetItemIterator::NotHidden));
}

/// Returns the path of the chosen one, or nothing.
QString askForLevel(QWidget& window, const Mod& mod, const std::vector<StageFile>& levels) {
    QDialog dialog(&window);
    dialog.setObjectName("levels");
    dialog.setWindowTitle("Open a Level");
    auto* search = searchField("Search");
    auto* list = new QTreeWidget;
    list->setHeaderLabels({"Stage", "Game", "This copy", "File"});
    list->setRootIsDecorated(false);
    list->setAllColumnsShowFocus(true);
    list->setTextElideMode(Qt::ElideMiddle);
    list->setStyleSheet("QTreeView::item { padding: 3px 18px 3px 2px; }");
    list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list->header()->setSectionResizeMode(FileColumn, QHeaderView::Stretch);
    QLabel* explanation = plainLabel({});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);

    auto* column = columnIn(dialog);
    column->addWidget(
        headlineLabel(shown(concat(mod.title, " has ", counted(levels.size(), "level")))));
    for (QWidget* part : QList<QWidget*>{search, list, explanation, buttons})
        column->addWidget(part);
    search->setVisible(levels.size() >= searchableFrom);

    QObject::connect(list, &QTreeWidget::currentItemChanged, &dialog, [=](QTreeWidgetItem* row) {
        explanation->setText(row ? row->data(StatusColumn, Qt::UserRole).toString() : QString());
        buttons->button(QDialogButtonBox::Open)->setEnabled(row != nullptr);
    });
    QObject::connect(search, &QLineEdit::textChanged, list,
                     [list](const QString& text) { showMatches(*list, text); });
    QObject::connect(list, &QTreeWidget::itemDoubleClicked, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    for (const StageFile& level : levels)
        addRow(*list, mod, level);
    showMatches(*list, {});
    list->setFocus();
    dialog.resize(720, 380);
    return dialog.exec() == QDialog::Accepted && list->currentItem()
               ? list->currentItem()->data(StageColumn, Qt::UserRole).toString()
               : QString();
}

} // namespace

QStringList withLevelOfMod(const QStringList& paths, QWidget* window) {
    const std::string path = paths.value(0).toStdString();
    const std::optional<Mod> mod = paths.size() == 1 ? Mod::at(path) : std::nullopt;
    if (!mod && (paths.size() != 1 || !isFolder(path) || hasLayers(path)))
        return paths;
    const Mod holder =
        mod.value_or(Mod{absolutePath(path), std::string(fileNameOf(absolutePath(path)))});
    const std::vector<StageFile> levels = mod ? mod->levels() : levelsUnder(path);
    if (levels.empty()) {
        if (mod && !hasLayers(mod->folder))
            throw Error::inFile(path, "The mod has no levels: no _gedit.pac with a .gedit in it, "
                                      "no #STAGE.ar.00 with a .set.xml, and no .orc or .set file.");
        return {QString::fromStdString(holder.folder)};
    }
    auto chosen = std::ranges::min_element(levels, {}, [](const StageFile& level) {
        return std::pair(!level.fault.empty(), !level.whyInactive.empty());
    });
    if (levels.size() > 1 && window)
        chosen = std::ranges::find(levels, askForLevel(*window, holder, levels).toStdString(),
                                   &StageFile::path);
    QStringList files;
    if (chosen != levels.end()) {
        for (const std::string& file : chosen->paths())
            files << QString::fromStdString(file);
    }
    return files;
}

QString askForGame(QWidget& window) {
    const QString folder = QFileDialog::getExistingDirectory(&window, "Choose the Game's Folder");
    try {
        if (!folder.isEmpty())
            return QString::fromStdString(Install::pointAt(folder.toStdString()).game->name);
    } catch (const Error& error) {
        ask(window, {"No game was found there", {}, describeErrors({error})});
    }
    return {};
}

} // namespace setpiece
