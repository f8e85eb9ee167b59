#include "ui/panels/WelcomePage.h"

#include "ui/Text.h"
#include "ui/files/Documents.h"
#include "ui/look/Theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QDir>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace setpiece {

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
        "<h1 align=center>Setpiece</h1><p align=center>Drop a .hson file, a folder of layers, "
        "or a game's .gedit or .set.xml here.</p>"));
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

    auto* recent = new QListWidget;
    recent->setFixedSize(540, 190);
    recent->setTextElideMode(Qt::ElideLeft);
    recent->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    recent->setSpacing(2);
    recent->setCursor(Qt::PointingHandCursor);
    column->addWidget(recent, 0, Qt::AlignHCenter);
    column->addStretch(3);
    const auto refill = [recent, &documents] {
        recent->clear();
        for (const QStringList& paths : documents.recent())
            (new QListWidgetItem(recentLabel(paths), recent))->setData(Qt::UserRole, paths);
        recent->setVisible(recent->count() > 0);
    };
    refill();
    QObject::connect(&documents, &Documents::recentChanged, recent, refill, Qt::QueuedConnection);
    QObject::connect(recent, &QListWidget::itemClicked, &documents,
                     [&documents](QListWidgetItem* item) {
                         documents.open({item->data(Qt::UserRole).toStringList()});
                     });
    return page;
}

} // namespace setpiece
