#include "ui/compare/ChangesPanel.h"

#include "core/compare/Wording.h"
#include "core/edit/Outline.h"
#include "ui/Text.h"
#include "ui/compare/Comparer.h"
#include "ui/look/ChangeColours.h"
#include "ui/look/Widgets.h"
#include "ui/viewport/Viewport.h"

#include <QApplication>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QScrollBar>
#include <QTreeView>

namespace setpiece {
namespace {

class ChangesModel : public QAbstractTableModel {
public:
    enum Column { Back, Subject, Gist, Place, ColumnCount };
    struct Row {
        const LayerChange* layer;
        /// Null for a change of the layer itself.
        const ObjectChange* object;
    };

    ChangesModel(const Session& session, QObject* parent)
        : QAbstractTableModel(parent), m_session(session) {}

    void refresh() {
        beginResetModel();
        m_comparison = m_session.comparison();
        m_rows.clear();
        m_layerNames = shortLayerNames(m_session.level());
        for (std::size_t i = 0; m_comparison && i < m_comparison->layers().size(); ++i) {
            const LayerChange& layer = m_comparison->layers()[i];
            if (!gistOf(*m_comparison, layer).empty())
                m_rows.push_back({&layer, nullptr});
            for (const ObjectChange& object : layer.objects)
                m_rows.push_back({&layer, &object});
        }
        endResetModel();
    }

    [[nodiscard]] const Row& rowAt(const QModelIndex& index) const { return m_rows[index.row()]; }
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
        return ColumnCount;
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const Row& row = rowAt(index);
        if (index.column() == Back) {
            if (row.object && role == Qt::ToolTipRole)
                return "Take this back";
            return row.object && role == Qt::DecorationRole ? icon("undo", 0.7) : QVariant();
        }
        if (role == Qt::DisplayRole)
            return textOf(row, index.column());
        if (role == Qt::ToolTipRole)
            return asToolTip(textOf(row, index.column()));
        if (role == Qt::ForegroundRole && index.column() == Subject)
            return colourOf(fateOf(row));
        if (role == Qt::ForegroundRole && index.column() == Place)
            return QApplication::palette().color(QPalette::PlaceholderText);
        return {};
    }

private:
    static ObjectChange::Fate fateOf(const Row& row) {
        return row.object ? row.object->fate() : row.layer->fate();
    }

    [[nodiscard]] QString textOf(const Row& row, int column) const {
        const Level& before = m_comparison->before();
        if (column == Gist)
            return shown(row.object ? gistOf(*m_comparison, *row.object)
                                    : gistOf(*m_comparison, *row.layer));
        const QString layer = shown(row.layer->after < m_layerNames.size()
                                        ? std::string_view(m_layerNames[row.layer->after])
                                        : before.layer(row.layer->before).stem());
        if (column == Place)
            return layer;
        const QString sign = signOf(fateOf(row)) + ' ';
        if (!row.object)
            return sign + layer;
        if (m_session.level().exists(row.object->after))
            return sign + shown(m_session.level().label(row.object->after));
        return row.object->before == noObject ? sign
                                              : sign + shown(before.label(row.object->before));
    }

    const Session& m_session;
    std::shared_ptr<const Comparison> m_comparison;
    std::vector<Row> m_rows;
    std::vector<std::string> m_layerNames;
};

class ChangesPanel : public QWidget {
public:
    ChangesPanel(Session& session, Comparer& comparer, Viewport& viewport)
        : m_session(session), m_comparer(comparer), m_viewport(viewport) {
        m_view->setModel(m_model);
        setUpList(*m_view, "changeList", ChangesModel::Gist);
        m_view->setRootIsDecorated(false);
        m_view->setSelectionMode(QAbstractItemView::ExtendedSelection);
        m_view->header()->setMinimumSectionSize(20);
        m_view->header()->resizeSection(ChangesModel::Back, 28);
        m_remarks->setTextFormat(Qt::PlainText);
        m_remarks->setWordWrap(true);
        m_remarks->setMargin(8);
        stackInPanel(*this, {m_summary, m_takeBack, m_stop}, {m_remarks, m_view});
        for (QPushButton* button : {m_takeBack, m_stop})
            button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);

