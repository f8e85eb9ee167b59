#include "ui/panels/StatusBar.h"

#include "core/formats/GameMedium.h"
#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"
#include "ui/panels/ProblemsPanel.h"

#include <QLabel>
#include <QToolButton>

namespace setpiece {

StatusBar::StatusBar(const Session& session, const ProblemsModel& problems)
    : m_session(session), m_text(lineLabel("statusText")), m_counts(new QLabel) {
    auto* button = new QToolButton;
    button->setAutoRaise(true);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setToolTip("Show or hide the problems");
    setSizeGripEnabled(false);
    addWidget(m_text, 1);
    auto* readWith = new QLabel;
    readWith->setObjectName("readWith");
    readWith->setTextFormat(Qt::PlainText);
    readWith->setToolTip("What the active layer's game file is read and written with");
    connect(&session, &Session::layersChanged, this, [this, readWith] {
        const GameMedium* medium =
            m_session.hasLevel() ? GameMedium::of(m_session.level().layer(m_session.activeLayer()))
                                 : nullptr;
        const std::string options = medium ? medium->describeOptions() : "";
        readWith->setText(options.empty() ? "" : shown(concat("Read with ", options, "  ·")));
    });
    addPermanentWidget(readWith);
    addPermanentWidget(m_counts);
    addPermanentWidget(button);
    button->hide();
    connect(button, &QToolButton::clicked, this, &StatusBar::problemsClicked);
    connect(&problems, &QAbstractItemModel::modelReset, this, [this, button, &problems] {
        QStringList parts;
        button->setIcon(icon("included", 0.7));
        for (const Severity severity : {Severity::Note, Severity::Warning, Severity::Error}) {
            if (problems.count(severity) > 0) {
                parts.prepend(shown(counted(problems.count(severity), nameOf(severity))));
                button->setIcon(severityIcon(severity));
            }
        }
        button->setText(parts.isEmpty() ? "No problems" : parts.join(", "));
        button->setVisible(m_session.hasLevel());
    });

    m_messageTimer.setSingleShot(true);
    connect(&m_messageTimer, &QTimer::timeout, this, [this] { setHint(m_hint); });
    connect(&session, &Session::told, this, [this](const QString& text, bool isRefusal) {
        showText(text, isRefusal ? errorColour() : palette().color(QPalette::Link));
        m_messageTimer.start(text.isEmpty() ? 0 : 7000);
    });
    // An edit tells of itself only after this, so what goes is an older message.
    connect(&session, &Session::changed, this, [this] {
        m_messageTimer.stop();
        setHint(m_hint);
    });
    connect(&session, &Session::opened, this, [this] { setHint(m_hint); });
    connect(&session, &Session::layersChanged, this, &StatusBar::showCounts);
    connect(&session, &Session::selectionChanged, this, &StatusBar::showCounts);
}

void StatusBar::showText(const QString& text, const QColor& colour) {
    QPalette colours;
    if (colour.isValid())
        colours.setColor(QPalette::WindowText, colour);
    m_text->setPalette(colours);
    m_text->setText(text);
    m_text->setToolTip(asToolTip(text));
}

void StatusBar::setHint(const QString& hint) {
    m_hint = hint;
    if (!m_messageTimer.isActive() && m_text->text() != hint)
        showText(m_session.hasLevel() ? hint : QString(), {});
}

void StatusBar::showCounts() {
    const QString all = shown(counted(m_session.level().objectCount(), "object"));
    m_counts->setText(
        !m_session.hasLevel() ? ""
        : m_session.selection().empty()
            ? all
            : QString("%L1 of %2 selected").arg(m_session.selection().size()).arg(all));
}

} // namespace setpiece
