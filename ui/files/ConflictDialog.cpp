#include "ui/files/ConflictDialog.h"

#include "ui/Text.h"
#include "ui/files/Dialogs.h"

#include <QBoxLayout>
#include <QDialog>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QShortcut>
#include <QStyledItemDelegate>
#include <QTreeWidget>

#include <algorithm>

namespace setpiece {
namespace {

enum ConflictColumn { WhatColumn, OursColumn, TheirsColumn };
constexpr int secondLineRole = Qt::UserRole;
constexpr int isTakenRole = Qt::UserRole + 1;

/// Two lines a cell. The sides are painted as buttons, since there may be thousands.
class ConflictDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& /*index*/) const override {
        return {100, option.fontMetrics.height() * 2 + 18};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const QPalette& palette = option.palette;
        const bool isTaken = index.data(isTakenRole).toBool();
        const bool isButton = index.column() != WhatColumn;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->fillRect(option.rect, option.state.testFlag(QStyle::State_Selected)
                                           ? palette.alternateBase()
                                           : palette.base());
        if (isButton) {
            painter->setPen(palette.color(isTaken ? QPalette::Link : QPalette::PlaceholderText));
            painter->setBrush(isTaken ? palette.brush(QPalette::Active, QPalette::Highlight)
                                      : palette.button());
            painter->drawRoundedRect(QRectF(option.rect).adjusted(3.5, 4.5, -3.5, -4.5), 4, 4);
        }
        QRect line = option.rect.adjusted(isButton ? 11 : 8, 9, -9, 0);
        line.setHeight(option.fontMetrics.height());
        painter->setPen(
            palette.color(QPalette::Active, isTaken ? QPalette::HighlightedText : QPalette::Text));
        for (const int role : {static_cast<int>(Qt::DisplayRole), secondLineRole}) {
            QFont font = option.font;
            font.setBold(role == Qt::DisplayRole);
            painter->setFont(font);
            const QString text = (isTaken && font.bold() ? "✓ " : "") + index.data(role).toString();
            painter->drawText(
                line, Qt::TextSingleLine,
                painter->fontMetrics().elidedText(text, Qt::ElideRight, line.width()));
            line.translate(0, line.height());
        }
        painter->restore();
    }
};

class ConflictDialog : public QDialog {
public:
    ConflictDialog(QWidget& window, const MergeQuestion& question, MergeOptions& options,
                   MergeResult first)
        : QDialog(&window), m_question(question), m_options(options), m_result(std::move(first)) {
        setObjectName("conflicts");
        setWindowTitle("Merge");
        m_list->setObjectName("conflictList");
        m_list->setColumnCount(3);
        m_list->setHeaderHidden(true);
        m_list->setRootIsDecorated(false);
        m_list->setUniformRowHeights(true);
        m_list->setItemDelegate(new ConflictDelegate(m_list));
        m_list->header()->setStretchLastSection(false);
        m_list->header()->setSectionResizeMode(WhatColumn, QHeaderView::Stretch);
        for (const int column : {OursColumn, TheirsColumn})
            m_list->header()->resizeSection(column, fontMetrics().averageCharWidth() * 38);
        auto* layout = columnIn(*this);
        layout->addWidget(headlineLabel(question.headline));
        layout->addWidget(plainLabel(question.explanation));
        layout->addWidget(m_list, 1);
        layout->addWidget(m_status);
        layout->addLayout(makeButtons());
        connectList();
        fill();
        m_list->setCurrentItem(m_list->topLevelItem(0));
        const int rows = std::clamp(m_list->topLevelItemCount(), 2, 7);
        resize(fontMetrics().averageCharWidth() * 150, 160 + rows * m_list->sizeHintForRow(0));
        // Low, since the object of a conflict is shown in the middle of the view.
        const QRect whole = window.geometry();
        move(std::max(whole.center().x() - width() / 2, whole.left()),
             std::max(whole.bottom() - height() - 60, whole.top()));
    }

private:
    QLayout* makeButtons() {
        auto* row = new QHBoxLayout;
        const auto add = [&](const QString& text, const std::function<void()>& work) {
            auto* button = new QPushButton(text);
            button->setAutoDefault(false);
            connect(button, &QPushButton::clicked, this, work);
            row->addWidget(button);
            return button;
        };
        for (const Side side : {Side::Ours, Side::Theirs})
            add(side == Side::Ours ? "All &Ours" : "All &Theirs", [this, side] {
                choose({m_options.extent, side});
            });
        row->addStretch();
        const auto addAnswer = [&](const QString& text, MergeAnswer answer) {
            return add(text, [this, answer] { done(static_cast<int>(answer)); });
        };
        addAnswer("&Merge", MergeAnswer::Merge)->setDefault(true);
        if (!m_question.other.isEmpty())
            addAnswer(m_question.other, MergeAnswer::Other);
        addAnswer(m_question.cancel, MergeAnswer::Cancel);
        return row;
    }

