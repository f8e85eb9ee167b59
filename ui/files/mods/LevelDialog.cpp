#include "ui/files/mods/LevelDialog.h"

#include "core/check/Rule.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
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

} // namespace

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

    auto* column = new QVBoxLayout(&dialog);
    column->setContentsMargins(20, 18, 20, 16);
    column->setSpacing(10);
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

} // namespace setpiece
