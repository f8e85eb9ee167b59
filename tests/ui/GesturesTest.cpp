// Whole gestures with real keys and clicks: nothing is edited that was not meant.
#include "tests/ui/support/Editor.h"
#include "ui/panels/PalettePanel.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string course() {
    return fixture("window/course");
}

void search(Editor& editor, const QString& text) {
    editor.press("Ctrl+F");
    editor.type(text);
}

} // namespace

class GesturesTest : public QObject {
    Q_OBJECT
private slots:
    void enterHandsTheKeyboardBackToTheView() {
        Editor editor;
        editor.click(editor.pixelOf(editor["Jumper"]));
        editor.enter("parameters/firstSpeed", "45");
        QVERIFY(editor.window.viewport().hasFocus());
        const std::string typed = textOf(editor.level);
        editor.press("7");
        QVERIFY(editor.window.viewport().camera().orthographic);
        editor.field("parameters/firstSpeed");
        editor.press("5");
        editor.press("Return");
        editor.press("Esc");
        QCOMPARE(textOf(editor.level), typed);
        editor.field("parameters/firstSpeed");
        editor.press("Del");
        QCOMPARE(editor.session.history().undoText(), "Delete Jumper");
    }

    void escapeClosesAChooserAtOnce() {
        Editor editor;
        editor.press("Shift+A");
        editor.type("spr");
        editor.press("Esc");
        QVERIFY(!QApplication::activePopupWidget());
    }

    void aMatchInsideAWordIsNotTakenByEnter() {
        Editor editor;
        editor.press("Shift+A");
        editor.choose("Ring");
        QCOMPARE(editor.level.objectCount(), 4U);
        editor.press("Down");
        editor.choose("");
        QCOMPARE(editor.level.type(editor.session.selection().at(0)), "Ring");
    }

    void thePaletteTakesTheExactMatch() {
        Editor editor(course());
        auto* field = editor.window.findChild<PalettePanel*>()->findChild<QLineEdit*>();
        for (const char* type : {"Spring", "Ring"}) {
            field->setFocus();
            field->clear();
            editor.type(type);
            editor.press("Return");
            editor.click(editor.pixelOf(Vec3(5, 0, 4)));
            QCOMPARE(editor.level.type(editor.session.selection().at(0)), type);
        }
    }

