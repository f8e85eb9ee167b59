#include "ui/files/Dialogs.h"

#include "core/formats/GameFormat.h"
#include "ui/Text.h"
#include "ui/files/Paths.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QFileDialog>
#include <QFontDatabase>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>

namespace setpiece {
namespace {

class DetailsView : public QPlainTextEdit {
public:
    explicit DetailsView(const QString& text) : QPlainTextEdit(text) {
        setReadOnly(true);
        setTabChangesFocus(true);
        QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
        fixed.setStyleHint(QFont::Monospace);
        setFont(fixed);
        const QSize padding(32, 48);
        setMinimumSize((QFontMetrics(fixed).size(0, text) + padding).boundedTo({860, 320}));
    }

    [[nodiscard]] QSize sizeHint() const override { return minimumSize(); }
};

/// Its result is one more than the index of the button, since 0 means Escape.
class MessageDialog : public QDialog {
public:
    MessageDialog(QWidget& window, const Message& message) : QDialog(&window) {
        setObjectName("message");
        setWindowTitle("Setpiece");
        auto* layout = columnIn(*this, 420);
        layout->addWidget(headlineLabel(message.headline));
        if (!message.explanation.isEmpty())
            layout->addWidget(plainLabel(message.explanation));
        if (!message.details.isEmpty())
            layout->addWidget(new DetailsView(message.details), 1);
        layout->addSpacing(4);
        auto* row = new QHBoxLayout;
        layout->addLayout(row);
        row->addStretch();
        for (int i = 0; i < message.buttons.size(); ++i) {
            auto* button = new QPushButton(message.buttons[i]);
            row->addWidget(button);
            connect(button, &QPushButton::clicked, this, [this, i] { done(i + 1); });
            if (i == 0) {
                button->setDefault(true);
                button->setFocus();
            }
        }
        // Left to itself, a dialog with wrapped text may start too low for its contents.
        const int width = layout->totalMinimumSize().width();
        setMinimumSize(width, layout->totalHeightForWidth(width));
        resize(minimumSize());
    }
};

/// The cause has a line of its own, since a long path would push it out of sight.
QString describe(const Error& error, const QString& severity) {
    QStringList lines;
    if (!error.file.empty())
        lines << shownPath(error.file);
    const QString place =
        error.position.line == 0
            ? severity
            : QString("Line %1, column %2").arg(error.position.line).arg(error.position.column);
    lines << place + ": " + shown(error.what());
    if (!error.excerpt.empty())
        lines << QString::fromStdString(error.excerpt);
    return lines.join('\n');
}

} // namespace

int ask(QWidget& window, const Message& message) {
    const int result = MessageDialog(window, message).exec();
    return result == QDialog::Rejected ? message.escape.value_or(message.buttons.size() - 1)
                                       : result - 1;
}

QDialog* announce(QWidget& window, const Message& message) {
    auto* dialog = new MessageDialog(window, message);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAttribute(Qt::WA_ShowWithoutActivating);
    dialog->show();
    return dialog;
}

QString describeErrors(const std::vector<Error>& errors, const std::vector<Error>& warnings) {
    QStringList parts;
    for (const Error& error : errors)
        parts << describe(error, "Error");
    for (const Error& warning : warnings)
        parts << describe(warning, "Warning");
    return parts.join("\n\n");
}

bool confirmReplacing(QWidget& window, const std::vector<std::string>& files) {
    if (files.empty())
        return true;
    QStringList listed;
    for (const std::string& file : files)
        listed << shownPath(file);
    const std::string what = files.size() == 1 ? std::string(fileNameOf(files[0]))
                                               : counted(files.size(), "existing file");
    return ask(window, {"Replace " + shown(what) + "?",
                        "What is there now will be lost.",
                        listed.join('\n'),
                        {"Cancel", "&Replace"},
                        0}) == 1;
}

QString layerFilter() {
    QString patterns = "*.hson *.hjson";
    for (const GameFormat* format : gameFormats())
        patterns += " *" + qtPath(format->extension());
    return "Levels (" + patterns + ')';
}

QString levelFilter() {
    return layerFilter().chopped(1) + " *.pac *.ar *.ar.00 *.arl mod.ini);;All files (*)";
}

std::string askForLayerPath(QWidget& window, const QString& title, const QString& suggestion,
                            GameFiles gameFiles) {
    const std::string suggested = suggestion.toStdString();
    const std::string extension = suggested.substr(withExtension(suggested, "").size());
    const bool takesAny = gameFiles == GameFiles::Allowed;
    for (;;) {
        // Callers ask about replacing, once the extension is known.
        std::string path =
            absolutePath(QFileDialog::getSaveFileName(&window, title, suggestion,
                                                      takesAny ? layerFilter()
                                                               : "HSON levels (*.hson *.hjson)",
                                                      nullptr, QFileDialog::DontConfirmOverwrite))
                .toStdString();
        if (!path.empty() && !isLayerName(path))
            return path + (extension.empty() ? ".hson" : extension);
        if (takesAny || !gameFormatOf(path))
            return path;
        ask(window, {shown(fileNameOf(path)) + " is the name of a game file",
                     "This writes HSON, so choose a name that ends in .hson or .hjson. "
                     "Export to Game writes the game's own files."});
    }
}

QString askForTemplate(QWidget& window, const QString& suggestion) {
    return QFileDialog::getOpenFileName(&window, "Choose a Template", suggestion,
                                        "HedgeLib templates (*.json);;All files (*)");
}

QVBoxLayout* columnIn(QDialog& dialog, int width) {
    auto* column = new QVBoxLayout(&dialog);
    column->setContentsMargins(20, 18, 20, 16);
    column->setSpacing(10);
    if (width > 0)
        column->addStrut(width);
    return column;
}

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* headlineLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setBold(true);
    label->setFont(font);
    return label;
}

QString describeLayers(const Level& level, const std::vector<LayerId>& layers) {
    return shown(layers.size() == 1 ? level.layer(layers[0]).name()
                                    : counted(layers.size(), "layer"));
}

bool isUserBusy() {
    return QApplication::activeModalWidget() || QApplication::activePopupWidget() ||
           QApplication::mouseButtons() != Qt::NoButton;
}

} // namespace setpiece
