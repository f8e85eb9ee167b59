#include "ui/tree/TreePanel.h"

#include "ui/look/Widgets.h"
#include "ui/tree/ObjectTreeModel.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPushButton>
#include <QTreeView>

namespace setpiece {
namespace {

class ObjectTreeView : public QTreeView {
public:
    ObjectTreeView(ObjectTreeModel& model, const Session& session) : m_objects(model) {
        setModel(&model);
        setObjectName("objectTree");
        setHeaderHidden(true);
        setUniformRowHeights(true);
        setIndentation(14);
        setTextElideMode(Qt::ElideMiddle);
        setSelectionMode(ExtendedSelection);
        setEditTriggers(NoEditTriggers);
        setDragDropMode(InternalMove);
        setAutoExpandDelay(700);
        setContextMenuPolicy(Qt::CustomContextMenu);
        setFrameShape(NoFrame);
        header()->setStretchLastSection(false);
        header()->setMinimumSectionSize(20);
        header()->setSectionResizeMode(ObjectTreeModel::Name, QHeaderView::Stretch);
        header()->resizeSection(ObjectTreeModel::Visible, 24);
        header()->resizeSection(ObjectTreeModel::Excluded, 24);
        connect(&session, &Session::settling, this, &ObjectTreeView::finishTyping);
    }

protected:
    void mousePressEvent(QMouseEvent* event) override {
        if (!toggles(*event))
            QTreeView::mousePressEvent(event);
    }
    void mouseDoubleClickEvent(QMouseEvent* event) override {
        if (!toggles(*event))
            QTreeView::mouseDoubleClickEvent(event);
    }
    void mouseMoveEvent(QMouseEvent* event) override {
        if (!m_pressToggled || event->buttons() == Qt::NoButton)
            QTreeView::mouseMoveEvent(event);
    }
    void resizeEvent(QResizeEvent* event) override {
        header()->resizeSection(ObjectTreeModel::Type, width() * 27 / 100);
        QTreeView::resizeEvent(event);
    }
    // The base class works out each changed row's rectangle, which is slow for thousands.
    void selectionChanged(const QItemSelection&, const QItemSelection&) override {
        viewport()->update();
    }
    void dataChanged(const QModelIndex&, const QModelIndex&, const QList<int>&) override {
        viewport()->update();
    }

private:
    void finishTyping() {
        if (QWidget* editor = indexWidget(currentIndex().siblingAtColumn(ObjectTreeModel::Name))) {
            commitData(editor);
            closeEditor(editor, QAbstractItemDelegate::NoHint);
        }
    }

    bool toggles(const QMouseEvent& event) {
        const QModelIndex index = indexAt(event.pos());
        m_pressToggled =
            event.button() == Qt::LeftButton && index.column() >= ObjectTreeModel::Visible;
        if (m_pressToggled)
            m_objects.toggle(index);
        return m_pressToggled;
    }

    ObjectTreeModel& m_objects;
    bool m_pressToggled = false;
};

} // namespace

TreePanel::TreePanel(Session& session)
    : m_session(session), m_model(new ObjectTreeModel(session, this)),
      m_search(searchField(tr("Search: spring, type:Ring, speed>20"))), m_matchBar(new QWidget),
      m_matchCount(new QLabel), m_view(new ObjectTreeView(*m_model, session)) {
    m_search->setObjectName("treeSearch");
    m_search->setToolTip(tr("Words match names, types and ids.\ntype:  name:  id:  layer:  "
                            "is:hidden  is:excluded  is:instance\n"
                            "Any parameter with  :  =  !=  <  <=  >  >=\nA leading - negates. "
                            "Enter selects the matches."));
    auto* selectAll = new QPushButton(tr("Select All"));
    auto* bar = new QHBoxLayout(m_matchBar);
    bar->setContentsMargins(6, 0, 4, 4);
    bar->addWidget(m_matchCount, 1);
    bar->addWidget(selectAll);
    m_matchBar->hide();
    stackInPanel(*this, {m_search}, {m_matchBar, m_view});

    connect(m_search, &QLineEdit::textChanged, this, &TreePanel::search);
    connect(m_search, &QLineEdit::returnPressed, this, &TreePanel::selectMatches);
    connect(selectAll, &QPushButton::clicked, this, &TreePanel::selectMatches);
    connect(m_model, &ObjectTreeModel::aboutToRearrange, this, [this] {
        // A selection model keeps every selected row through a change of layout, one by one.
        m_syncing = true;
        m_view->selectionModel()->clearSelection();
    });
    connect(m_model, &ObjectTreeModel::rearranged, this, [this] {
        showMatches();
        showSelection();
        // Reparenting can put the selection in a closed branch.
        const QModelIndex parent = m_view->currentIndex().parent();
        if (m_session.isSelected(m_model->objectAt(m_view->currentIndex())) &&
            m_model->objectAt(parent) != noObject)
            m_view->expand(parent);
    });
    connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &TreePanel::takeSelection);
    connect(&session, &Session::selectionChanged, this, [this] {
        if (m_syncing)
            return;
        showSelection();
        scrollToSelection();
    });
    connect(&session, &Session::opened, this, [this] {
        m_expandedLayers.clear();
        m_search->clear();
        if (m_session.level().openLayers().size() <= 3 && m_session.level().objectCount() < 20000)
            m_view->expandToDepth(0);
    });
    connect(m_view, &QTreeView::activated, this, [this](const QModelIndex& index) {
        if (m_model->objectAt(index) != noObject)
            emit frameRequested();
    });
    connect(m_view, &QWidget::customContextMenuRequested, this, [this](const QPoint& position) {
        const QPoint global = m_view->viewport()->mapToGlobal(position);
        emit m_model->objectAt(m_view->indexAt(position)) != noObject ? objectMenuRequested(global)
                                                                      : layerMenuRequested(global);
    });
}

