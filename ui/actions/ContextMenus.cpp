#include "ui/actions/Menus.h"
#include "ui/tree/TreePanel.h"
#include "ui/viewport/Viewport.h"

namespace setpiece {

void connectContextMenus(const Workbench& bench) {
    const Commands& commands = bench.commands;
    const QStringList forObjects{
        "frame",       "isolate", "-",      "cut", "copy",     "duplicate", "instance",
        "repeat",      "rename",  "delete", "-",   "group",    "ungroup",   "parent",
        "moveToLayer", "face",    "drop",   "-",   "sameType", "hide",      "exclude"};
    QObject::connect(
        &bench.viewport, &Viewport::contextMenuRequested, &commands,
        [bench, forObjects](const QPoint& position) {
            QStringList ids{"add", "drawRail", "layTrail", "pasteAtCursor", "-"};
            ids += bench.session.selection().empty() ? QStringList{"selectAll", "frameAll"}
                                                     : forObjects;
            if (bench.session.backdrop().whole() && bench.viewport.pointing().object == noObject)
                ids += {"-", "hidePiece", "showPieces", "cutAway"};
            bench.commands.popUp(position, ids);
        });
    QObject::connect(
        &bench.tree, &TreePanel::objectMenuRequested, &commands,
        [&commands, forObjects](const QPoint& position) {
            commands.popUp(position, forObjects + QStringList{"hideTree", "excludeTree"});
        });
    QObject::connect(&bench.tree, &TreePanel::layerMenuRequested, &commands,
                     [&commands](const QPoint& position) {
                         commands.popUp(position,
                                        {"selectLayer", "solo", "pinLayer", "paste", "-",
                                         "addLayer", "addLayers", "renameLayer", "duplicateLayer",
                                         "mergeLayer", "saveAs", "-", "closeLayer", "deleteLayer"});
                     });
}

} // namespace setpiece
