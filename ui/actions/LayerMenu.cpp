#include "core/edit/Layers.h"
#include "core/space/WholePaths.h"
#include "ui/Text.h"
#include "ui/actions/Menus.h"
#include "ui/panels/LevelChoosers.h"
#include "ui/tree/TreePanel.h"

#include <QMenu>

// Commands on the active layer.
namespace setpiece {
namespace {

QString stepName(const Session& session, const QString& verb) {
    return verb + " the layer " + shown(session.level().layer(session.activeLayer()).stem());
}

void addAndName(const Workbench& bench, const QString& name,
                const std::function<LayerId(Transaction&)>& add) {
    LayerId added = noLayer;
    if (!bench.session.edit(name, [&](Transaction& edit) { added = add(edit); }))
        return;

    bench.session.setActiveLayer(added);
    bench.tree.renameLayer(added);
}

} // namespace

void fillLayerMenu(QMenu& menu, const Workbench& bench) {
    Commands& commands = bench.commands;
    Session& session = bench.session;
    commands.add(menu, {"addLayer", "&New Layer", "Ctrl+Shift+N", Needs::Level, "layer"},
                 [&session, bench] {
                     addAndName(bench, "Add a layer", [&](Transaction& edit) {
                         return addLayerLike(edit, session.activeLayer());
                     });
                 });
    commands.add(menu, {"renameLayer", "&Rename Layer", "", Needs::Level},
                 [bench] { bench.tree.renameLayer(bench.session.activeLayer()); });
    commands.add(menu, {"duplicateLayer", "D&uplicate Layer", "", Needs::Level, "duplicate"},
                 [&session, bench] {
                     addAndName(bench, stepName(session, "Duplicate"), [&](Transaction& edit) {
                         return duplicateLayerWhole(edit, session.looks(), session.activeLayer());
                     });
                 });
    commands.add(menu, {"mergeLayer", "&Merge Layer Into…", "", Needs::Level}, [&session, bench] {
        const LayerId layer = session.activeLayer();
        if (session.level().openLayers().size() == 1)
            throw Error("There is no other layer to merge this one into.");
        chooseLayer(
            bench.window, session, "Merge into the layer", layer,
            [&session, layer, name = stepName(session, "Merge")](LayerId into) {
                if (session.edit(name, [&](Transaction& edit) { mergeLayer(edit, layer, into); }))
                    session.setActiveLayer(into);
            });
    });
    const auto addRemoval = [&](const Commands::Spec& spec, const QString& verb,
                                void (*remove)(Transaction&, LayerId)) {
        commands.add(menu, spec, [&session, verb, remove] {
            session.edit(stepName(session, verb),
                         [&](Transaction& edit) { remove(edit, session.activeLayer()); });
        });
    };
    addRemoval({"closeLayer", "&Close Layer", "", Needs::Level}, "Close", closeLayer);
    addRemoval({"deleteLayer", "&Delete Layer", "", Needs::Level, "delete"}, "Delete", deleteLayer);

    menu.addSeparator();
    commands.add(menu,
                 {"solo", "&Solo, or Show the Others Again", "Ctrl+L", Needs::Level, "visible"},
                 [&session] {
                     session.changeFilter([&](ViewFilter& filter) {
                         filter.toggleSolo(session.level(), session.activeLayer());
                     });
                 });
    QAction* pin = commands.addSwitch(menu, {"pinLayer", "&Pin the Active Layer", "", {}, "pin"},
                                      false, [&session](bool on) { session.pinLayer(on); });
    pin->setToolTip("Pin the active layer, so that it does not follow the selection");
    QObject::connect(&session, &Session::layersChanged, pin,
                     [&session, pin] { pin->setChecked(session.isLayerPinned()); });
}

} // namespace setpiece