        connect(&session, &Session::comparisonChanged, this, &ChangesPanel::refresh);
        connect(&comparer, &Comparer::started, this, [this] { raisePanel(*this); });
        connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, this,
                &ChangesPanel::showChosen);
        connect(m_view, &QTreeView::clicked, this, [this](const QModelIndex& index) {
            if (const ObjectChange* change = m_model->rowAt(index).object;
                change && index.column() == ChangesModel::Back)
                m_comparer.takeBack({change});
        });
        connect(m_view, &QTreeView::doubleClicked, this, [this](const QModelIndex& index) {
            if (const ObjectChange* change = m_model->rowAt(index).object;
                change && index.column() != ChangesModel::Back)
                frame(*change);
        });
        connect(m_takeBack, &QPushButton::clicked, this, [this] { m_comparer.takeBack(chosen()); });
        connect(m_stop, &QPushButton::clicked, &comparer, &Comparer::stop);
        refresh();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override {
        m_view->header()->resizeSection(ChangesModel::Subject, width() * 3 / 10);
        m_view->header()->resizeSection(ChangesModel::Place, width() / 5);
    }

private:
    void refresh() {
        const bool wasComparing = m_stop->isVisibleTo(this);
        const int scroll = m_view->verticalScrollBar()->value();
        m_model->refresh();
        m_view->doItemsLayout();
        m_view->verticalScrollBar()->setValue(scroll);
        const Comparison* comparison = m_session.comparison().get();
        m_summary->setText(
            comparison ? QString("Compared with %1: %2.")
                             .arg(m_comparer.title(), shown(totalsOf(*comparison)).toLower())
                       : "Choose another version in the Compare menu.");
        m_summary->setToolTip(asToolTip(m_summary->text()));
        QStringList remarks;
        if (comparison)
            std::ranges::transform(comparison->notes(), std::back_inserter(remarks), shown);
        m_remarks->setText(remarks.join(' '));
        m_remarks->setVisible(!remarks.isEmpty());
        m_takeBack->setVisible(comparison != nullptr);
        m_takeBack->setEnabled(false);
        m_stop->setVisible(comparison != nullptr);
        if (wasComparing && !comparison && parentWidget())
            parentWidget()->hide();
    }

    [[nodiscard]] std::vector<const ObjectChange*> chosen() const {
        std::vector<const ObjectChange*> changes;
        for (const QItemSelectionRange& range : m_view->selectionModel()->selection()) {
            for (int row = range.top(); row <= range.bottom(); ++row) {
                if (const ObjectChange* change = m_model->rowAt(m_model->index(row, 0)).object)
                    changes.push_back(change);
            }
        }
        return changes;
    }

    void showChosen() {
        const std::vector<const ObjectChange*> changes = chosen();
        m_takeBack->setEnabled(!changes.empty());
        const Level& level = m_session.level();
        if (changes.size() == 1 && level.exists(changes[0]->after)) {
            const ObjectChange& change = *changes[0];
            m_session.reveal(level.object(change.after).layer, change.after,
                             change.values.empty() ? ValuePath() : change.values[0].path);
            return;
        }
        Objects objects;
        std::ranges::transform(changes, std::back_inserter(objects), &ObjectChange::after);
        m_session.select(std::move(objects));
        if (changes.size() == 1)
            frame(*changes[0]);
    }

    /// Both where it is and where it was.
    void frame(const ObjectChange& change) {
        std::vector<Vec3> places;
        if (change.before != noObject)
            places.push_back(m_session.comparison()->before().position(change.before));
        if (m_session.level().exists(change.after))
            places.push_back(m_session.level().position(change.after));
        constexpr double room = 6;
        if (!places.empty())
            m_viewport.changeCamera([&](Camera& camera) { camera.frame(places, room); });
    }

    Session& m_session;
    Comparer& m_comparer;
    Viewport& m_viewport;
    ChangesModel* m_model = new ChangesModel(m_session, this);
    QTreeView* m_view = new QTreeView;
    QLabel* m_summary = lineLabel("changeSummary");
    QLabel* m_remarks = new QLabel;
    QPushButton* m_takeBack = new QPushButton("Take Back");
    QPushButton* m_stop = new QPushButton("Stop Comparing");
};

} // namespace

QWidget* makeChangesPanel(Session& session, Comparer& comparer, Viewport& viewport) {
    return new ChangesPanel(session, comparer, viewport);
}

} // namespace setpiece
