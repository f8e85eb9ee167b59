#include "core/space/PathNodes.h"
#include "ui/actions/Menus.h"
#include "ui/tree/TreePanel.h"
#include "ui/viewport/Viewport.h"

#include <QMenu>

namespace setpiece {
namespace {

/// What is hidden or locked stays out, as it does for the mouse.
void selectWhere(Session& session, const std::function<bool(ObjectId)>& wanted) {
    Objects objects = session.level().allObjects();
    std::erase_if(objects,
                  [&](ObjectId id) { return !session.scene().isPickable(id) || !wanted(id); });
    session.select(std::move(objects));
}

void selectRelatives(Session& session, const QString& whenNone,
                     const std::function<Objects(ObjectId)>& relativesOf) {
    Objects found;
    for (const ObjectId id : session.selection())
        std::ranges::copy_if(relativesOf(id), std::back_inserter(found),
                             [](ObjectId relative) { return relative != noObject; });
    if (found.empty())
        session.refuse(whenNone);
    else
        session.select(std::move(found));
}

} // namespace

void fillSelectMenu(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    const Level& level = session.level();
    commands.add(menu, {"selectAll", "Select &All", "Ctrl+A", Needs::Level}, [bench] {
        if (bench.tree.matches())
            bench.tree.selectMatches();
        else
            selectWhere(bench.session, [](ObjectId) { return true; });
    });
    commands.add(menu, {"selectNone", "Select &None", "Esc", Needs::Nothing}, [bench] {
        bench.session.select({});
        bench.tree.showSelection();
        bench.viewport.setFocus();
    });
    commands.add(menu, {"invert", "&Invert Selection", "Ctrl+I", Needs::Level}, [&session, bench] {
        const Objects* matches = bench.tree.matches();
        const ObjectSet listed(matches ? *matches : Objects());
        selectWhere(session, [&](ObjectId id) {
            return !session.isSelected(id) && (!matches || listed.contains(id));
        });
    });
    menu.addSeparator();
    commands.add(menu, {"sameType", "Select Same &Type", "Shift+T"}, [&] {
        std::set<std::string_view> types;
        for (const ObjectId id : session.selection())
            types.insert(level.type(id));
        selectWhere(session, [&](ObjectId id) { return types.contains(level.type(id)); });
    });
    commands.add(menu, {"selectParent", "Select &Parent", "["}, [&] {
        selectRelatives(session, "The selection has no parent.",
                        [&](ObjectId id) { return Objects{level.parent(id)}; });
    });
    commands.add(menu, {"selectChildren", "Select &Children", "]"}, [&] {
        selectRelatives(session, "The selection has no children.", [&](ObjectId id) {
            Objects below = listedNodes(level, id, session.scene().look(id));
            std::ranges::copy(level.object(id).children, std::back_inserter(below));
            return below;
        });
    });
    commands.add(menu, {"selectSource", "Select S&ource"}, [&] {
        selectRelatives(session, "The selection is no instance.",
                        [&](ObjectId id) { return Objects{level.source(id)}; });
    });
    commands.add(menu, {"selectInstances", "Select In&stances", "Shift+I"}, [&] {
        selectRelatives(session, "The selection has no instances.",
                        [&](ObjectId id) { return level.object(id).instances; });
    });
    commands.add(menu, {"selectLayer", "Select the Active &Layer's Objects", "", Needs::Level},
                 [&] { session.select(level.layer(session.activeLayer()).objects); });
    menu.addSeparator();
    commands.add(menu, {"find", "&Find…", "Ctrl+F", Needs::Level, "search"},
                 [bench] { bench.tree.focusSearch(); });
    commands.add(menu, {"selectMatches", "Select All &Matches", "Ctrl+Shift+F", Needs::Level},
                 [bench] { bench.tree.selectMatches(); });
    commands
        .add(menu, {"nextMatch", "Ne&xt Match", "F3", Needs::Level},
             [bench] { bench.tree.stepThroughMatches(1); })
        ->setAutoRepeat(true);
    commands
        .add(menu, {"previousMatch", "Pre&vious Match", "Shift+F3", Needs::Level},
             [bench] { bench.tree.stepThroughMatches(-1); })
        ->setAutoRepeat(true);
}

} // namespace setpiece
