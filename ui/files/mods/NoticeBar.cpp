#include "ui/files/mods/NoticeBar.h"

#include "core/document/Archives.h"
#include "core/formats/GameMedium.h"
#include "core/storage/mods/Loading.h"
#include "core/types/Template.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/mods/TemplateDownload.h"
#include "ui/look/Theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace setpiece {
namespace {

constexpr qsizetype mostLines = 3;

/// A loose .gedit does not say which game it is of.
std::vector<const Game*> gamesWantingTemplate(const Document& document) {
    for (const LayerId layer : document.level().openLayers()) {
        const GameMedium* medium = GameMedium::of(document.level().layer(layer));
        if (!medium || medium->unread == 0 || medium->extension() != ".gedit")
            continue;
        const auto& types = medium->options.types;
        const auto archive = archiveOf(document.home(layer).place);
        if (!archive)
            return types ? std::vector<const Game*>() : std::vector{&frontiers, &shadowGenerations};
        const Game& game = gameOf(archive->containerOf({}));
        const Game& other = &game == &frontiers ? shadowGenerations : frontiers;
        const bool isWanted = !types || fileNameOf(types->path) == other.types.fileName;
        return isWanted && !game.types.address.empty() ? std::vector{&game}
                                                       : std::vector<const Game*>();
    }
    return {};
}

} // namespace

NoticeBar::NoticeBar(Session& session, QWidget& window, Sources& sources)
    : QFrame(&window), m_session(session), m_sources(sources), m_text(plainLabel({})),
      m_download(new QPushButton("Download Template")) {
    setObjectName("notices");
    setStyleSheet("#notices { background: rgba(230, 170, 40, 45); }");
    auto* mark = new QLabel;
    mark->setPixmap(severityIcon(Severity::Warning).pixmap(16));
    auto* close = new QToolButton;
    close->setText("Dismiss");
    close->setAutoRaise(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 5, 6, 5);
    row->addWidget(mark);
    row->addWidget(m_text, 1);
    for (QWidget* button : QList<QWidget*>{m_download, close}) {
        button->setFocusPolicy(Qt::TabFocus);
        row->addWidget(button);
    }
    hide();
    connect(close, &QToolButton::clicked, this, [this] {
        m_dismissed = m_text->toolTip();
        hide();
    });
    connect(m_download, &QPushButton::clicked, this, &NoticeBar::download);
    connect(&session, &Session::opened, this, [this] {
        m_newLayers.clear();
        m_dismissed.clear();
        review();
    });
    connect(&session, &Session::layersChanged, this, &NoticeBar::followLayers);
    connect(&session, &Session::typesChanged, this, [this] {
        m_games = gamesWantingTemplate(m_session.document());
        present();
    });
}

void NoticeBar::review() {
    if (!m_warnings.isEmpty())
        m_dismissed.clear();
    m_warnings.clear();
    for (const Error& warning : loadWarnings(m_session.document()))
        m_warnings << shown(warning.what());
    m_games = gamesWantingTemplate(m_session.document());
    present();
}

void NoticeBar::followLayers() {
    const Document& document = m_session.document();
    for (const LayerId layer : document.level().openLayers()) {
        const std::string name(document.level().layer(layer).name());
        if (name == document.home(layer).place.member || m_newLayers.contains(name))
            continue;
        const auto archives = archivesOf(document);
        m_newLayers[name] = archives.empty() ? "" : newLayerWarning(*archives[0], name);
    }
    present();
}

void NoticeBar::present() {
    QStringList lines = m_warnings;
    for (const LayerId layer : m_session.level().openLayers()) {
        const auto found = m_newLayers.find(std::string(m_session.level().layer(layer).name()));
        if (found != m_newLayers.end() && !found->second.empty())
            lines << shown(found->second);
    }
    lines.removeDuplicates();
    if (!m_games.empty())
        lines.prepend("Objects can be moved, copied and deleted. To see their parameters too, "
                      "Setpiece needs the game's template.");
    m_text->setToolTip(asToolTip(lines.join('\n')));
    if (const qsizetype more = lines.size() - mostLines; more > 1)
        lines = lines.mid(0, mostLines) << QString("Point here for %1 more.").arg(more);
    m_text->setText(lines.join('\n'));
    m_download->setVisible(!m_games.empty());
    setVisible(!lines.isEmpty() && m_dismissed != m_text->toolTip());
}

void NoticeBar::download() {
    m_session.settle();
    const Game* game = m_games.size() == 1 ? m_games[0] : nullptr;
    QMenu menu(this);
    for (const Game* one : m_games)
        menu.addAction("For " + shown(one->name), [&game, one] { game = one; });
    if (!game)
        menu.exec(m_download->mapToGlobal(m_download->rect().bottomLeft()));
    if (!game)
        return;
    const QString path =
        downloadTemplate(*window(), game->types, QString::fromStdString(userTemplateFolder()));
    if (!path.isEmpty())
        m_sources.useTemplate(path);
}

} // namespace setpiece
