#include "core/edit/Clipboard.h"
#include "core/edit/Structure.h"
#include "core/space/Tuning.h"
#include "core/space/WholePaths.h"
#include "ui/Text.h"
#include "ui/actions/Menus.h"
#include "ui/tree/TreePanel.h"
#include "ui/viewport/Viewport.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace setpiece {
namespace {

void addHistoryCommands(QMenu& menu, const Workbench& bench) {
    QUndoStack& history = bench.session.history();
    QAction* undo = bench.commands.add(menu, {"undo", "&Undo", "Ctrl+Z", Needs::Nothing, "undo"},
                                       [&history] { history.undo(); });
    QAction* redo =
        bench.commands.add(menu, {"redo", "&Redo", "Ctrl+Shift+Z; Ctrl+Y", Needs::Nothing, "redo"},
                           [&history] { history.redo(); });
    undo->setAutoRepeat(true);
    redo->setAutoRepeat(true);
    const auto describe = [undo, redo, &history] {
        undo->setText("&Undo " + asMenuText(history.undoText()));
        redo->setText("&Redo " + asMenuText(history.redoText()));
        undo->setEnabled(history.canUndo());
        redo->setEnabled(history.canRedo());
    };
    QObject::connect(&history, &QUndoStack::indexChanged, &bench.commands, describe);
    describe();
}

void copy(const std::string& text) {
    QApplication::clipboard()->setText(QString::fromStdString(text));
}

std::string clipboard() {
    return QApplication::clipboard()->text().toStdString();
}

} // namespace

void fillEditMenu(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    addHistoryCommands(menu, bench);
    menu.addSeparator();
    commands.add(menu, {"cut", "Cu&t", "Ctrl+X"}, [&session] {
        const Objects objects = session.selection();
        const std::string text = copyWhole(session.level(), session.looks(), objects);
        if (session.edit("Cut " + session.describe(objects),
                         [&](Transaction& edit) { deleteWhole(edit, session.looks(), objects); }))
            copy(text);
    });
    commands.add(menu, {"copy", "&Copy", "Ctrl+C"}, [&session] {
        copy(copyWhole(session.level(), session.looks(), session.selection()));
        session.tell(QString("Copied %1 as HSON text.").arg(session.describe(session.selection())));
    });
    const auto pasteAt = [&session](const std::optional<Vec3>& centre) {
        session.edit("Paste", [&](Transaction& edit) {
            pasteWhole(edit, session.looks(), clipboard(), session.activeLayer(), centre);
        });
    };
    commands.add(menu, {"paste", "&Paste in Place", "Ctrl+V", Needs::Level},
                 [pasteAt] { pasteAt({}); });
    commands.add(menu, {"pasteAtCursor", "Paste at the C&ursor", "Ctrl+Shift+V", Needs::Level},
                 [pasteAt, bench] { pasteAt(bench.viewport.placeAtCursor().position); });
    commands.add(menu, {"copyParameters", "Copy Parameters", "Ctrl+Alt+C"}, [&session] {
        const ObjectId id = session.selection().back();
        copy(parametersText(session.level(), id));
        session.tell(QString("Copied the parameters of %1.").arg(session.describe({id})));
    });
    commands.addEdit(menu, {"pasteParameters", "Paste Parameters", "Ctrl+Alt+V"},
                     "Paste parameters on", [&session](Transaction& edit, const Objects& objects) {
                         pasteTuning(edit, session.looks(), session.catalogue(), clipboard(),
                                     objects);
                     });
    menu.addSeparator();
    commands.addEdit(menu, {"duplicate", "&Duplicate", "Ctrl+D", Needs::Selection, "duplicate"},
                     "Duplicate", [&session](Transaction& edit, const Objects& objects) {
                         duplicateWhole(edit, session.looks(), objects);
                         edit.note = "The copy is selected, in the same place as its original.";
                     });
    commands.addEdit(menu,
                     {"instance", "Create &Instance", "Ctrl+Shift+D", Needs::Selection, "instance"},
                     "Instance", [&session](Transaction& edit, const Objects& objects) {
                         duplicateWhole(edit, session.looks(), objects, CopyKind::Instance);
                         edit.note = "The instance is selected, in the same place as its source.";
                     });
    commands.addEdit(menu, {"independent", "Make I&ndependent"},
                     "Make independent:", makeIndependent);
    commands.add(menu, {"rename", "Rena&me", "F2", Needs::Level}, [bench] {
        if (bench.session.selection().empty())
            bench.tree.renameLayer(bench.session.activeLayer());
        else
            bench.tree.renameSelected();
    });
    commands.add(menu, {"delete", "De&lete", "Del", Needs::Level, "delete"}, [bench] {
        if (bench.tree.isOnALayer())
            bench.commands["deleteLayer"]->trigger();
        else if (bench.session.selection().empty())
            bench.session.refuse("Select an object first.");
        else
            bench.session.editSelection("Delete", [&](Transaction& edit, const Objects& objects) {
                deleteWhole(edit, bench.session.looks(), objects);
            });
    });
}

} // namespace setpiece