void TreePanel::search(const QString& query) {
    if (!m_model->isSearching()) {
        m_expandedLayers.clear();
        for (int row = 0; row < m_model->rowCount(); ++row) {
            if (const QModelIndex layer = m_model->index(row, 0); m_view->isExpanded(layer))
                m_expandedLayers.insert(m_model->layerAt(layer));
        }
    }
    m_model->setQuery(query);
}

void TreePanel::showMatches() {
    const bool wasSearching = !m_matchBar->isHidden();
    m_matchBar->setVisible(m_model->isSearching());
    const auto count = static_cast<qulonglong>(m_model->matches().size());
    m_matchCount->setText(
        count > ObjectTreeModel::mostMatchesListed
            ? tr("First %L1 of %L2").arg(ObjectTreeModel::mostMatchesListed).arg(count)
        : count == 1 ? tr("1 match")
                     : tr("%L1 matches").arg(count));
    if (m_model->isSearching()) {
        m_view->expandAll();
    } else if (wasSearching) {
        for (int row = 0; row < m_model->rowCount(); ++row) {
            const QModelIndex layer = m_model->index(row, 0);
            m_view->setExpanded(layer, m_expandedLayers.contains(m_model->layerAt(layer)));
        }
        scrollToSelection();
    }
}

void TreePanel::showSelection() {
    m_syncing = true;
    // Replacing one selection with another compares every pair of their ranges.
    m_view->selectionModel()->clearSelection();
    m_view->selectionModel()->select(m_model->rowsOf(m_session.selection()),
                                     QItemSelectionModel::Select);
    m_syncing = false;
}

void TreePanel::scrollToSelection() {
    constexpr std::size_t fewEnoughToFollow = 100;
    const Objects& selection = m_session.selection();
    if (selection.empty() || selection.size() > fewEnoughToFollow)
        return;
    const QModelIndex last = m_model->indexOf(selection.back());
    m_view->selectionModel()->setCurrentIndex(last, QItemSelectionModel::NoUpdate);
    m_view->scrollTo(last);
}

void TreePanel::takeSelection() {
    if (m_syncing)
        return;
    Objects objects;
    for (const QItemSelectionRange& range : m_view->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            const QModelIndex index = m_model->index(row, 0, range.parent());
            if (m_model->objectAt(index) != noObject)
                objects.push_back(m_model->objectAt(index));
            else
                m_session.setActiveLayer(m_model->layerAt(index));
        }
    }
    m_syncing = true;
    m_session.select(std::move(objects));
    m_syncing = false;
}

void TreePanel::focusSearch() {
    raisePanel(*this);
    m_search->setFocus();
    m_search->selectAll();
}

void TreePanel::selectMatches() {
    m_model->setQuery(m_search->text());
    if (m_model->matches().empty()) {
        m_session.refuse(m_model->isSearching() ? tr("Nothing matches the search.")
                                                : tr("Type a search first."));
        return;
    }
    m_session.select(m_model->matches());
    emit matchesSelected();
}

void TreePanel::renameSelected() {
    if (!m_model->indexOf(m_session.selection().back()).isValid())
        m_search->clear();
    const QModelIndex index = m_model->indexOf(m_session.selection().back());
    raisePanel(*this);
    m_view->selectionModel()->setCurrentIndex(index, QItemSelectionModel::NoUpdate);
    m_view->scrollTo(index);
    m_view->edit(index);
}

} // namespace setpiece