    void aHeldKeyAddsOnceButUndoesOften() {
        Editor editor;
        editor.click(editor.pixelOf(editor["Jumper"]));
        editor.press("Ctrl+C");
        editor.hold(Qt::Key_V, Qt::ControlModifier);
        editor.hold(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(editor.level.objectCount(), 6U);
        editor.hold(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.level.objectCount(), 4U);
    }

    void typedAnglesStay() {
        Editor editor;
        editor.session.select({editor["Jumper"]});
        const std::array typed{"90", "30", "10"};
        for (std::size_t axis = 0; axis < 3; ++axis)
            editor.enter("rotation", typed[axis], axis);
        QCOMPARE(editor.row("rotation").value, parseValue("[90, 30, 10]"));
        VERIFY_CONTAINS(textOf(editor.level), "[0.696364, 0.122788, -0.122788, 0.696364]");
        editor.enter("rotation", "120", 0);
        editor.enter("rotation", "+=5", 1);
        QCOMPARE(editor.row("rotation").value, parseValue("[120, 35, 10]"));
    }

    void selectingHonoursTheSearchAndHiddenLayers() {
        Editor editor(course());
        search(editor, "type:Spring");
        editor.press("Down");
        editor.press("F3");
        QCOMPARE(editor.status(), "Match 2 of 2: Far");
        editor.tree().setFocus();
        editor.press("Ctrl+A");
        QCOMPARE(editor.session.selection(), (Objects{editor["Near"], editor["Far"]}));
        editor.clickInTree(editor.treeModel().indexOfLayer(1), ObjectTreeModel::Visible);
        QCOMPARE(editor.session.selection(), Objects{editor["Near"]});
        search(editor, "spring");
        editor.press("Return");
        QCOMPARE(editor.session.selection(), Objects{editor["Near"]});
        editor.clickInTree(editor.treeModel().indexOf(editor["Far"]), ObjectTreeModel::Excluded);
        QCOMPARE(editor.status(), "The layer w1_items.hson is hidden.");
        QVERIFY(editor.session.reload("Reload",
                                      [&](Transaction& edit) { edit.remove(editor["Far"]); }));
    }

    void anEditSaysWhatIsOutOfSight() {
        Editor editor(course());
        editor.session.select({editor["Near"]});
        editor.press("7");
        editor.press("F");
        editor.session.select({editor["Near"], editor["Coin"]});
        editor.window.viewport().changeCamera([](Camera& camera) { camera.distance = 4; });
        editor.press("Down");
        QCOMPARE(editor.status(), "Nudge 2 objects: 2 objects changed; 1 out of sight.");
        editor.session.select({editor["Coin"]});
        editor.press("Down");
        QVERIFY(editor.status().startsWith("Nothing was nudged"));
        editor.press("Del");
        QCOMPARE(editor.status(), "Delete Coin: 1 object removed; 1 out of sight.");
    }

    void theActiveLayerFollowsTheSelectionUnlessPinned() {
        Editor editor(course());
        const auto layerOfANewRingBeside = [&](const char* name) {
            editor.click(editor.pixelOf(editor[name]));
            editor.press("Shift+A");
            editor.choose("Ring");
            const LayerId layer = editor.level.object(editor.session.selection().at(0)).layer;
            editor.press("Ctrl+Z");
            return layer;
        };
        QCOMPARE(layerOfANewRingBeside("Far"), 1U);
        QCOMPARE(editor.window.findChild<QComboBox*>("activeLayer")->currentText(), "items");
        editor.window.commands()["pinLayer"]->trigger();
        QCOMPARE(layerOfANewRingBeside("Near"), 1U);
    }

    void layersAreNamedFilledAndDeletedFromTheTree() {
        Editor editor(course());
        editor.click(editor.pixelOf(editor["Loose"]));
        editor.press("Ctrl+Shift+N");
        editor.type("rails");
        editor.press("Return");
        QCOMPARE(editor.level.layer(2).name(), "w1_rails.hson");
        editor.press("M");
        editor.choose("rails");
        QCOMPARE(editor.level.layer(2).objects.size(), 3U);
        QVERIFY(editor.tree().isExpanded(editor.treeModel().indexOfLayer(2)));
        editor.press("Ctrl+L");
        QVERIFY(!editor.session.scene().isShown(editor["Near"]));
        editor.press("Ctrl+L");
        QVERIFY(editor.session.scene().isShown(editor["Near"]));

        editor.press("Esc");
        editor.press("Del");
        QCOMPARE(editor.status(), "Select an object first.");
        editor.clickInTree(editor.treeModel().indexOfLayer(1));
        editor.hold(Qt::Key_Delete);
        QCOMPARE(editor.level.openLayers(), (std::vector<LayerId>{0, 2}));
        QVERIFY(QFile::exists(QString::fromStdString(editor.copyOf("w1_items.hson"))));
        editor.session.history().setIndex(0);
        QCOMPARE(editor.level.openLayers(), (std::vector<LayerId>{0, 1}));
        QVERIFY(!editor.session.isModified());
    }

    void aGroupIsNamedAndDragged() {
        Editor editor(course());
        editor.session.select({editor["Loose"], editor["Near"]});
        editor.press("Ctrl+G");
        editor.type("Start");
        editor.press("Return");
        QCOMPARE(editor.level.object(editor["Start"]).children.size(), 4U);
        editor.press("PgUp");
        editor.press("Ctrl+Shift+G");
        QCOMPARE(editor.level.objectCount(), 10U);
        QCOMPARE(editor.level.position(editor["Knot2"]), Vec3(12, 1, 0));
    }

    void aDraggedRailTakesItsNodesUnlessToldNotTo() {
        Editor editor(course());
        editor.press("7");
        for (const bool alone : {false, true}) {
            for (const auto& [path, node] :
                 {std::pair("Loose", "Knot2"), std::pair("Nested", "Knot4")}) {
                const Vec3 start = editor.level.position(editor[path]);
                const Vec3 end = editor.level.position(editor[node]);
                editor.drag(editor.pixelOf(start), editor.pixelOf(start + Vec3(2, 0, 0)));
                const Vec3 moved = editor.level.position(editor[path]) - start;
                VERIFY_NEAR(moved, {2, 0, 0}, 0.2);
                VERIFY_NEAR(editor.level.position(editor[node]), alone ? end : end + moved);
            }
            editor.press("Shift+N");
        }
    }

    void aRailIsDrawnChangedAndLinedWithRings() {
        Editor editor(course());
        editor.press("7");
        const auto draw = [&](std::initializer_list<Vec3> points) {
            for (const Vec3& point : points)
                editor.click(editor.pixelOf(point));
        };
        editor.press("Shift+A");
        editor.choose("Rail");
        draw({{-8, 0, 4}, {0, 0, 4}, {3, 0, -3}});
        editor.press("Backspace");
        QCOMPARE(editor.level.objectCount(), 10U);
        editor.press("Return");
        QCOMPARE(editor.status(), "Draw a rail: 2 objects added.");
        const ObjectId rail = editor.session.selection().at(0);

        editor.press("Shift+R");
        draw({{-4, 0, 4}});
        VERIFY_NEAR(editor.level.position(editor.session.selection().at(0)), {-4, 0, 4}, 0.2);
        for (const double end : {0.0, -8.0}) {
            editor.press("Shift+R");
            const Vec3 onwards(end == 0 ? 5 : -12, 0, 4);
            draw({{end, 0, 4}, onwards, onwards});
            QCOMPARE(editor.session.history().undoText(), "Extend a rail");
        }
        VERIFY_NEAR(editor.level.position(rail), {-12, 0, 4}, 0.2);

        editor.press("Shift+L");
        editor.choose("Ring");
        editor.type("++");
        draw({{2, 0, 4}});
        QCOMPARE(editor.status(), "Lay a trail of Ring: 6 objects added.");
    }
};

QTEST_MAIN(GesturesTest)
#include "GesturesTest.moc"
