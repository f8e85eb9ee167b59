#include "ui/Text.h"
#include "ui/actions/Menus.h"
#include "ui/files/Exporter.h"
#include "ui/panels/WelcomePage.h"

#include <QBoxLayout>
#include <QDialog>
#include <QMenu>
#include <QMessageBox>
#include <QTextBrowser>
#include <QTextTable>

// The menus that deal with files: File, Level and Help.
namespace setpiece {
namespace {

template <class Part, class Result>
void addCommand(QMenu& menu, const Workbench& bench, const Commands::Spec& spec, Part& part,
                Result (Part::*run)()) {
    bench.commands.add(menu, spec, [&part, run] { (part.*run)(); });
}

void showShortcuts(const Workbench& bench) {
    auto* dialog = new QDialog(&bench.window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Shortcuts");
    auto* text = new QTextBrowser;
    text->document()->setDocumentMargin(14);
    text->setMarkdown(bench.commands.shortcutList().remove('`'));
    for (QTextFrame* frame : text->document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format;
            format.setBorder(0);
            format.setCellPadding(2);
            format.setBottomMargin(12);
            format.setColumnWidthConstraints({QTextLength(QTextLength::PercentageLength, 40),
                                              QTextLength(QTextLength::PercentageLength, 60)});
            table->setFormat(format);
        }
    }
    (new QVBoxLayout(dialog))->addWidget(text);
    dialog->resize(640, 620);
    dialog->show();
}

} // namespace

void fillFileMenu(QMenu& menu, const Workbench& bench) {
    Documents& documents = bench.documents;
    Exporter& exporter = documents.exporter();
    addCommand(menu, bench, {"new", "&New Level", "Ctrl+N", Needs::Nothing, "new"}, documents,
               &Documents::newLevel);
    addCommand(menu, bench, {"open", "&Open Files…", "Ctrl+O", Needs::Nothing, "open"}, documents,
               &Documents::chooseFiles);
    addCommand(menu, bench,
               {"openFolder", "Open Mod or &Folder…", "Ctrl+Shift+O", Needs::Nothing, "layer"},
               documents, &Documents::chooseFolder);
    QMenu* recent = menu.addMenu("Open &Recent");
    QObject::connect(&menu, &QMenu::aboutToShow, recent, [recent, &documents] {
        recent->clear();
        for (const QStringList& paths : documents.recent())
            recent->addAction(asMenuText(recentLabel(paths)),
                              [&documents, paths] { documents.open({paths}); });
        recent->setEnabled(!recent->isEmpty());
    });
    bench.commands.add(menu, {"sample", "Open the Sa&mple", "", Needs::Nothing, "ground"},
                       [bench] { bench.documents.open(Documents::sample()); });
    addCommand(menu, bench, {"findGame", "F&ind a Game…", "", Needs::Nothing}, documents,
               &Documents::chooseGame);
    menu.addSeparator();
    addCommand(menu, bench, {"save", "&Save", "Ctrl+S", Needs::Level, "save"}, documents,
               &Documents::save);
    addCommand(menu, bench, {"saveAs", "Save Active Layer &As…", "Ctrl+Shift+S", Needs::Level},
               documents, &Documents::saveAs);
    addCommand(menu, bench, {"restoreOriginal", "Restore Ori&ginal Game File…", "", Needs::Level},
               documents, &Documents::restoreOriginals);
    menu.addSeparator();
    addCommand(menu, bench, {"export", "&Export to Game…", "Ctrl+E", Needs::Level, "export"},
               exporter, &Exporter::exportToGame);
    addCommand(menu, bench, {"exportStrict", "Export Strict &HSON…", "", Needs::Level}, exporter,
               &Exporter::exportStrict);
    menu.addSeparator();
    bench.commands.add(menu, {"quit", "&Quit", "Ctrl+Q", Needs::Nothing},
                       [bench] { bench.window.close(); });
}

void fillLevelMenu(QMenu& menu, const Workbench& bench) {
    Documents& documents = bench.documents;
    Sources& sources = documents.sources();
    addCommand(menu, bench, {"addLayers", "&Add Layers from Files…", "", Needs::Level}, documents,
               &Documents::chooseLayersToAdd);
    menu.addSeparator();
    addCommand(menu, bench, {"template", "Load &Template…", "", Needs::Level}, sources,
               &Sources::chooseTemplate);
    addCommand(menu, bench, {"noTemplate", "Use No Template", "", Needs::Level}, sources,
               &Sources::clearTemplate);
    menu.addSeparator();
    addCommand(menu, bench, {"terrain", "Load a &Stage or Mesh…", "", Needs::Level}, sources,
               &Sources::chooseTerrain);
    addCommand(menu, bench, {"reloadScenery", "&Reload the Scenery", "", Needs::Level}, sources,
               &Sources::startLoadingScenery);
    addCommand(menu, bench, {"noTerrain", "Use No Scenery", "", Needs::Level}, sources,
               &Sources::clearTerrain);
    menu.addSeparator();
    addCommand(menu, bench, {"looks", "Folder of &Meshes and Looks…", "", Needs::Nothing}, sources,
               &Sources::chooseLooksFolder);
}

void fillHelpMenu(QMenu& menu, const Workbench& bench) {
    bench.commands.add(menu,
                       {"palette", "&Command Palette…", "Ctrl+Shift+P", Needs::Nothing, "search"},
                       [bench] { bench.commands.showPalette(); });
    bench.commands.add(menu, {"shortcuts", "&Shortcuts", "F1", Needs::Nothing},
                       [bench] { showShortcuts(bench); });
    bench.commands.add(menu, {"about", "&About Setpiece", "", Needs::Nothing}, [bench] {
        QMessageBox::about(
            &bench.window, "About Setpiece",
            QString("<h3>Setpiece %1</h3>An editor for the objects of a game level stored "
                    "as HSON.<p>Built with Qt %2, glm, assimp, zlib, LZ4 and libmspack.</p>")
                .arg(SETPIECE_VERSION, qVersion()));
    });
}

} // namespace setpiece
