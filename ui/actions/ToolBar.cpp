#include "core/edit/Outline.h"
#include "core/space/Sketch.h"
#include "ui/Text.h"
#include "ui/actions/Menus.h"
#include "ui/look/Theme.h"
#include "ui/viewport/Viewport.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QSettings>
#include <QToolBar>

namespace setpiece {
namespace {

/// It has the keyboard only from a click until Enter.
QDoubleSpinBox* makeNumberBox(const QString& name, const QString& tip, Viewport& viewport) {
    auto* box = new QDoubleSpinBox;
    box->setObjectName(name);
    box->setToolTip(tip);
    box->setKeyboardTracking(false);
    box->setFocusPolicy(Qt::ClickFocus);
    QObject::connect(box, &QDoubleSpinBox::editingFinished, box, [box, &viewport] {
        if (box->hasFocus())
            viewport.setFocus();
    });
    return box;
}

/// A `%1` in `suffix` makes it a length, which is remembered in metres and shown in the level's
/// units.
QAction* addStep(QToolBar& bar, const Workbench& bench, const QString& name,
                 double ToolSettings::*step, const QString& suffix, const QString& tip) {
    Session& session = bench.session;
    QDoubleSpinBox* box = makeNumberBox(name, tip, bench.viewport);
    box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    const auto scale = [&session, isLength = suffix.contains("%1")] {
        return isLength ? session.looks().unitsPerMetre() : 1;
    };
    const auto apply = [&session, step](double value) {
        session.changeTools([&](ToolSettings& tools) { tools.*step = value; });
    };
    const auto suitLevel = [=] {
        const QSignalBlocker quiet(box);
        box->setSuffix(QString(suffix).replace("%1", unitName(scale())));
        box->setDecimals(scale() < 10 ? 2 : scale() < 100 ? 1 : 0);
        box->setRange(0.01 * scale(), 180 * scale());
        box->setValue(QSettings().value("steps/" + name, ToolSettings().*step).toDouble() *
                      scale());
        apply(box->value());
    };
    suitLevel();
    QObject::connect(&session, &Session::opened, box, suitLevel);
    QObject::connect(box, &QDoubleSpinBox::valueChanged, &session, [=](double value) {
        QSettings().setValue("steps/" + name, value / scale());
        apply(value);
    });
    QObject::connect(&session, &Session::toolsChanged, box,
                     [&session, box, step] { box->setValue(session.tools().*step); });
    return bar.addWidget(box);
}

/// It is there only while the terrain is cut away.
void addCutHeight(QToolBar& bar, const Workbench& bench) {
    Session& session = bench.session;
    QDoubleSpinBox* box =
        makeNumberBox("cutHeight", "The terrain above this height is cut away", bench.viewport);
    box->setRange(-99999, 99999);
    box->setDecimals(1);
    box->setPrefix("Cut at ");
    QObject::connect(&session, &Session::opened, box, [&session, box] {
        box->setSuffix(QString(" ") + unitName(session.looks().unitsPerMetre()));
    });
    QAction* action = bar.addWidget(box);
    action->setVisible(false);
    QObject::connect(box, &QDoubleSpinBox::valueChanged, &session, [&session](double height) {
        session.changeBackdrop([&](Backdrop& backdrop) { backdrop.setCeiling(height); });
    });
    for (const auto signal : {&Session::opened, &Session::backdropChanged}) {
        QObject::connect(&session, signal, box, [&session, box, action] {
            const QSignalBlocker quiet(box);
            box->setValue(session.backdrop().ceiling().value_or(0));
            action->setVisible(session.backdrop().ceiling().has_value());
        });
    }
}

/// Shows and chooses the layer that new objects go to.
QWidget* makeActiveLayerBox(Session& session) {
    auto* box = new QComboBox;
    box->setObjectName("activeLayer");
    box->setToolTip("The active layer: new and pasted objects go here");
    box->setFocusPolicy(Qt::NoFocus);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(14);
    box->setMaxVisibleItems(30);
    box->setEnabled(false);
    QObject::connect(box, &QComboBox::activated, box, [&session, box](int index) {
        session.setActiveLayer(box->itemData(index).toUInt());
    });
    auto follow = [&session, box, listed = std::vector<std::string>()]() mutable {
        if (std::exchange(listed, shortLayerNames(session.level())) != listed) {
            box->clear();
            for (const LayerId layer : session.level().openLayers())
                box->addItem(icon("layer"), shown(listed[layer]), layer);
        }
        box->setEnabled(session.hasLevel());
        box->setCurrentIndex(box->findData(session.activeLayer()));
    };
    QObject::connect(&session, &Session::layersChanged, box, follow);
    return box;
}

} // namespace

void fillToolBar(QToolBar& bar, const Workbench& bench) {
    bench.commands.fill(bar,
                        {"open",      "save", "export",    "-",           "undo",      "redo",
                         "-",         "add",  "drawRail",  "layTrail",    "duplicate", "instance",
                         "repeat",    "drop", "delete",    "-",           "moveTool",  "rotateTool",
                         "scaleTool", "-",    "localAxes", "pivotAtEach", "-",         "snap"});
    addStep(bar, bench, "gridStep", &ToolSettings::gridStep, " %1",
            "The step of snapping and of the arrow keys");
    addStep(bar, bench, "angleStep", &ToolSettings::angleStep, "°", "The step of angle snapping");
    QAction* spacing = addStep(bar, bench, "trailSpacing", &ToolSettings::trailSpacing, " %1 apart",
                               "The spacing of the trail");
    spacing->setVisible(false);
    QObject::connect(&bench.viewport, &Viewport::hintChanged, spacing, [bench, spacing] {
        const Sketch* sketch = bench.viewport.sketch();
        spacing->setVisible(sketch && !sketch->trailType().empty());
    });
    addCutHeight(bar, bench);
    bench.commands.fill(bar, {"-", "frame", "isolate", "palette", "-"});
    bar.addWidget(makeActiveLayerBox(bench.session));
    bench.commands.fill(bar, {"pinLayer"});
}

} // namespace setpiece
