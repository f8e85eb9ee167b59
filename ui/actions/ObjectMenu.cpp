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
    commands.add(
        menu, {"add", QObject::tr("&Add Object…"), "Shift+A", Needs::Level, "add"}, [bench] {
            chooseType(bench.window, bench.session, QObject::tr("Add an object of the type"),
                       [bench, where = bench.viewport.placeAtCursor()](const std::string& type) {
                           bench.viewport.addObject(type, where);
                           bench.viewport.setFocus();
                       },
                       {{QObject::tr("Rail"), QObject::tr("drawn point by point"), icon("rail"),
                         [bench] { bench.viewport.startSketch({}); }}});
        });
    commands.add(
        menu, {"drawRail", QObject::tr("Dra&w or Extend a Rail"), "Shift+R", Needs::Level, "rail"},
        [bench] { bench.viewport.startSketch({}); });
    commands.add(menu, {"layTrail", QObject::tr("La&y a Trail…"), "Shift+L", Needs::Level, "trail"},
                 [bench] {
                     chooseType(
                         bench.window, bench.session, QObject::tr("Lay a trail of the type"),
                         [bench](const std::string& type) { bench.viewport.startSketch(type); });
                 });
    commands.addEdit(menu, {"addNode", QObject::tr("Add Path &Node"), "N"},
                     QObject::tr("Add a node to"),
                     [bench](Transaction& edit, const Objects& objects) {
                         addPathNode(edit, bench.session.looks(), objects.back());
                     });
}

void addGroupCommands(QMenu& menu, const Workbench& bench) {
    Session& session = bench.session;
    bench.commands.add(menu, {"group", QObject::tr("Gro&up"), "Ctrl+G", Needs::Selection, "group"},
                       [&session, bench] {
                           const Objects objects = session.selection();
                           if (session.edit(QObject::tr("Group %1").arg(session.describe(objects)),
                                            [&](Transaction& edit) {
                                                groupWhole(edit, session.looks(), objects);
                                            }))
                               bench.tree.renameSelected();
                       });
    bench.commands.addEdit(menu, {"ungroup", QObject::tr("Ungr&oup"), "Ctrl+Shift+G"},
                           QObject::tr("Ungroup"), ungroup);
}

void addFlagCommands(QMenu& menu, const Workbench& bench) {
    const auto add = [&](const Commands::Spec& spec, Property flag, bool wholeSubtree) {
        bench.commands.add(menu, spec, [&session = bench.session, flag, wholeSubtree] {
            session.toggleFlag(session.selection(), flag, wholeSubtree);
        });
    };
    add({"hide", QObject::tr("&Hide or Show"), "H", Needs::Selection, "hidden"},
        Property::IsEditorVisible, false);
    add({"hideTree", QObject::tr("Hide or Show with Children"), "Shift+H"},
        Property::IsEditorVisible, true);
    add({"exclude", QObject::tr("E&xclude or Include"), "X", Needs::Selection, "excluded"},
        Property::IsExcluded, false);
    add({"excludeTree", QObject::tr("Exclude or Include with Children"), "Shift+X"},
        Property::IsExcluded, true);
}

void addAlignCommands(QMenu& menu, Commands& commands) {
    QMenu& aligning = *menu.addMenu(QObject::tr("A&lign"));
    QMenu& spacing = *menu.addMenu(QObject::tr("&Distribute"));
    const std::array places{QObject::tr("Lowest"), QObject::tr("Middle"), QObject::tr("Highest")};
    commands.addEdit(
        spacing, {"distribute", QObject::tr("Distribute on the Line Between the Ends")},
        QObject::tr("Distribute"),
        [](Transaction& edit, const Objects& objects) { distribute(edit, objects, {}); });
    for (int axis = 0; axis < 3; ++axis) {
        const char letter = "XYZ"[axis];
        for (std::size_t place = 0; place < places.size(); ++place) {
            commands.addEdit(
                aligning,
                {concat("align", letter, place).c_str(),
                 QObject::tr("Align %1 to the %2").arg(QChar(letter)).arg(places[place])},
                QObject::tr("Align"), [axis, place](Transaction& edit, const Objects& objects) {
                    align(edit, objects, axis, static_cast<Alignment>(place));
                });
        }
        aligning.addSeparator();
        commands.addEdit(
            spacing,
            {concat("distribute", letter).c_str(),
             QObject::tr("Distribute Along %1").arg(QChar(letter))},
            QObject::tr("Distribute"),
            [axis](Transaction& edit, const Objects& objects) { distribute(edit, objects, axis); });
    }
}

void addArrangeCommands(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    commands.add(menu, {"repeat", QObject::tr("&Repeat…"), "Ctrl+R", Needs::Selection, "repeat"},
                 [bench] { showRepeatDialog(bench.window, bench.session); });
    addAlignCommands(menu, commands);
    commands.add(menu, {"face", QObject::tr("&Face a Target…"), "T"}, [&session, bench] {
        bench.viewport.startPicking(
            QObject::tr("Click the object to face, or to launch towards"),
            [&session](ObjectId target) {
                session.editSelection(
                    QObject::tr("Aim"), [&](Transaction& edit, const Objects& objects) {
                        aimAt(edit, session.looks(), objects, edit.level().position(target));
                    });
            });
    });
    commands.addEdit(menu,
                     {"drop", QObject::tr("Drop to the &Ground"), "G", Needs::Selection, "ground"},
                     QObject::tr("Drop"), [&session](Transaction& edit, const Objects& objects) {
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
    commands.add(menu, {"changeType", QObject::tr("Change &Type…")}, [&session, bench] {
        chooseType(bench.window, session, QObject::tr("Change the type to"),
                   [&session](const std::string& type) {
                       session.editSelection(QObject::tr("Change the type of"),
                                             [&](Transaction& edit, const Objects& objects) {
                                                 setValue(edit, {objects}, {"type"},
                                                          Value::string(type));
                                             });
                   });
    });
    menu.addSeparator();
    addGroupCommands(menu, bench);
    commands.add(menu, {"parent", QObject::tr("Set &Parent…"), "Ctrl+P"}, [&session, bench] {
        bench.viewport.startPicking(QObject::tr("Click the new parent"), [&session](
                                                                             ObjectId parent) {
            session.editSelection(QObject::tr("Reparent"), [&](Transaction& edit, Objects objects) {
                std::erase(objects, parent);
                reparent(edit, objects, parent);
            });
        });
    });
    commands.addEdit(
        menu, {"unparent", QObject::tr("&Clear Parent"), "Alt+P"}, QObject::tr("Unparent"),
        [](Transaction& edit, const Objects& objects) { reparent(edit, objects, noObject); });
    commands.add(menu,
                 {"moveToLayer", QObject::tr("&Move to Layer…"), "M", Needs::Selection, "layer"},
                 [bench] { chooseLayerToMoveTo(bench.window, bench.session); });
    menu.addSeparator();
    addArrangeCommands(menu, bench);
    menu.addSeparator();
    addFlagCommands(menu, bench);
}

} // namespace setpiece
