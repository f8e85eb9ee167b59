#include "core/model/EffectiveValues.h"
#include "core/space/Pointer.h"
#include "ui/Text.h"
#include "ui/actions/Menus.h"
#include "ui/look/Theme.h"
#include "ui/scenery/PiecesDialog.h"
#include "ui/viewport/Viewport.h"

#include <QActionGroup>
#include <QDockWidget>
#include <QMenu>
#include <QSettings>

// The Tools and View menus. Their switches are remembered between runs.
namespace setpiece {
namespace {

void addRemembered(QMenu& menu, const Workbench& bench, const Commands::Spec& spec, bool usually,
                   const std::function<void(bool)>& set) {
    const QString key = QString("switches/") + spec.id;
    const bool on = QSettings().value(key, usually).toBool();
    set(on);
    bench.commands.addSwitch(menu, spec, on, [key, set](bool now) {
        QSettings().setValue(key, now);
        set(now);
    });
}

void addDisplaySwitches(QMenu& menu, const Workbench& bench) {
    const auto add = [&](const Commands::Spec& spec, bool DisplayOptions::*option) {
        addRemembered(menu, bench, spec, DisplayOptions().*option,
                      [&viewport = bench.viewport, option](bool on) {
                          DisplayOptions display = viewport.display();
                          display.*option = on;
                          viewport.setDisplay(display);
                      });
    };
    add({"showNames", "Show Names", "Alt+1"}, &DisplayOptions::names);
    add({"showPaths", "Show Paths", "Alt+2"}, &DisplayOptions::paths);
    add({"showVolumes", "Show Volumes", "Alt+3"}, &DisplayOptions::volumes);
    add({"showLaunches", "Show Launch Arcs", "Alt+4"}, &DisplayOptions::launches);
    add({"showLinks", "Show Links", "Alt+5"}, &DisplayOptions::links);
    add({"showRanges", "Show Spawn Ranges", "Alt+6"}, &DisplayOptions::ranges);
    add({"showTerrain", "Show Terrain", "Alt+7"}, &DisplayOptions::terrain);
    add({"showGrid", "Show Grid", "Alt+8"}, &DisplayOptions::grid);
    add({"seeThrough", "Show Objects through Terrain", "Alt+9"}, &DisplayOptions::seeThrough);
}

void addStageCommands(QMenu& menu, const Workbench& bench) {
    Session& session = bench.session;
    Viewport& viewport = bench.viewport;
    const auto add = [&](const char* id, const QString& text, const char* keys,
                         const std::function<void(Backdrop&)>& work) {
        bench.commands.add(menu, {id, text, keys, Needs::Level}, [&session, work] {
            if (!session.backdrop().whole())
                throw Error("There is no terrain. Load one from the Level menu.");
            session.changeBackdrop(work);
        });
    };
    add("collision", "&Collision, or Terrain", "K", &Backdrop::switchView);
    add("cutAway", "C&ut Away Above, or Restore", "C", [&](Backdrop& backdrop) {
        const double height =
            viewport.pointer().cutHeightAt(viewport.cursorPixel(), session.selection());
        backdrop.setCeiling(backdrop.ceiling() ? std::nullopt : std::optional(height));
    });
    add("hidePiece", "&Hide the Piece at the Cursor", "V", [&](Backdrop& backdrop) {
        const Piece& piece = backdrop.hideAlong(viewport.camera().rayAt(viewport.cursorPixel()));
        session.tell(QString("Hid %1. Shift+V shows all pieces again.")
                         .arg(piece.name.empty() ? "a piece" : shown(piece.name)));
    });
    add("showPieces", "Show &All Pieces", "Shift+V", &Backdrop::showAll);
    add("pieces", "Hide Pieces by &Name…", "Alt+Shift+V",
        [&session, &window = bench.window](Backdrop&) { showPiecesDialog(session, window); });
}

} // namespace

void fillToolMenu(QMenu& menu, const Workbench& bench) {
    Session& session = bench.session;
    auto* group = new QActionGroup(&menu);
    const auto addTool = [&](const Commands::Spec& spec, Tool tool) {
        group->addAction(bench.commands.addSwitch(
            menu, spec, tool == session.tools().tool, [&session, tool](bool) {
                session.changeTools([&](ToolSettings& tools) { tools.tool = tool; });
            }));
    };
    addTool({"moveTool", "&Move Tool", "W", {}, "move"}, Tool::Move);
    addTool({"rotateTool", "&Rotate Tool", "E", {}, "rotate"}, Tool::Rotate);
    addTool({"scaleTool", "&Scale Tool", "R", {}, "scale"}, Tool::Scale);
    menu.addSeparator();
    const auto addOption = [&](const Commands::Spec& spec, bool ToolSettings::*option) {
        addRemembered(menu, bench, spec, ToolSettings().*option, [&session, option](bool on) {
            session.changeTools([&](ToolSettings& tools) { tools.*option = on; });
        });
    };
    addOption({"localAxes", "&Local Axes", "L", {}, "local"}, &ToolSettings::localAxes);
    addOption({"pivotAtEach", "&Pivot at Each Object", "P", {}, "pivot"},
              &ToolSettings::pivotAtEach);
    addOption({"snap", "S&nap", "Shift+S", {}, "snap"}, &ToolSettings::snap);
    bench.commands.addSwitch(
        menu, {"firstPointAlone", "Drag a Path's &First Point Alone", "Shift+N"}, false,
        [&session](bool on) {
            session.changeTools([&](ToolSettings& tools) { tools.firstPointAlone = on; });
        });
    menu.addSeparator();
    addOption({"followTerrain", "Place and Drag on the &Terrain"}, &ToolSettings::followTerrain);
    addOption({"alignToTerrain", "&Align to the Terrain's Slope"}, &ToolSettings::alignToTerrain);
}

void fillViewMenu(QMenu& menu, const Workbench& bench, const QList<QDockWidget*>& docks) {
    Commands& commands = bench.commands;
    commands.add(menu, {"frame", "&Frame the Selection", "F", Needs::Level, "frame"}, [bench] {
        bench.viewport.frame(withDescendants(bench.session.level(), bench.session.selection()));
    });
    commands.add(menu, {"frameAll", "Frame &Everything", "Shift+F", Needs::Level},
                 [bench] { bench.viewport.frame({}); });
    commands.add(menu, {"isolate", "&Isolate, or Show Everything", "/", Needs::Level, "isolate"},
                 [&session = bench.session] {
                     session.changeFilter([&](ViewFilter& filter) {
                         filter.toggleIsolation(session.level(), session.looks(),
                                                session.selection());
                     });
                 });
    menu.addSeparator();
    const auto addViewpoint = [&](const char* id, const QString& text, const char* keys,
                                  Viewpoint viewpoint) {
        commands.add(menu, {id, text, keys, Needs::Level}, [bench, viewpoint] {
            bench.viewport.changeCamera([&](Camera& camera) { camera.setViewpoint(viewpoint); });
        });
    };
    addViewpoint("perspective", "&Perspective View", "5", Viewpoint::Perspective);
    addViewpoint("top", "&Top View", "7", Viewpoint::Top);
    addViewpoint("front", "F&ront View", "1", Viewpoint::Front);
    addViewpoint("side", "&Side View", "3", Viewpoint::Side);
    menu.addSeparator();
    addDisplaySwitches(menu, bench);
    addStageCommands(*menu.addMenu("Sta&ge"), bench);
    menu.addSeparator();
    for (QDockWidget* dock : docks) {
        const QByteArray keys = "Ctrl+" + QByteArray::number(docks.indexOf(dock) + 1);
        commands.add(menu,
                     {qPrintable(dock->objectName()), dock->windowTitle() + " Panel",
                      keys.constData(), Needs::Level},
                     [dock] {
                         dock->setVisible(dock->isHidden() || dock->visibleRegion().isEmpty());
                         dock->raise();
                     });
    }
    menu.addSeparator();
    addRemembered(menu, bench, {"lightTheme", "&Light Theme"}, false,
                  [](bool light) { applyTheme(light ? Theme::Light : Theme::Dark); });
}

} // namespace setpiece
