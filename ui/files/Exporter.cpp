#include "ui/files/Exporter.h"

#include "core/formats/LevelFiles.h"
#include "core/text/Parallel.h"
#include "ui/files/Dialogs.h"
#include "ui/files/GameDialog.h"
#include "ui/files/Paths.h"

#include <QFileDialog>

#include <set>

namespace setpiece {
namespace {

GameChoice suggestedChoice(const Level& level, const LevelMemory& memory) {
    const GameFormat* format = gameFormatOf(memory.exportFormat.toStdString());
    for (const LayerId layer : level.openLayers()) {
        if (!format)
            format = gameFormatOf(level.layer(layer).importedFrom);
    }
    return {format, memory.templatePath.isEmpty() ? lastTemplate() : memory.templatePath,
            memory.layout, memory.exportFolder};
}

} // namespace

Exporter::Exporter(Session& session, QWidget& window, CurrentLevel& current, Sources& sources)
    : m_session(session), m_window(window), m_current(current), m_sources(sources) {}

void Exporter::exportStrict() {
    const QString title = "Export Strict HSON";
    const QString home = m_current.folder();
    const QString start = m_current.isWholeFolder(home) ? folderOf(home) : home;
    Exports exports = targetsIn(start, ".strict.hson");
    if (exports.size() == 1) {
        exports[0].target = askForHsonPath(m_window, title, qtPath(exports[0].target));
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
    const bool doubles = std::ranges::any_of(exports, [&](const LayerExport& one) {
        return m_current.isWholeFolder(folderOf(qtPath(one.target))) &&
               layerSavedAs(m_session.level(), one.target) == noLayer;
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
    std::optional<GameChoice> choice = suggestedChoice(m_session.level(), m_current.memory());
    const auto hasTemplate = [&] {
        return !choice->format->needsTemplate() ||
               choice->templatePath == m_current.memory().templatePath ||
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
    for (LayerExport& one : exports) {
        const auto refuse = [&](const std::string& reason) {
            one.result = Exported{.notices = {{true, noObject, {}, reason}}};
        };
        if (layerSavedAs(m_session.level(), one.target) != noLayer)
            refuse("That file is a layer of this level. Export to another place.");
        else if (!taken.insert(canonicalPath(one.target)).second)
            refuse("Another layer is exported under the same name. Save one under a new name.");
    }
}

bool Exporter::confirmTargets(const Exports& exports) {
    std::set<std::string> imported;
    for (const LayerId layer : m_session.level().openLayers())
        imported.insert(canonicalPath(m_session.level().layer(layer).importedFrom));
    std::vector<std::string> precious;
    for (const LayerExport& one : exports) {
        const bool isOurs = m_current.memory().exportedFiles.contains(qtPath(one.target)) &&
                            !imported.contains(canonicalPath(one.target));
        if (!one.result && !isOurs && FileStamp::of(one.target).exists())
            precious.push_back(one.target);
    }
    return confirmReplacing(m_window, precious);
}

void Exporter::run(Exports exports, Strictness strictness) {
    refuseClashes(exports);
    if (!confirmTargets(exports))
        return;
    delete m_report;
    const Level& level = m_session.level();
    const FormatOptions options{m_session.catalogue().gameTemplate(), m_current.memory().layout};
    Job::run(m_window, "Exporting…", [&](const Progress& progress) {
        std::atomic<int> started = 0;
        inParallel(exports.size(), 1, [&](std::size_t begin, std::size_t end) {
            for (LayerExport& one : std::span(exports).subspan(begin, end - begin)) {
                if (progress(started++ / static_cast<double>(exports.size())) && !one.result)
                    one.result = exportLayer(level, one.layer, one.target, options, strictness);
            }
        });
    });
    m_current.remember([&](LevelMemory& memory) {
        for (const LayerExport& one : exports) {
            // A strict file is one that people go on to edit, so replacing it always asks.
            if (one.isWritten() && strictness != Strictness::Strict)
                memory.exportedFiles << qtPath(one.target);
        }
        memory.exportedFiles.removeDuplicates();
    });
    m_report = showExportReport(m_session, m_window, std::move(exports));
}

} // namespace setpiece
