#include "ui/panels/PalettePanel.h"

#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"
#include "ui/panels/LevelChoosers.h"
#include "ui/viewport/Viewport.h"

#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QTimer>
#include <QTreeWidget>

namespace setpiece {
namespace {

constexpr int typeRole = Qt::UserRole;
/// The item that draws a rail, and is no type.
constexpr int railItem = QTreeWidgetItem::UserType;

/// Empty for a heading, and for no item.
std::string typeOfItem(const QTreeWidgetItem* item) {
    return item ? item->data(0, typeRole).toByteArray().toStdString() : "";
}

class TypeList : public QTreeWidget {
protected:
    [[nodiscard]] QMimeData* mimeData(const QList<QTreeWidgetItem*>& items) const override {
        auto* data = new QMimeData;
        data->setData(typeMimeType, items.front()->data(0, typeRole).toByteArray());
        return data;
    }
};

} // namespace

PalettePanel::PalettePanel(Session& session, Viewport& viewport)
    : m_session(session), m_search(searchField("Search types")),
      m_noMatch(new QLabel("No type matches.")), m_list(new TypeList) {
    setUpList(*m_list, "typeList");
    m_list->setIndentation(14);
    m_list->setDragDropMode(QAbstractItemView::DragOnly);
    m_list->setExpandsOnDoubleClick(false);
    m_noMatch->setContentsMargins(8, 2, 8, 2);
    m_noMatch->setEnabled(false);
    m_noMatch->hide();
    stackInPanel(*this, {m_search}, {m_noMatch, m_list});
    connect(&session, &Session::opened, m_search, &QLineEdit::clear);

    const auto choose = [&viewport](QTreeWidgetItem* item) {
        if (item->childCount() > 0) {
            item->setExpanded(!item->isExpanded());
        } else if (item->type() == railItem) {
            viewport.startSketch({});
        } else if (const std::string type = typeOfItem(item); !type.empty()) {
            viewport.startPlacing(type);
            viewport.setFocus();
        }
    };
    connect(m_list, &QTreeWidget::itemClicked, this, choose);
    connect(m_search, &QLineEdit::returnPressed, this, [this, choose] {
        if (QTreeWidgetItem* best = bestMatch())
            choose(best);
    });
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_list, &QWidget::customContextMenuRequested, this,
            [this, &viewport](const QPoint& position) {
                const std::string type = typeOfItem(m_list->itemAt(position));
                if (type.empty())
                    return;
                QMenu menu(this);
                menu.addAction(icon("trail"), "Lay a Trail", [&] { viewport.startSketch(type); });
                menu.exec(m_list->viewport()->mapToGlobal(position));
            });
    connect(m_search, &QLineEdit::textChanged, this, &PalettePanel::filter);
    auto* later = new QTimer(this);
    later->setObjectName("refreshLater");
    later->setSingleShot(true);
    later->setInterval(300);
    connect(later, &QTimer::timeout, this, &PalettePanel::refill);
    connect(&session, &Session::changed, this, [this, later](const Report& report) {
        // Listing the types looks at every object, which a drag or a number must not cost.
        const auto hasNewType = [&](ObjectId id) {
            const Level& level = m_session.level();
            return level.exists(id) && !m_listed.contains(shown(level.type(id)));
        };
        constexpr std::size_t fewEnoughToLookUp = 100;
        if (report.structural || report.objects.size() > fewEnoughToLookUp ||
            std::ranges::any_of(report.objects, hasNewType))
            later->start();
    });
    for (const auto signal : {&Session::opened, &Session::typesChanged}) {
        connect(&session, signal, this, [this] {
            m_listed.clear();
            refill();
        });
    }
}

void PalettePanel::showEvent(QShowEvent*) {
    refill();
}

void PalettePanel::refill() {
    if (!isVisible())
        return;
    std::vector<Catalogue::Entry> entries = m_session.catalogue().entries();
    // What the level uses comes first, once more, under a heading of its own.
    std::vector<Catalogue::Entry> used;
    for (const Catalogue::Entry& entry : entries) {
        if (entry.count > 0)
            used.push_back({entry.type, QString("In this level").toStdString()});
    }
    std::erase_if(entries, [](const Catalogue::Entry& entry) {
        return entry.category.empty() && entry.count > 0;
    });
    std::ranges::stable_sort(entries, {}, &Catalogue::Entry::category);
    entries.insert(entries.begin(), used.begin(), used.end());
    QStringList listed{{}};
    for (const Catalogue::Entry& entry : entries)
        listed << shown(entry.type);
    if (std::exchange(m_listed, listed) == listed)
        return;

    m_list->clear();
    auto* rail = new QTreeWidgetItem(m_list, {"Rail"}, railItem);
    rail->setHidden(m_session.looks().railTypes().empty());
    rail->setIcon(0, icon("rail"));
    rail->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
    rail->setToolTip(0, "Click, then click its points in the view, and press Enter.");
    QTreeWidgetItem* heading = nullptr;
    for (const Catalogue::Entry& entry : entries) {
        const QString category = entry.category.empty() ? "Other" : shown(entry.category);
        if (!heading || heading->text(0) != category) {
            heading = new QTreeWidgetItem(m_list, {category});
            heading->setFlags(Qt::ItemIsEnabled);
        }
        auto* item = new QTreeWidgetItem(heading, {shown(entry.type)});
        item->setIcon(0, typeIcon(m_session, entry.type));
        item->setData(0, typeRole, QByteArray::fromStdString(entry.type));
        item->setToolTip(0, "Click, then click in the view to place it; or drag it there.");
    }
    if (entries.empty())
        (new QTreeWidgetItem(m_list, {"No types yet: Level ▸ Load Template"}))->setFlags({});
    filter();
}

void PalettePanel::filter() {
    const QString search = m_search->text().trimmed();
    bool anyAtAll = false;
    for (int i = 0; i < m_list->topLevelItemCount(); ++i) {
        QTreeWidgetItem* heading = m_list->topLevelItem(i);
        bool any = heading->childCount() == 0 &&
                   (heading->type() != railItem || matchesWords(heading->text(0), search));
        for (int j = 0; j < heading->childCount(); ++j) {
            const bool matches = matchesWords(heading->child(j)->text(0), search);
            heading->child(j)->setHidden(!matches);
            any |= matches;
        }
        heading->setHidden(!any);
        heading->setExpanded(i == 1 || !search.isEmpty());
        anyAtAll |= any;
    }
    m_noMatch->setVisible(!anyAtAll && !search.isEmpty());
    m_list->setCurrentItem(bestMatch());
}

QTreeWidgetItem* PalettePanel::bestMatch() const {
    const QString search = m_search->text().trimmed();
    QTreeWidgetItem* best = nullptr;
    for (QTreeWidgetItemIterator item(m_list, QTreeWidgetItemIterator::NotHidden |
                                                  QTreeWidgetItemIterator::Selectable);
         *item && !search.isEmpty(); ++item) {
        if (const QString text = (*item)->text(0);
            startsAWord(text, search) &&
            (!best || rankOfMatch(text, search) < rankOfMatch(best->text(0), search)))
            best = *item;
    }
    return best;
}

} // namespace setpiece
