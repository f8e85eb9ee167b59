#include "ui/panels/Chooser.h"

#include "ui/look/Widgets.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QTimer>
#include <QTreeWidget>

namespace setpiece {
namespace {

class Chooser : public QFrame {
public:
    Chooser(QWidget& parent, const QString& prompt,
            std::function<std::vector<Choice>(const QString&)> search)
        : QFrame(&parent, Qt::Popup), m_search(std::move(search)),
          m_field(searchField(prompt, OnEscape::PassOn)), m_list(new QTreeWidget) {
        setObjectName("chooser");
        setAttribute(Qt::WA_DeleteOnClose);
        setFrameStyle(Box | Plain);
        setStyleSheet("#chooser { border: 1px solid palette(highlight); }");
        m_list->setColumnCount(2);
        setUpList(*m_list, "choices");
        m_list->setRootIsDecorated(false);
        m_list->setFocusPolicy(Qt::NoFocus);
        m_list->header()->resizeSection(1, 210);
        stackInPanel(*this, {m_field}, {m_list});
        connect(m_field, &QLineEdit::textChanged, this, &Chooser::refill);
        connect(m_list, &QTreeWidget::itemClicked, this, &Chooser::accept);
        refill();
        resize(520, 360);
        move(parent.window()->mapToGlobal(QPoint((parent.window()->width() - width()) / 2, 90)));
        m_field->setFocus();
    }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        const int row = m_list->currentIndex().row();
        const int step = event->key() == Qt::Key_Down ? 1 : event->key() == Qt::Key_Up ? -1 : 0;
        if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) &&
            !event->isAutoRepeat())
            accept();
        else if (step == 0)
            QFrame::keyPressEvent(event);
        else if (QTreeWidgetItem* next = m_list->topLevelItem(row + step))
            m_list->setCurrentItem(next);
    }

private:
    void refill() {
        const QString typed = m_field->text().trimmed();
        m_choices = m_search(typed);
        std::ranges::stable_sort(m_choices, {}, [&](const Choice& choice) {
            return choice.isDeliberate ? 3 : rankOfMatch(choice.text, typed);
        });
        m_list->clear();
        for (const Choice& choice : m_choices) {
            auto* item = new QTreeWidgetItem(m_list, {choice.text, choice.detail});
            item->setIcon(0, choice.icon);
            item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
            item->setForeground(1, palette().placeholderText());
        }
        if (!m_choices.empty() && !m_choices.front().isDeliberate)
            m_list->setCurrentItem(m_list->topLevelItem(0));
    }

    void accept() {
        if (const int row = m_list->currentIndex().row(); row >= 0) {
            QTimer::singleShot(0, parentWidget(), m_choices[static_cast<std::size_t>(row)].choose);
            close();
        }
    }

    std::function<std::vector<Choice>(const QString&)> m_search;
    std::vector<Choice> m_choices;
    QLineEdit* m_field;
    QTreeWidget* m_list;
};

} // namespace

void showChooser(QWidget& parent, const QString& prompt,
                 std::function<std::vector<Choice>(const QString&)> search) {
    (new Chooser(parent, prompt, std::move(search)))->show();
}

} // namespace setpiece
