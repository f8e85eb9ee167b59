#include "ui/files/mods/ModSteps.h"

#include "core/document/Archives.h"
#include "core/document/SaveTargets.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/mods/Install.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/look/Theme.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>

namespace setpiece {
namespace {

/// Asks for a mod, or makes a new one, and asks before a copy there is replaced.
class ModDialog : public QDialog {
public:
    ModDialog(QWidget& window, const Install& install, std::string archive)
        : QDialog(&window), m_game(*install.game), m_archive(std::move(archive)),
          m_modsFolder(install.modsFolder()), m_mods(install.mods()) {
        setObjectName("saveToMod");
        setWindowTitle("Save to a Mod");
        for (const Mod& mod : m_mods)
            m_choice->addItem(shown(mod.title));
        m_choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_choice->setPlaceholderText("None found");
        m_name->setPlaceholderText("Its name");
        m_isNew->setChecked(true);
        m_outcome->setMinimumHeight(3 * fontMetrics().lineSpacing());
        m_outcome->setAlignment(Qt::AlignTop);
        auto* browse = new QPushButton("&Other…");
        browse->setAutoDefault(false);

        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(20, 18, 20, 16);
        grid->setSpacing(10);
        grid->setColumnStretch(1, 1);
        grid->setColumnMinimumWidth(1, 340);
        grid->addWidget(headlineLabel(shown(concat("Save ", stageOf(m_archive), " to a mod"))), 0,
                        0, 1, 3);
        grid->addWidget(
            plainLabel("This level is the game's own, and those files are never changed. "
                       "A copy goes into the mod, and is what you edit from then on."),
            1, 0, 1, 3);
        grid->addWidget(m_isNew, 2, 0);
        grid->addWidget(m_name, 2, 1, 1, 2);
        grid->addWidget(m_isOld, 3, 0);
        grid->addWidget(m_choice, 3, 1);
        grid->addWidget(browse, 3, 2);
        grid->addWidget(m_outcome, 4, 0, 1, 3);
        grid->addWidget(m_buttons, 5, 0, 1, 3);

        connect(m_name, &QLineEdit::textChanged, this, [this] { choose(*m_isNew); });
        connect(m_choice, &QComboBox::activated, this, [this] { choose(*m_isOld); });
        connect(m_isNew, &QRadioButton::toggled, this, &ModDialog::showPlace);
        connect(browse, &QPushButton::clicked, this, &ModDialog::chooseOther);
        connect(m_buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        showPlace();
        m_name->setFocus();
    }

    void accept() override {
        try {
            const Mod mod = m_isNew->isChecked() ? Mod::create(m_modsFolder, title()) : chosen();
            const std::string target = mod.placeFor(m_archive, m_game);
            if (FileStamp::of(target).exists() && !confirmReplacing(*this, {target}))
                return;
            QDir().mkpath(QString::fromStdString(parentOf(target)));
            place = target;
            QDialog::accept();
        } catch (const Error& error) {
            showOutcome(error.what(), errorColour());
        }
    }

    /// Where the copy belongs, with its folder made.
    std::string place;

private:
    [[nodiscard]] std::string title() const { return m_name->text().trimmed().toStdString(); }

    [[nodiscard]] Mod chosen() const {
        if (m_isOld->isChecked())
            return m_mods.at(static_cast<std::size_t>(m_choice->currentIndex()));
        const std::string folder = concat(m_modsFolder, '/', title());
        return {folder, title(), {folder}};
    }

    void choose(QRadioButton& kind) {
        kind.setChecked(true);
        showPlace();
    }

    void showOutcome(const std::string& text, const QColor& colour) {
        m_outcome->setStyleSheet("color: " + colour.name());
        m_outcome->setText(shown(text));
    }

    void showPlace() {
        const bool isChosen =
            m_isNew->isChecked() ? !title().empty() : m_choice->currentIndex() >= 0;
        m_buttons->button(QDialogButtonBox::Save)->setEnabled(isChosen);
        m_outcome->clear();
        if (!isChosen)
            return;
        try {
            const std::string target = chosen().placeFor(m_archive, m_game);
            if (m_isOld->isChecked() && FileStamp::of(target).exists())
                showOutcome("That mod has this level already, and its copy would be replaced.",
                            warningColour());
            else
                showOutcome(QDir::toNativeSeparators(QString::fromStdString(target)).toStdString(),
                            palette().placeholderText().color());
        } catch (const Error& error) {
            showOutcome(error.what(), errorColour());
        }
    }

    void chooseOther() {
        const QString folder = QFileDialog::getExistingDirectory(
            this, "Choose a Mod's Folder", QString::fromStdString(m_modsFolder));
        if (folder.isEmpty())
            return;
        try {
            const std::optional<Mod> mod = Mod::at(folder.toStdString());
            if (!mod)
                throw Error("That folder has no mod.ini.");
            m_mods.push_back(*mod);
            m_choice->addItem(shown(mod->title));
            m_choice->setCurrentIndex(m_choice->count() - 1);
            choose(*m_isOld);
        } catch (const Error& error) {
            showOutcome(error.what(), errorColour());
        }
    }

    const Game& m_game;
    std::string m_archive;
    std::string m_modsFolder;
    std::vector<Mod> m_mods;
    QRadioButton* m_isNew = new QRadioButton("A &new mod");
    QRadioButton* m_isOld = new QRadioButton("One of &my mods");
    QLineEdit* m_name = new QLineEdit;
    QComboBox* m_choice = new QComboBox;
    QLabel* m_outcome = plainLabel({});
    QDialogButtonBox* m_buttons =
        new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
};

} // namespace

bool leaveGameFiles(Session& session, QWidget& window) {
    const std::vector<SaveTarget> targets = pendingSaves(session.document());
    for (const auto& archive : archivesOf(session.document())) {
        const std::string file = archive->containerOf({});
        const bool isWritten = std::ranges::any_of(
            targets, [&](const SaveTarget& target) { return target.place.store == archive; });
        const std::optional<Install> install = isWritten ? Install::owning(file) : std::nullopt;
        if (!install)
            continue;
        ModDialog dialog(window, *install, file);
        if (dialog.exec() != QDialog::Accepted)
            return false;
        try {
            session.updateFileState(
                [&](Document& document) { continueInCopy(document, *archive, dialog.place); });
        } catch (const Error& error) {
            ask(window, {"The level could not be put into the mod", "Your work is still here.",
                         describeErrors({error})});
            return false;
        }
    }
    return true;
}

} // namespace setpiece
