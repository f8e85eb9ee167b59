#include "ui/files/Exporter.h"

#include "core/document/Exporting.h"
#include "core/formats/GameMedium.h"
#include "core/text/Parallel.h"
#include "core/types/Template.h"
#include "ui/files/Dialogs.h"
#include "ui/files/GameDialog.h"
#include "ui/files/Job.h"
#include "ui/files/OriginalsOffer.h"
#include "ui/files/Paths.h"

#include <QFileDialog>

#include <set>

namespace setpiece {
namespace {

GameChoice suggestedChoice(const Session& session, const LevelMemory& memory) {
    const Level& level = session.level();
    const std::shared_ptr<const Template>& types = session.catalogue().gameTemplate();
    const GameFormat* format = gameFormatOf(memory.exportFormat.toStdString());
    for (const LayerId layer : level.openLayers()) {
        if (const GameMedium* medium = GameMedium::of(level.layer(layer)); medium && !format)
            format = &medium->format;
    }
    return {format, types ? qtPath(types->path) : lastTemplate(), memory.layout,
            memory.exportFolder};
}

} // namespace

Exporter::Exporter(Session& session, QWidget& window, CurrentLevel& current, Sources& sources)
    : m_session(session), m_window(window), m_current(current), m_sources(sources) {}

void Exporter::exportStrict() {
    m_session.settleFiles();
    const QString title = "Export Strict HSON";
    const QString home = m_current.folder();
    const QString start = m_current.isWholeFolder(home) ? folderOf(home) : home;
    Exports exports = targetsIn(start, ".strict.hson");
    if (exports.size() == 1) {
        exports[0].target =
            askForLayerPath(m_window, title, qtPath(exports[0].target), GameFiles::Refused);
        if (exports[0].target.empty())
            return;
    } else {
        const QString folder = QFileDialog::getExistingDirectory(&m_window, title, start);
        if (folder.isEmpty())
            return;
        exports = targetsIn(absolutePath(folder), ".hson");
    }
    if (confirmDoubling(exports))
        run(std::move(exports), Strictness::Strict);
}

bool Exporter::confirmDoubling(const Exports& exports) {
    const bool doubles = std::ranges::any_of(exports, [&](const FileExport& one) {
        return m_current.isWholeFolder(folderOf(qtPath(one.target))) &&
               m_session.document().layerAt(Place::of(one.target)) == noLayer;
    });
    return !doubles ||
           ask(m_window, {"Export into the level's own folder?",
                          "Every HSON file there opens as a layer, so the level would have these "
                          "objects twice.",
                          {},
                          {"Cancel", "&Export"},
                          0}) == 1;
}

void Exporter::exportToGame() {
    m_session.settleFiles();
    std::optional<GameChoice> choice = suggestedChoice(m_session, m_current.memory());
    const auto hasTemplate = [&] {
        const std::shared_ptr<const Template>& types = m_session.catalogue().gameTemplate();
        return choice->format->templateFormat().empty() || choice->templatePath.isEmpty() ||
               (types && choice->templatePath == qtPath(types->path)) ||
               m_sources.useTemplate(choice->templatePath);
    };
    do
        choice = askHowToExport(m_window, *choice);
    while (choice && !hasTemplate());
    if (!choice)
        return;
    m_current.remember([&](LevelMemory& memory) {
        memory.exportFormat = qtPath(choice->format->extension());
        memory.exportFolder = choice->folder;
        memory.layout = choice->layout;
    });
    // If this fails, so does each write, and says why.
    QDir().mkpath(choice->folder);
    run(targetsIn(choice->folder, choice->format->extension()), Strictness::AsItIs);
}

Exporter::Exports Exporter::targetsIn(const QString& folder, std::string_view extension) const {
    Exports exports;
    for (const LayerId layer : m_session.level().openLayers()) {
        const std::string name = withExtension(m_session.level().layer(layer).name(), extension);
        exports.push_back({layer, QDir(folder).filePath(qtPath(name)).toStdString()});
    }
    return exports;
}

void Exporter::refuseClashes(Exports& exports) const {
    std::set<std::string> taken;
    for (FileExport& one : exports) {
        const auto refuse = [&](const std::string& reason) {
            one.result = Exported{.notices = {{true, noObject, {}, reason}}};
        };
        if (m_session.document().layerAt(Place::of(one.target)) != noLayer)
            refuse("That file is a layer of this level. Export to another place.");
        else if (!taken.insert(canonicalPath(one.target)).second)
            refuse("Another layer is exported under the same name. Save one under a new name.");
    }
}

bool Exporter::confirmTargets(const Exports& exports) {
    std::vector<std::string> precious;
    for (const FileExport& one : exports) {
        const QString lastWritten = m_current.memory().exported.value(qtPath(one.target));
        if (!one.result &&
            holdsOthersWork(one.target, Fingerprint::fromText(lastWritten.toStdString())))
            precious.push_back(one.target);
    }
    if (!confirmReplacing(m_window, precious))
        return false;
    for (const std::string& file : precious)
        keepOriginalAt(Place::of(file), m_session);
    return true;
}

void Exporter::run(Exports exports, Strictness strictness) {
    refuseClashes(exports);
    if (!confirmTargets(exports))
        return;
    delete m_report;
    const FormatOptions options{m_session.catalogue().gameTemplate(), m_current.memory().layout};
    Job::run(m_window, "Exporting…", [&](const Progress& progress) {
        const Export conversion(m_session.document(), options, strictness);
        std::atomic<int> started = 0;
        inParallel(exports.size(), 1, [&](std::size_t begin, std::size_t end) {
            for (FileExport& one : std::span(exports).subspan(begin, end - begin)) {
                if (progress(started++ / static_cast<double>(exports.size())) && !one.result)
                    one.result = conversion.write(one.layer, one.target);
            }
        });
    });
    m_current.remember([&](LevelMemory& memory) {
        for (FileExport& one : exports) {
            // A strict file is one that people go on to edit, so replacing it always asks.
            if (one.result && one.isWritten() && strictness != Strictness::Strict)
                memory.exported[qtPath(one.target)] =
                    qtPath(Fingerprint(SharedText::of(std::move(one.result->bytes))).text());
        }
    });
    m_report = showExportReport(m_session, m_window, std::move(exports));
}

} // namespace setpiece
