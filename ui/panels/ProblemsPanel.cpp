#include "ui/panels/ProblemsPanel.h"

#include "core/edit/Outline.h"
#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"

#include <QApplication>
#include <QHeaderView>
#include <QPushButton>
#include <QToolButton>
#include <QTreeView>

namespace setpiece {

ProblemsModel::ProblemsModel(const Session& session, QObject* parent)
    : QAbstractTableModel(parent), m_session(session) {
    connect(&session, &Session::opened, this, &ProblemsModel::refresh);
    connect(&session, &Session::problemsChanged, this, &ProblemsModel::refresh);
    connect(&session, &Session::layersChanged, this, [this] {
        m_layerNames.clear();
        if (!m_problems.empty())
            emit dataChanged(index(0, Place), index(rowCount() - 1, Code));
    });
}

void ProblemsModel::setShown(Severity severity, bool shown) {
    m_shown[static_cast<std::size_t>(severity)] = shown;
    refresh();
}

void ProblemsModel::refresh() {
    m_stale = true;
    beginResetModel();
    m_problems.clear();
    m_layerNames.clear();
    m_counts = {};
    for (const Problem* problem : m_session.checker().problems(m_session.level())) {
        const auto severity = static_cast<std::size_t>(problem->rule->severity);
        ++m_counts[severity];
        if (m_shown[severity])
            m_problems.push_back(problem);
    }
    std::ranges::stable_sort(m_problems, {},
                             [](const Problem* problem) { return problem->rule->severity; });
    m_stale = false;
    endResetModel();
}

QVariant ProblemsModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || m_stale)
        return {};
    const Problem& problem = *m_problems[static_cast<std::size_t>(index.row())];
    const Level& level = m_session.level();
    if (role == Qt::DisplayRole && index.column() == Place) {
        if (problem.layer >= m_layerNames.size())
            m_layerNames = shortLayerNames(level);
        const TextPosition at = m_session.document().locate(problem.layer, problem.object,
                                                            problem.path, problem.offset);
        return shown(concat(m_layerNames[problem.layer], at.line == 0 ? "" : concat(':', at.line)));
    }
    if (role == Qt::DisplayRole)
        return shown(index.column() == Message ? messageOf(level, problem) : problem.rule->code);
    if (role == Qt::ToolTipRole)
        return asToolTip(shown(messageOf(level, problem)) + '\n' +
                         shown(level.layer(problem.layer).origin()) + '\n' +
                         shown(problem.rule->code));
    if (role == Qt::DecorationRole && index.column() == Message)
        return severityIcon(problem.rule->severity);
    if (role == Qt::ForegroundRole && index.column() != Message)
        return QApplication::palette().color(QPalette::PlaceholderText);
    return {};
}

ProblemsPanel::ProblemsPanel(Session& session)
    : m_session(session), m_model(new ProblemsModel(session, this)), m_view(new QTreeView),
      m_fixOne(new QPushButton), m_fixAll(new QPushButton) {
    m_fixOne->setObjectName("fixOne");
    m_fixAll->setObjectName("fixAll");
    m_view->setModel(m_model);
    setUpList(*m_view, "problemList", ProblemsModel::Message);
    m_view->setRootIsDecorated(false);
    m_view->header()->resizeSection(ProblemsModel::Code, 150);
    QList<QWidget*> controls;
    for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Note}) {
        auto* button = new QToolButton;
        button->setCheckable(true);
        button->setChecked(true);
        button->setAutoRaise(true);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        connect(button, &QToolButton::toggled, this,
                [this, severity](bool on) { m_model->setShown(severity, on); });
        connect(m_model, &QAbstractItemModel::modelReset, button, [this, button, severity] {
            button->setIcon(severityIcon(severity));
            button->setText(shown(counted(m_model->count(severity), nameOf(severity))));
        });
        controls << button;
    }
    stackInPanel(*this, controls << new QWidget << m_fixOne << m_fixAll, {m_view});
    controls[3]->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);

    const auto revealCurrent = [this] {
        if (const Problem* problem = current())
            m_session.reveal(problem->layer, problem->object, ValuePath(problem->path));
        updateButtons();
    };
    connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, this, revealCurrent);
    connect(m_view, &QTreeView::clicked, this, revealCurrent);
    connect(m_model, &QAbstractItemModel::modelReset, this, &ProblemsPanel::updateButtons);
    connect(m_fixOne, &QPushButton::clicked, this, [this] { fix({*current()}); });
    connect(m_fixAll, &QPushButton::clicked, this, [this] { fix(fixableLike(current())); });
    updateButtons();
}

const Problem* ProblemsPanel::current() const {
    const QModelIndex index = m_view->currentIndex();
    return index.isValid() && m_view->selectionModel()->hasSelection()
               ? m_model->problems()[static_cast<std::size_t>(index.row())]
               : nullptr;
}

std::vector<Problem> ProblemsPanel::fixableLike(const Problem* problem) const {
    std::vector<Problem> fixable;
    for (const Problem* other : m_model->problems()) {
        if (other->fixable && (!problem || !problem->fixable || other->rule == problem->rule))
            fixable.push_back(*other);
    }
    return fixable;
}

void ProblemsPanel::fix(const std::vector<Problem>& problems) {
    m_session.edit(problems.size() == 1 ? shown(problems[0].rule->fixName)
                                        : QString("Fix %L1 problems").arg(problems.size()),
                   [&](Transaction& edit) { fixProblems(edit, problems); });
}

void ProblemsPanel::resizeEvent(QResizeEvent*) {
    constexpr int roomForCodes = 1000;
    m_view->setColumnHidden(ProblemsModel::Code, width() < roomForCodes);
    m_view->header()->resizeSection(ProblemsModel::Place, width() / 5);
}

void ProblemsPanel::updateButtons() {
    const Problem* problem = current();
    const bool fixable = problem && problem->fixable;
    const std::size_t count = fixableLike(problem).size();
    m_fixOne->setVisible(fixable);
    m_fixOne->setText(fixable ? shown(problem->rule->fixName) : "");
    m_fixAll->setVisible(count > (fixable ? 1 : 0));
    m_fixAll->setText(
        QString(fixable ? "Fix All %L1 Like This" : "Apply Obvious Fixes (%L1)").arg(count));
}

} // namespace setpiece
