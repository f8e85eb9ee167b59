#include "ui/scenery/PiecesDialog.h"

#include "core/space/Terrain.h"
#include "ui/Session.h"
#include "ui/Text.h"
#include "ui/look/Widgets.h"

#include <QAbstractListModel>
#include <QBoxLayout>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QPushButton>

namespace setpiece {
namespace {

class PiecesModel : public QAbstractListModel {
public:
    PiecesModel(Session& session, QObject* parent)
        : QAbstractListModel(parent), m_session(session) {
        for (const auto signal : {&Session::opened, &Session::backdropChanged})
            connect(&session, signal, this, &PiecesModel::follow);
    }

    void search(const QString& words) {
        beginResetModel();
        m_words = words;
        m_whole = m_session.backdrop().whole();
        m_listed.clear();
        for (std::size_t piece = 0; m_whole && piece < m_whole->pieces().size(); ++piece) {
            if (matchesWords(labelOf(piece), words))
                m_listed.push_back(piece);
        }
        std::ranges::stable_sort(m_listed, {}, [&](std::size_t piece) -> const std::string& {
            return m_whole->pieces()[piece].name;
        });
        endResetModel();
    }

    void setListedHidden(bool hidden) {
        m_session.changeBackdrop([&](Backdrop& backdrop) { backdrop.setHidden(m_listed, hidden); });
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_listed.size());
    }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractListModel::flags(index).setFlag(Qt::ItemIsUserCheckable, index.isValid());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::CheckStateRole && m_whole == m_session.backdrop().whole())
            return m_session.backdrop().hidden()[pieceAt(index)] ? Qt::Unchecked : Qt::Checked;
        return role == Qt::DisplayRole ? labelOf(pieceAt(index)) : QVariant();
    }
    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        if (role == Qt::CheckStateRole)
            m_session.changeBackdrop([&](Backdrop& backdrop) {
                backdrop.setHidden(std::array{pieceAt(index)}, value.toInt() == Qt::Unchecked);
            });
        return role == Qt::CheckStateRole;
    }

private:
    [[nodiscard]] std::size_t pieceAt(const QModelIndex& index) const {
        return m_listed[static_cast<std::size_t>(index.row())];
    }

    [[nodiscard]] QString labelOf(std::size_t number) const {
        const Piece& piece = m_whole->pieces()[number];
        const QString name =
            piece.name.empty() ? QString("Piece %1").arg(number + 1) : shown(piece.name);
        return piece.role == Piece::Role::Ground ? name
               : piece.role == Piece::Role::Sea  ? QString("%1  (sea)").arg(name)
                                                 : QString("%1  (sky)").arg(name);
    }

    void follow() {
        if (m_whole != m_session.backdrop().whole())
            search(m_words);
        else if (!m_listed.empty())
            emit dataChanged(index(0), index(rowCount({}) - 1), {Qt::CheckStateRole});
    }

    Session& m_session;
    QString m_words;
    std::shared_ptr<const Terrain> m_whole;
    std::vector<std::size_t> m_listed;
};

QDialog* makePiecesDialog(Session& session, QWidget& window) {
    auto* dialog = new QDialog(&window);
    dialog->setObjectName("pieces");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Pieces of the Stage");
    auto* model = new PiecesModel(session, dialog);
    QLineEdit* search = searchField("Search: sky, tree, roof", OnEscape::PassOn);
    auto* list = new QListView;
    list->setUniformItemSizes(true);
    list->setModel(model);
    auto* count = new QLabel;
    auto* row = new QHBoxLayout;
    row->addWidget(count, 1);
    for (const bool hides : {true, false}) {
        auto* button = new QPushButton(hides ? "&Hide These" : "&Show These");
        row->addWidget(button);
        QObject::connect(button, &QPushButton::clicked, model,
                         [model, hides] { model->setListedHidden(hides); });
    }
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(search);
    layout->addWidget(list, 1);
    layout->addLayout(row);
    QObject::connect(search, &QLineEdit::textChanged, model, &PiecesModel::search);
    QObject::connect(model, &QAbstractItemModel::modelReset, count, [model, count] {
        count->setText(shown(counted(static_cast<std::size_t>(model->rowCount({})), "piece")));
    });
    model->search({});
    // At the side, so that what a tick does can be seen.
    dialog->resize(340, 480);
    dialog->move(window.mapToGlobal(QPoint(window.width() - dialog->width() - 16, 90)));
    return dialog;
}

} // namespace

void showPiecesDialog(Session& session, QWidget& window) {
    auto* dialog = window.findChild<QDialog*>("pieces");
    dialog = dialog && dialog->isVisible() ? dialog : makePiecesDialog(session, window);
    dialog->show();
    dialog->activateWindow();
}

} // namespace setpiece
