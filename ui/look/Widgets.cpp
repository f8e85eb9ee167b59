#include "ui/look/Widgets.h"

#include "ui/look/Theme.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QTreeView>

namespace setpiece {
namespace {

class SearchField : public QLineEdit {
protected:
    bool event(QEvent* event) override {
        const bool isKey =
            event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
        if (!isKey || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape || text().isEmpty())
            return QLineEdit::event(event);
        event->accept();
        if (event->type() == QEvent::KeyPress)
            clear();
        return true;
    }
};

} // namespace

QLineEdit* searchField(const QString& placeholder, OnEscape escape) {
    QLineEdit* field = escape == OnEscape::Clear ? new SearchField : new QLineEdit;
    field->setPlaceholderText(placeholder);
    field->setClearButtonEnabled(true);
    field->addAction(icon("search", 0.6), QLineEdit::LeadingPosition);
    return field;
}

QLabel* lineLabel(const char* name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    label->setIndent(4);
    return label;
}

void setUpList(QTreeView& list, const char* name, int wideColumn) {
    list.setObjectName(name);
    list.setHeaderHidden(true);
    list.setUniformRowHeights(true);
    list.setFrameShape(QFrame::NoFrame);
    list.header()->setStretchLastSection(false);
    list.header()->setSectionResizeMode(wideColumn, QHeaderView::Stretch);
}

void stackInPanel(QWidget& panel, const QList<QWidget*>& controls, const QList<QWidget*>& content) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(4, 4, 4, 4);
    row->setSpacing(6);
    for (QWidget* control : controls)
        row->addWidget(control);
    auto* column = new QVBoxLayout(&panel);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(row);
    for (QWidget* part : content)
        column->addWidget(part);
}

void raisePanel(QWidget& panel) {
    panel.parentWidget()->show();
    panel.parentWidget()->raise();
}

bool matchesWords(const QString& text, const QString& search) {
    return std::ranges::all_of(search.split(' ', Qt::SkipEmptyParts), [&](const QString& word) {
        return text.contains(word, Qt::CaseInsensitive);
    });
}

int rankOfMatch(const QString& text, const QString& typed) {
    return text.compare(typed, Qt::CaseInsensitive) == 0 ? 0
           : text.startsWith(typed, Qt::CaseInsensitive) ? 1
                                                         : 2;
}

bool startsAWord(const QString& text, const QString& search) {
    const QString word = search.section(' ', 0, 0);
    for (qsizetype at = 0; at < text.size(); ++at) {
        if ((at == 0 || text[at].isUpper() || !text[at - 1].isLetter()) &&
            QStringView(text).mid(at).startsWith(word, Qt::CaseInsensitive))
            return true;
    }
    return false;
}

} // namespace setpiece
