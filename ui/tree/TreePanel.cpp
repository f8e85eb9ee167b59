#include "ui/tree/TreePanel.h"

#include "core/edit/Outline.h"
#include "ui/look/Widgets.h"
#include "ui/tree/ObjectTreeView.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace setpiece {

TreePanel::TreePanel(Session& session)
    : m_session(session), m_model(new ObjectTreeModel(session, this)),
      m_search(searchField("Search: spring, type:Ring, speed>20")), m_matchBar(new QWidget),
      m_matchCount(new QLabel), m_view(new ObjectTreeView(*m_model, session)) {
    m_search->setObjectName("treeSearch");
    m_search->setToolTip("Words match names, types and ids.\ntype:  name:  id:  layer:  "
                         "is:hidden  is:excluded  is:instance\n"
                         "Any parameter with  :  =  !=  <  <=  >  >=\nA leading - negates. "
                         "Enter selects the matches, and Down and Up step through them.");
    auto* selectAll = new QPushButton("Select All");
    auto* bar = new QHBoxLayout(m_matchBar);
    bar->setContentsMargins(6, 0, 4, 4);
    bar->addWidget(m_matchCount, 1);
    bar->addWidget(selectAll);
    m_matchBar->hide();
    stackInPanel(*this, {m_search}, {m_matchBar, m_view});

    m_search->installEventFilter(this);
    selectAll->setFocusPolicy(Qt::NoFocus);
    connect(m_view, &ObjectTreeView::renamingFinished, this, &TreePanel::typingFinished);
    connect(m_search, &QLineEdit::textChanged, this, &TreePanel::search);
    connect(m_search, &QLineEdit::returnPressed, this, &TreePanel::selectMatches);
    connect(selectAll, &QPushButton::clicked, this, &TreePanel::selectMatches);
    connect(m_model, &ObjectTreeModel::aboutToRearrange, this, [this] {
        // A selection model keeps every selected row through a change of layout, one by one.
        m_syncing = true;
        m_view->selectionModel()->clearSelection();
        m_branchBefore = branchOfSelection();
    });
    connect(m_model, &ObjectTreeModel::rearranged, this, [this] {
        showMatches();
        showSelection();
        // Another parent or layer can be a closed branch, or far away.
        if (branchOfSelection() != m_branchBefore)
            scrollToSelection();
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
            ? QString("First %L1 of %L2").arg(ObjectTreeModel::mostMatchesListed).arg(count)
        : count == 1 ? "1 match"
                     : QString("%L1 matches").arg(count));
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

QModelIndex TreePanel::branchOfSelection() const {
    const Objects& selection = m_session.selection();
    return m_model->indexOf(selection.empty() ? noObject : selection.back()).parent();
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
    m_session.select(objects);
    m_syncing = false;
    if (m_session.selection().size() < objects.size()) {
        showSelection();
        m_session.refuse("Objects in a hidden layer cannot be selected.");
    }
}

void TreePanel::focusSearch() {
    raisePanel(*this);
    m_search->setFocus();
    m_search->selectAll();
}

const Objects* TreePanel::matches() const {
    return m_model->isSearching() ? &m_model->matches() : nullptr;
}

Objects TreePanel::selectableMatches() {
    Objects found = m_model->matches();
    std::erase_if(found, [&](ObjectId id) {
        return m_session.filter().hiddenLayers.contains(m_session.level().object(id).layer);
    });
    if (found.empty())
        m_session.refuse(!m_model->isSearching()      ? "Type a search first."
                         : m_model->matches().empty() ? "Nothing matches the search."
                                                      : "All matches are in hidden layers.");
    return found;
}

void TreePanel::selectMatches() {
    m_model->setQuery(m_search->text());
    const Objects found = selectableMatches();
    if (found.empty())
        return;
    m_session.select(found);
    const std::size_t hidden = m_model->matches().size() - found.size();
    m_session.tell(
        QString("Selected %1%2. F goes there, and F3 steps through the matches.")
            .arg(m_session.describe(found),
                 hidden == 0 ? "" : QString(", and left out %L1 in hidden layers").arg(hidden)));
    emit typingFinished();
}

void TreePanel::stepThroughMatches(int direction) {
    const Objects found = selectableMatches();
    if (found.empty())
        return;
    const Objects& selection = m_session.selection();
    const auto current =
        selection.size() == 1 ? std::ranges::find(found, selection[0]) : found.end();
    const std::ptrdiff_t count = std::ssize(found);
    const std::ptrdiff_t next = current != found.end()
                                    ? (current - found.begin() + direction + count) % count
                                : direction > 0 ? 0
                                                : count - 1;
    const ObjectId id = found[static_cast<std::size_t>(next)];
    m_session.reveal(m_session.level().object(id).layer, id);
    m_session.tell(
        QString("Match %L1 of %L2: %3").arg(next + 1).arg(count).arg(m_session.describe({id})));
}

bool TreePanel::eventFilter(QObject*, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key != Qt::Key_Down && key != Qt::Key_Up)
        return false;
    stepThroughMatches(key == Qt::Key_Down ? 1 : -1);
    return true;
}

bool TreePanel::isOnALayer() const {
    return m_view->hasFocus() && m_session.selection().empty() &&
           m_view->selectionModel()->selectedRows() ==
               QModelIndexList{m_model->indexOfLayer(m_session.activeLayer())};
}

void TreePanel::startRenaming(const QModelIndex& index) {
    raisePanel(*this);
    m_view->selectionModel()->setCurrentIndex(index, QItemSelectionModel::NoUpdate);
    m_view->scrollTo(index);
    m_view->edit(index);
}

void TreePanel::renameSelected() {
    if (!m_model->indexOf(m_session.selection().back()).isValid())
        m_search->clear();
    startRenaming(m_model->indexOf(m_session.selection().back()));
}

void TreePanel::renameLayer(LayerId layer) {
    if (!m_model->indexOfLayer(layer).isValid())
        m_search->clear();
    const QModelIndex index = m_model->indexOfLayer(layer);
    startRenaming(index);
    // Typing keeps the start that all layers share.
    if (auto* editor = qobject_cast<QLineEdit*>(m_view->indexWidget(index))) {
        const QString shared = QString::fromStdString(sharedLayerPrefix(m_session.level()));
        const int kept = editor->text().startsWith(shared) ? static_cast<int>(shared.size()) : 0;
        editor->setSelection(kept, static_cast<int>(editor->text().size()) - kept);
    }
}

} // namespace setpiece
