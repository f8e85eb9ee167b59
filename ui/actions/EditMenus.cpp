#include "core/edit/Clipboard.h"
#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "core/space/PathNumbers.h"
#include "core/space/Paths.h"
#include "ui/Text.h"
#include "ui/actions/Menus.h"
#include "ui/tree/TreePanel.h"
#include "ui/viewport/Viewport.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

// The Edit and Select menus.
namespace setpiece {
namespace {

using Needs = Commands::Needs;

void addHistoryCommands(QMenu& menu, const Workbench& bench) {
    QUndoStack& history = bench.session.history();
    QAction* undo =
        bench.commands.add(menu, {"undo", QObject::tr("&Undo"), "Ctrl+Z", Needs::Nothing, "undo"},
                           [&history] { history.undo(); });
    QAction* redo = bench.commands.add(
        menu, {"redo", QObject::tr("&Redo"), "Ctrl+Shift+Z; Ctrl+Y", Needs::Nothing, "redo"},
        [&history] { history.redo(); });
    const auto describe = [undo, redo, &history] {
        undo->setText(QObject::tr("&Undo %1").arg(asMenuText(history.undoText())));
        redo->setText(QObject::tr("&Redo %1").arg(asMenuText(history.redoText())));
        undo->setEnabled(history.canUndo());
        redo->setEnabled(history.canRedo());
    };
    QObject::connect(&history, &QUndoStack::indexChanged, &bench.commands, describe);
    describe();
}

Objects withNodes(const Session& session, const Objects& objects) {
    return withPathNodes(session.level(), session.looks(), objects);
}

void copy(const Session& session, const Objects& objects) {
    QApplication::clipboard()->setText(
        QString::fromStdString(clipboardText(session.level(), objects)));
}

void remove(const Session& session, Transaction& edit, const Objects& objects) {
    unlistNodes(edit, session.looks(), objects);
    deleteObjects(edit, objects);
}

std::string clipboard() {
    return QApplication::clipboard()->text().toStdString();
}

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

void fillEditMenu(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    addHistoryCommands(menu, bench);
    menu.addSeparator();
    commands.addEdit(menu, {"cut", QObject::tr("Cu&t"), "Ctrl+X"}, QObject::tr("Cut"),
                     [&session](Transaction& edit, const Objects& objects) {
                         const Objects all = withNodes(session, objects);
                         copy(session, all);
                         remove(session, edit, all);
                     });
    commands.add(menu, {"copy", QObject::tr("&Copy"), "Ctrl+C"}, [&session] {
        copy(session, withNodes(session, session.selection()));
        session.tell(
            QObject::tr("Copied %1 as HSON text.").arg(session.describe(session.selection())));
    });
    const auto pasteAt = [&session](const std::optional<Vec3>& centre) {
        session.edit(QObject::tr("Paste"), [&](Transaction& edit) {
            paste(edit, clipboard(), session.activeLayer(), centre);
            renumberCopiedPaths(edit, session.looks());
        });
    };
    commands.add(menu, {"paste", QObject::tr("&Paste in Place"), "Ctrl+V", Needs::Level},
                 [pasteAt] { pasteAt({}); });
    commands.add(
        menu, {"pasteAtCursor", QObject::tr("Paste at the C&ursor"), "Ctrl+Shift+V", Needs::Level},
        [pasteAt, bench] { pasteAt(bench.viewport.placeAtCursor().position); });
    commands.addEdit(menu, {"copyParameters", QObject::tr("Copy Parameters"), "Ctrl+Alt+C"}, {},
                     [](Transaction& edit, const Objects& objects) {
                         QApplication::clipboard()->setText(
                             QString::fromStdString(parametersText(edit.level(), objects.back())));
                         edit.note = concat("Copied the parameters of ",
                                            edit.level().label(objects.back()), '.');
                     });
    commands.addEdit(menu, {"pasteParameters", QObject::tr("Paste Parameters"), "Ctrl+Alt+V"},
                     QObject::tr("Paste parameters on"),
                     [](Transaction& edit, const Objects& objects) {
                         pasteParameters(edit, clipboard(), objects);
                     });
    menu.addSeparator();
    commands.addEdit(
        menu, {"duplicate", QObject::tr("&Duplicate"), "Ctrl+D", Needs::Selection, "duplicate"},
        QObject::tr("Duplicate"), [&session](Transaction& edit, const Objects& objects) {
            duplicate(edit, withNodes(session, objects));
            renumberCopiedPaths(edit, session.looks());
            edit.note = "The copy is selected, in the same place as its original.";
        });
    commands.addEdit(
        menu,
        {"instance", QObject::tr("Create &Instance"), "Ctrl+Shift+D", Needs::Selection, "instance"},
        QObject::tr("Instance"), [&session](Transaction& edit, const Objects& objects) {
            duplicate(edit, withNodes(session, objects), CopyKind::Instance);
            renumberCopiedPaths(edit, session.looks());
            edit.note = "The instance is selected, in the same place as its source.";
        });
    commands.addEdit(menu, {"independent", QObject::tr("Make I&ndependent")},
                     QObject::tr("Make independent:"), makeIndependent);
    commands.add(menu, {"rename", QObject::tr("Rena&me"), "F2"},
                 [bench] { bench.tree.renameSelected(); });
    commands.addEdit(menu, {"delete", QObject::tr("De&lete"), "Del", Needs::Selection, "delete"},
                     QObject::tr("Delete"), [&session](Transaction& edit, const Objects& objects) {
                         remove(session, edit, objects);
                     });
}

void fillSelectMenu(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    const Level& level = session.level();
    commands.add(menu, {"selectAll", QObject::tr("Select &All"), "Ctrl+A", Needs::Level},
                 [&session] { selectWhere(session, [](ObjectId) { return true; }); });
    commands.add(menu, {"selectNone", QObject::tr("Select &None"), "Esc", Needs::Nothing}, [bench] {
        bench.session.select({});
        bench.viewport.setFocus();
    });
    commands.add(
        menu, {"invert", QObject::tr("&Invert Selection"), "Ctrl+I", Needs::Level},
        [&session] { selectWhere(session, [&](ObjectId id) { return !session.isSelected(id); }); });
    menu.addSeparator();
    commands.add(menu, {"sameType", QObject::tr("Select Same &Type"), "Shift+T"}, [&] {
        std::set<std::string_view> types;
        for (const ObjectId id : session.selection())
            types.insert(level.type(id));
        selectWhere(session, [&](ObjectId id) { return types.contains(level.type(id)); });
    });
    commands.add(menu, {"selectParent", QObject::tr("Select &Parent"), "["}, [&] {
        selectRelatives(session, QObject::tr("The selection has no parent."),
                        [&](ObjectId id) { return Objects{level.parent(id)}; });
    });
    commands.add(menu, {"selectChildren", QObject::tr("Select &Children"), "]"}, [&] {
        selectRelatives(session, QObject::tr("The selection has no children."), [&](ObjectId id) {
            Objects below = withNodes(session, {id});
            std::erase(below, id);
            std::ranges::copy(level.object(id).children, std::back_inserter(below));
            return below;
        });
    });
    commands.add(menu, {"selectSource", QObject::tr("Select S&ource")}, [&] {
        selectRelatives(session, QObject::tr("The selection is no instance."),
                        [&](ObjectId id) { return Objects{level.source(id)}; });
    });
    commands.add(menu, {"selectInstances", QObject::tr("Select In&stances"), "Shift+I"}, [&] {
        selectRelatives(session, QObject::tr("The selection has no instances."),
                        [&](ObjectId id) { return level.object(id).instances; });
    });
    commands.add(
        menu, {"selectLayer", QObject::tr("Select the Active &Layer's Objects"), "", Needs::Level},
        [&] { session.select(level.layer(session.activeLayer()).objects); });
    menu.addSeparator();
    commands.add(menu, {"find", QObject::tr("&Find…"), "Ctrl+F", Needs::Level, "search"},
                 [bench] { bench.tree.focusSearch(); });
    commands.add(
        menu, {"selectMatches", QObject::tr("Select All &Matches"), "Ctrl+Shift+F", Needs::Level},
        [bench] { bench.tree.selectMatches(); });
}

} // namespace setpiece