    void connectList() {
        connect(m_list, &QTreeWidget::clicked, this, [this](const QModelIndex& index) {
            if (index.column() != WhatColumn)
                chooseFor(index.row(), index.column() == OursColumn ? Side::Ours : Side::Theirs);
        });
        for (const Side side : {Side::Ours, Side::Theirs})
            new QShortcut(side == Side::Ours ? Qt::Key_Left : Qt::Key_Right, this,
                          [this, side] { chooseFor(m_list->currentIndex().row(), side); });
        connect(m_list, &QTreeWidget::currentItemChanged, this, [this] {
            const auto row = static_cast<std::size_t>(m_list->currentIndex().row());
            if (m_question.show && row < m_result.conflicts.size())
                m_question.show(m_result.conflicts[row]);
        });
    }

    void chooseFor(int row, Side side) {
        if (static_cast<std::size_t>(row) >= m_result.conflicts.size())
            return;
        MergeOptions options = m_options;
        options.choices[m_result.conflicts[row].key] = side;
        choose(std::move(options));
    }

    /// One choice may raise another conflict, or end one, so the merge is tried again.
    void choose(MergeOptions options) {
        try {
            m_result = m_question.attempt(options);
            m_options = std::move(options);
            fill();
        } catch (const Error& error) {
            m_status->setText(shown(error.what()));
        }
    }

    void fill() {
        const auto count = static_cast<int>(m_result.conflicts.size());
        while (m_list->topLevelItemCount() > count)
            delete m_list->takeTopLevelItem(m_list->topLevelItemCount() - 1);
        for (int row = 0; row < count; ++row) {
            const Conflict& conflict = m_result.conflicts[row];
            QTreeWidgetItem* item = row < m_list->topLevelItemCount() ? m_list->topLevelItem(row)
                                                                      : new QTreeWidgetItem(m_list);
            const auto set = [&](int column, const QString& first, const std::string& second) {
                item->setText(column, first);
                item->setData(column, secondLineRole, shown(second));
                item->setToolTip(column, asToolTip(first + '\n' + shown(second)));
            };
            set(WhatColumn, shown(concat(conflict.subject, " in ", conflict.layerName)),
                conflict.cause);
            set(OursColumn, "Ours", conflict.ours);
            set(TheirsColumn, "Theirs", conflict.theirs);
            item->setData(OursColumn, isTakenRole, conflict.taken == Side::Ours);
            item->setData(TheirsColumn, isTakenRole, conflict.taken == Side::Theirs);
        }
        const auto ours = std::ranges::count(m_result.conflicts, Side::Ours, &Conflict::taken);
        m_status->setText(QString("%1: %L2 ours, %L3 theirs. Click a side, or press ← or →.")
                              .arg(shown(counted(count, "conflict")))
                              .arg(ours)
                              .arg(count - ours));
    }

    const MergeQuestion& m_question;
    MergeOptions& m_options;
    MergeResult m_result;
    QTreeWidget* m_list = new QTreeWidget;
    QLabel* m_status = plainLabel({});
};

} // namespace

MergeAnswer askForSides(QWidget& window, const MergeQuestion& question, MergeOptions& options) {
    MergeResult first = question.attempt(options);
    if (first.conflicts.empty())
        return MergeAnswer::Merge;
    return static_cast<MergeAnswer>(
        ConflictDialog(window, question, options, std::move(first)).exec());
}

QString remarksOn(const MergeResult& result) {
    QString text;
    if (!result.conflicts.empty())
        text = QString(" Settled %1.").arg(shown(counted(result.conflicts.size(), "conflict")));
    if (!result.notes.empty())
        text += ' ' + shown(result.notes.front());
    if (result.notes.size() > 1)
        text += QString(" There are %L1 more such notes.").arg(result.notes.size() - 1);
    return text;
}

} // namespace setpiece
