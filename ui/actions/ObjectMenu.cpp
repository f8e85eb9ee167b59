#include "core/edit/Arrange.h"
#include "core/edit/Groups.h"
#include "core/edit/Structure.h"
#include "core/space/Launch.h"
#include "core/space/Rails.h"
#include "core/space/Terrain.h"
#include "core/space/WholePaths.h"
#include "ui/actions/Menus.h"
#include "ui/look/Theme.h"
#include "ui/panels/LevelChoosers.h"
#include "ui/panels/RepeatDialog.h"
#include "ui/tree/TreePanel.h"
#include "ui/viewport/Viewport.h"

#include <QMenu>

namespace setpiece {
namespace {

void addCreatingCommands(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    commands.add(menu, {"add", "&Add Object…", "Shift+A", Needs::Level, "add"}, [bench] {
        chooseType(bench.window, bench.session, "Add an object of the type",
                   [bench, where = bench.viewport.placeAtCursor()](const std::string& type) {
                       bench.viewport.addObject(type, where);
                       bench.viewport.setFocus();
                   },
                   {{"Rail", "drawn point by point", icon("rail"),
                     [bench] { bench.viewport.startSketch({}); }}});
    });
    commands.add(menu, {"drawRail", "Dra&w or Extend a Rail", "Shift+R", Needs::Level, "rail"},
                 [bench] { bench.viewport.startSketch({}); });
    commands.add(menu, {"layTrail", "La&y a Trail…", "Shift+L", Needs::Level, "trail"}, [bench] {
        chooseType(bench.window, bench.session, "Lay a trail of the type",
                   [bench](const std::string& type) { bench.viewport.startSketch(type); });
    });
    commands.addEdit(menu, {"addNode", "Add Path &Node", "N"}, "Add a node to",
                     [bench](Transaction& edit, const Objects& objects) {
                         addPathNode(edit, bench.session.looks(), objects.back());
                     });
}

void addGroupCommands(QMenu& menu, const Workbench& bench) {
    Session& session = bench.session;
    bench.commands.add(
        menu, {"group", "Gro&up", "Ctrl+G", Needs::Selection, "group"}, [&session, bench] {
            const Objects objects = session.selection();
            if (session.edit("Group " + session.describe(objects), [&](Transaction& edit) {
                    groupWhole(edit, session.looks(), objects);
                }))
                bench.tree.renameSelected();
        });
    bench.commands.addEdit(menu, {"ungroup", "Ungr&oup", "Ctrl+Shift+G"}, "Ungroup", ungroup);
}

void addFlagCommands(QMenu& menu, const Workbench& bench) {
    const auto add = [&](const Commands::Spec& spec, Property flag, bool wholeSubtree) {
        bench.commands.add(menu, spec, [&session = bench.session, flag, wholeSubtree] {
            session.toggleFlag(session.selection(), flag, wholeSubtree);
        });
    };
    add({"hide", "&Hide or Show", "H", Needs::Selection, "hidden"}, Property::IsEditorVisible,
        false);
    add({"hideTree", "Hide or Show with Children", "Shift+H"}, Property::IsEditorVisible, true);
    add({"exclude", "E&xclude or Include", "X", Needs::Selection, "excluded"}, Property::IsExcluded,
        false);
    add({"excludeTree", "Exclude or Include with Children", "Shift+X"}, Property::IsExcluded, true);
}

void addAlignCommands(QMenu& menu, Commands& commands) {
    QMenu& aligning = *menu.addMenu("A&lign");
    QMenu& spacing = *menu.addMenu("&Distribute");
    const std::array places{"Lowest", "Middle", "Highest"};
    commands.addEdit(
        spacing, {"distribute", "Distribute on the Line Between the Ends"}, "Distribute",
        [](Transaction& edit, const Objects& objects) { distribute(edit, objects, {}); });
    for (int axis = 0; axis < 3; ++axis) {
        const char letter = "XYZ"[axis];
        for (std::size_t place = 0; place < places.size(); ++place) {
            commands.addEdit(aligning,
                             {concat("align", letter, place).c_str(),
                              QString("Align %1 to the %2").arg(QChar(letter)).arg(places[place])},
                             "Align", [axis, place](Transaction& edit, const Objects& objects) {
                                 align(edit, objects, axis, static_cast<Alignment>(place));
                             });
        }
        aligning.addSeparator();
        commands.addEdit(spacing,
                         {concat("distribute", letter).c_str(),
                          QString("Distribute Along %1").arg(QChar(letter))},
                         "Distribute", [axis](Transaction& edit, const Objects& objects) {
                             distribute(edit, objects, axis);
                         });
    }
}

void addArrangeCommands(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    commands.add(menu, {"repeat", "&Repeat…", "Ctrl+R", Needs::Selection, "repeat"},
                 [bench] { showRepeatDialog(bench.window, bench.session); });
    addAlignCommands(menu, commands);
    commands.add(menu, {"face", "&Face a Target…", "T"}, [&session, bench] {
        bench.viewport.startPicking(
            "Click the object to face, or to launch towards", [&session](ObjectId target) {
                session.editSelection("Aim", [&](Transaction& edit, const Objects& objects) {
                    aimAt(edit, session.looks(), objects, edit.level().position(target));
                });
            });
    });
    commands.addEdit(menu, {"drop", "Drop to the &Ground", "G", Needs::Selection, "ground"}, "Drop",
                     [&session](Transaction& edit, const Objects& objects) {
                         if (!session.backdrop().ground())
                             throw Error("There is no terrain. Load one from the Level menu.");
                         dropToGround(edit, objects, *session.backdrop().ground(),
                                      session.tools().alignToTerrain);
                     });
}

} // namespace

void fillObjectMenu(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    addCreatingCommands(menu, bench);
    commands.add(menu, {"changeType", "Change &Type…"}, [&session, bench] {
        chooseType(bench.window, session, "Change the type to",
                   [&session](const std::string& type) {
                       session.editSelection(
                           "Change the type of", [&](Transaction& edit, const Objects& objects) {
                               setValue(edit, {objects}, {"type"}, Value::string(type));
                           });
                   });
    });
    menu.addSeparator();
    addGroupCommands(menu, bench);
    commands.add(menu, {"parent", "Set &Parent…", "Ctrl+P"}, [&session, bench] {
        bench.viewport.startPicking("Click the new parent", [&session](ObjectId parent) {
            session.editSelection("Reparent", [&](Transaction& edit, Objects objects) {
                std::erase(objects, parent);
                reparent(edit, objects, parent);
            });
        });
    });
    commands.addEdit(
        menu, {"unparent", "&Clear Parent", "Alt+P"}, "Unparent",
        [](Transaction& edit, const Objects& objects) { reparent(edit, objects, noObject); });
    commands.add(menu, {"moveToLayer", "&Move to Layer…", "M", Needs::Selection, "layer"},
                 [bench] { chooseLayerToMoveTo(bench.window, bench.session); });
    menu.addSeparator();
    addArrangeCommands(menu, bench);
    menu.addSeparator();
    addFlagCommands(menu, bench);
}

} // namespace setpiece
