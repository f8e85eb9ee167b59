#include "ui/files/GameDialog.h"

#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Paths.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace setpiece {
namespace {

class GameDialog : public QDialog {
public:
    GameDialog(QWidget& window, const GameChoice& suggestion) : QDialog(&window) {
        setObjectName("game");
        setWindowTitle("Export to Game");
        auto* layout = columnIn(*this, 520);
        layout->addWidget(
            plainLabel("Each layer becomes one file. Excluded objects are left out."));
        layout->addLayout(m_form);
        addFields(suggestion);
        layout->addStretch();
        layout->addLayout(buttons());
        enableFields();
    }

    std::optional<GameChoice> choose() {
        if (exec() != Accepted)
            return {};
        return GameChoice{format(), absolutePath(m_template->text()),
                          m_layout->currentIndex() == 1 ? StructLayout::Packed : StructLayout::Pc,
                          absolutePath(m_folder->text())};
    }

private:
    void addFields(const GameChoice& suggestion) {
        m_format->setObjectName("format");
        for (const GameFormat* format : gameFormats()) {
            m_format->addItem(shown(concat(format->title(), " (", format->extension(), ')')));
            if (format == suggestion.format)
                m_format->setCurrentIndex(m_format->count() - 1);
        }
        connect(m_format, &QComboBox::currentIndexChanged, this, &GameDialog::enableFields);
        m_form->addRow("Format", m_format);

        m_folder = addPathField("Folder", suggestion.folder, [this](const QString& current) {
            return QFileDialog::getExistingDirectory(this, "Export to", current);
        });
        m_template =
            addPathField("Template", suggestion.templatePath,
                         [this](const QString& current) { return askForTemplate(*this, current); });

        m_layout->setObjectName("layout");
        m_layout->addItems({"PC (also Xbox)", "Packed (Switch and PlayStation)"});
        m_layout->setCurrentIndex(suggestion.layout == StructLayout::Packed ? 1 : 0);
        m_form->addRow("Layout", m_layout);
    }

    QLineEdit* addPathField(const QString& label, const QString& path,
                            const std::function<QString(const QString&)>& browse) {
        auto* field = new QLineEdit(QDir::toNativeSeparators(path));
        field->setObjectName(label.toLower());
        connect(field, &QLineEdit::textChanged, this, &GameDialog::enableFields);
        auto* button = new QPushButton("Browse…");
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, [field, browse] {
            if (const QString chosen = browse(field->text()); !chosen.isEmpty())
                field->setText(QDir::toNativeSeparators(chosen));
        });
        auto* row = new QWidget;
        auto* layout = new QHBoxLayout(row);
        layout->setContentsMargins({});
        layout->addWidget(field);
        layout->addWidget(button);
        m_form->addRow(label, row);
        return field;
    }

    QLayout* buttons() {
        m_accept->setText("&Export");
        m_accept->setDefault(true);
        auto* cancel = new QPushButton("Cancel");
        connect(m_accept, &QPushButton::clicked, this, &QDialog::accept);
        connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
        auto* row = new QHBoxLayout;
        row->addStretch();
        row->addWidget(m_accept);
        row->addWidget(cancel);
        return row;
    }

    [[nodiscard]] const GameFormat* format() const {
        return gameFormats()[static_cast<std::size_t>(m_format->currentIndex())];
    }

    void enableFields() {
        const auto enable = [&](QWidget* field, bool isNeeded) {
            field->setEnabled(isNeeded);
            m_form->labelForField(field)->setEnabled(isNeeded);
        };
        enable(m_template->parentWidget(), !format()->templateFormat().empty());
        enable(m_layout, format()->hasLayouts());
        m_accept->setEnabled(!m_folder->text().isEmpty());
    }

    QFormLayout* m_form = new QFormLayout;
    QComboBox* m_format = new QComboBox;
    QLineEdit* m_folder = nullptr;
    QLineEdit* m_template = nullptr;
    QComboBox* m_layout = new QComboBox;
    QPushButton* m_accept = new QPushButton;
};

} // namespace

std::optional<GameChoice> askHowToExport(QWidget& window, const GameChoice& suggestion) {
    return GameDialog(window, suggestion).choose();
}

} // namespace setpiece
