#include "tests/ui/support/Editor.h"
#include "ui/panels/ProblemsPanel.h"
#include "ui/tree/ObjectTreeModel.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

using namespace setpiece;
using namespace setpiece::test;

namespace {

void clickInTree(Editor& editor, ObjectId id, int column) {
    editor.clickInTree(editor.treeModel().indexOf(id), column);
}

} // namespace

class PanelsTest : public QObject {
    Q_OBJECT
private slots:
    void treeFollowsAndMakesEdits() {
        Editor editor;
        ObjectTreeModel& model = editor.treeModel();
        const ObjectId crate = editor["Crate"];
        QCOMPARE(model.objectAt(model.indexOf(crate).parent()), editor["Deck"]);
        editor.click(editor.pixelOf(crate));
        QCOMPARE(editor.tree().selectionModel()->selectedRows(),
                 QModelIndexList{model.indexOf(crate)});
        clickInTree(editor, editor["Jumper"], ObjectTreeModel::Excluded);
        QVERIFY(editor.level.isExcluded(editor["Jumper"]));
        clickInTree(editor, editor["Jumper"], ObjectTreeModel::Name);
        QCOMPARE(editor.row("name").value, Value::string("Jumper"));
        clickInTree(editor, editor["Jumper"], ObjectTreeModel::Excluded);
        QCOMPARE(textOf(editor.level), bytesOf(fixture("window/stage.hson")));

        editor.press("F2");
        editor.type("Hopper");
        editor.press("Return");
        const ObjectId hopper = editor["Hopper"];
        QVERIFY(model.dropMimeData(nullptr, Qt::MoveAction, -1, 0, model.indexOf(crate)));
        QCOMPARE(model.objectAt(model.indexOf(hopper).parent()), crate);
        VERIFY_NEAR(editor.level.position(hopper), Vec3(0));
        editor.session.select({editor["Deck"]});
        QVERIFY(!model.dropMimeData(nullptr, Qt::MoveAction, -1, 0, model.indexOf(hopper)));
        QVERIFY(editor.status().contains("its own ancestor"));

        editor.press("Del");
        QCOMPARE(model.rowCount(model.index(0, 0)), 0); // The instance inherited its parent.
        editor.session.history().setIndex(0);
        QCOMPARE(model.rowCount(model.index(0, 0)), 3);
        QCOMPARE(textOf(editor.level), bytesOf(fixture("window/stage.hson")));
    }

    void aNameBeingTypedInTheTreeIsSaved() {
        Editor editor;
        editor.window.findChild<QDockWidget*>("objectsPanel")->hide();
        editor.click(editor.pixelOf(editor["Jumper"]));
        editor.press("F2");
        editor.type("<h1>A&B");
        editor.save();
        QCOMPARE(changedLines(bytesOf(fixture("window/stage.hson")),
                              bytesOf(editor.copyOf("stage.hson"))),
                 QStringList{"\"name\": \"<h1>A&B\","});
        const auto* subject = editor.window.findChild<QLabel*>("propertySubject");
        QCOMPARE(subject->text(), "<h1>A&B");
        QCOMPARE(subject->textFormat(), Qt::PlainText);
    }

    void nothingElseEditsTheCopiesThatRepeatIsShowing() {
        Editor editor;
        editor.session.select({editor["Jumper"]});
        editor.window.commands()["repeat"]->trigger();
        auto* dialog = editor.window.findChild<QDialog*>("repeatDialog");
        QTRY_COMPARE(QApplication::activeWindow(), dialog);
        const std::size_t shownCount = editor.level.objectCount();
        const ObjectId idLimit = editor.level.idLimit();
        for (const Qt::Key key : {Qt::Key_Delete, Qt::Key_H})
            QTest::keyClick(dialog->windowHandle(), key);
        QVERIFY(editor.session.isPreviewing());
        dialog->findChildren<QComboBox*>().last()->setCurrentText("Instances");
        QCOMPARE(editor.level.source(idLimit - 1), editor["Jumper"]);
        QCOMPARE(editor.level.objectCount(), shownCount);
        QCOMPARE(editor.level.idLimit(), idLimit);

        clickInTree(editor, idLimit - 1, ObjectTreeModel::Excluded);
        QVERIFY(editor.status().startsWith("Finish or cancel"));
        clickInTree(editor, editor["Crate"], ObjectTreeModel::Name);
        editor.window.commands()["delete"]->trigger();
        QCOMPARE(editor.session.history().undoText(), "Delete Crate");
        QCOMPARE(editor.level.objectCount(), 3U);
    }

    void theTypeThatWasTypedComesFirst() {
        const QTemporaryDir folder;
        Editor editor(writeFile(folder, "types.hjson",
                                "objects: [{type: 'Spring'}, {type: 'Spring'}, {type: 'Ring'}]"));
        editor.press("Shift+A");
        editor.choose("rin");
        QCOMPARE(editor.level.type(editor.session.selection().at(0)), "Ring");
    }

    void searchesAndRespectsLocks() {
        Editor editor;
        editor.press("Ctrl+F");
        editor.type("firstspeed>10");
        editor.press("Return");
        QCOMPARE(editor.session.selection(), (Objects{editor["Jumper"], editor["<b>A&B</b>"]}));
        editor.treeModel().toggle(editor.treeModel().index(0, ObjectTreeModel::Excluded));
        editor.press("Del");
        QCOMPARE(editor.status(), "The layer stage.hson is locked.");
        QCOMPARE(editor.level.objectCount(), 4U);
        QVERIFY(!editor.window.isWindowModified());
    }

    void theKeyboardGoesBackToTheViewAfterASearch() {
        const QTemporaryDir folder;
        Editor editor(writeFile(folder, "rail.hjson", expandIds(R"(objects: [
            {name: "Rail", type: "Path", parameters: {setParameter: {nodeList: [@1]}}}
            {name: "Knot", id: @1, type: "PathNode", position: [0, 0, 9]}])")));
        editor.press("Ctrl+F");
        editor.type("rail");
        editor.press("Return");
        editor.press("PgUp");
        QCOMPARE(editor.level.position(editor["Knot"]), Vec3(0, 1, 9));
        editor.press("]");
        QCOMPARE(editor.session.selection(), Objects{editor["Knot"]});
        editor.press("Ctrl+F");
        editor.press("Ctrl+D");
        QCOMPARE(editor.level.objectCount(), 3U);
        editor.session.history().setIndex(0);
        editor.window.documents().newLevel();
        QVERIFY(!editor.treeModel().isSearching());
        QVERIFY(editor.window.viewport().hasFocus());
    }

    void aNumberThatDoesNotFitIsRoundedOnce() {
        const QFontMetrics metrics(QApplication::font());
        QCOMPARE(fitted("1320.46", metrics, metrics.horizontalAdvance("1320")), "1320");
    }

    void namesAndPositionsCanBeRead() {
        const QFontMetrics metrics(QApplication::font());
        const QString one = "cameraEaseInTimeOfTheFirstShot";
        const QString other = "cameraEaseOutTimeOfTheFirstShot";
        const int narrow = metrics.horizontalAdvance("cameraEa");
        QVERIFY(toldApart(one, {other}, metrics, narrow) !=
                toldApart(other, {one}, metrics, narrow));

        Editor editor;
        editor.session.select({editor["Jumper"]});
        const FieldLayout position = editor.field("position");
        QVERIFY(position.boxes[0].width() - position.grip(0).width() >
                metrics.horizontalAdvance("1364.62"));
        const QPoint divider(editor.grid().columnWidth(0) - 2,
                             editor.field("name").boxes[0].center().y());
        QTest::mousePress(editor.grid().viewport(), Qt::LeftButton, {}, divider);
        QTest::mouseMove(editor.grid().viewport(), divider + QPoint(40, 0));
        QTest::mouseRelease(editor.grid().viewport(), Qt::LeftButton, {}, divider + QPoint(40, 0));
        QVERIFY(editor.grid().columnWidth(0) > divider.x() + 35);
    }

    void gridOverridesResetsAndRefuses() {
        Editor editor;
        const std::string original = textOf(editor.level);
        editor.session.select({editor["<b>A&B</b>"]});
        QCOMPARE(editor.row("parameters/firstSpeed").origin, PropertyRow::Origin::Inherited);
        editor.enter("parameters/firstSpeed", "*=2");
        QCOMPARE(editor.row("parameters/firstSpeed").value.text(), std::string("40.0"));
        QVERIFY(editor.row("parameters/firstSpeed").overrides);
        QCOMPARE(editor.window.commands()["undo"]->text(), "&Undo Set firstSpeed of <b>A&&B</b>");
        QVERIFY(editor.treeModel()
                    .indexOf(editor["<b>A&B</b>"])
                    .data(Qt::ToolTipRole)
                    .toString()
                    .contains("&lt;b&gt;A&amp;B"));
        editor.clickButton("parameters/firstSpeed", RowButton::Reset);
        QCOMPARE(textOf(editor.level), original);

        editor.enter("parameters/firstSpeed", "fast");
        QVERIFY(editor.status().contains("is not a number"));
        editor.enter("rotation", "", 1);
        QCOMPARE(textOf(editor.level), original);
        QCOMPARE(editor.session.history().count(), 2);
    }

    void gridEditsManyAtOnce() {
        Editor editor;
        editor.session.select({editor["Jumper"], editor["Deck"]});
        QCOMPARE(editor.row("position").mixed, 1U);
        editor.clickField("position", 1);
        editor.type("5");
        editor.press("Tab");
        editor.type("+=2");
        editor.save();
        QCOMPARE(
            changedLines(bytesOf(fixture("window/stage.hson")),
                         bytesOf(editor.copyOf("stage.hson"))),
            (QStringList{"\"position\": [0.0, 5.0, 2.0],", "\"position\": [12.0, 5.0, 2.0],"}));

        const QPoint grip = editor.field("position").grip(0).center();
        QTest::mousePress(editor.grid().viewport(), Qt::LeftButton, {}, grip);
        QTest::mouseMove(editor.grid().viewport(), grip + QPoint(20, 0));
        QTest::mouseMove(editor.grid().viewport(), grip + QPoint(40, 0));
        QTest::mouseRelease(editor.grid().viewport(), Qt::LeftButton, {}, grip + QPoint(40, 0));
        QCOMPARE(editor.level.position(editor["Deck"]).x, 13.0);
        QCOMPARE(editor.session.history().count(), 3);
    }

    void gridReshapesParameters() {
        Editor editor;
        editor.session.select({editor["Jumper"]});
        editor.clickField("parameters/isHoming");
        editor.clickButton("parameters/steps", RowButton::Add);
        editor.enter("parameters/steps/2", "three");
        editor.field("parameters/steps/2");
        editor.press("Alt+Up");
        editor.clickButton("parameters/steps/0", RowButton::Remove);
        QVERIFY(editor.grid().isExpanded(
            editor.grid().rows().indexOf({"parameters", "steps"}).siblingAtColumn(0)));
        editor.field("parameters/target");
        QTimer::singleShot(0, this, [] {
            for (const Qt::Key key : {Qt::Key_Up, Qt::Key_Return}) // Remove is the last.
                QTest::keyClick(QApplication::activePopupWidget(), key);
        });
        QContextMenuEvent menuKey(QContextMenuEvent::Keyboard, {}, {});
        QApplication::sendEvent(&editor.grid(), &menuKey);
        editor.field("parameters/firstSpeed");
        editor.press("F2");
        editor.type("speed");
        editor.press("Return");
        QTimer::singleShot(0, this, [] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            QTest::keyClick(dialog, Qt::Key_Return);
            QVERIFY2(dialog->isVisible(), "A member without a name was accepted.");
            dialog->findChild<QLineEdit*>()->setText("count");
            dialog->findChild<QComboBox*>()->setCurrentText("Integer");
            QTest::keyClick(dialog, Qt::Key_Return);
        });
        editor.clickButton("parameters", RowButton::Add);
        QCOMPARE(*editor.level.record(editor["Jumper"]).parse().toValue().find("parameters"),
                 parseValue(
                     R"({"speed": 20, "isHoming": false, "steps": ["three", "two"], "count": 0})"));
    }

    void gridEditsMetadataWithNothingSelected() {
        Editor editor;
        editor.enter("metadata/date", "tomorrow");
        QVERIFY(editor.status().contains("RFC 3339"));
        editor.enter("metadata/name", "Act 1");
        QVERIFY(textOf(editor.level)
                    .starts_with("{\n  \"version\": 1,\n  \"metadata\": {\n    \"name\": \"Act "
                                 "1\"\n  },\n  \"objects\""));
    }

    void problemsLeadToTheirFieldAndAreFixed() {
        const QTemporaryDir folder;
        Editor editor(writeFile(folder, "broken.hson", expandIds(R"({"version": 1, "objects": [
            {"name": "a", "type": "T", "parentId": @8},
            {"name": "b", "type": "U", "parentId": @9}]})")));
        auto* list = editor.window.findChild<QTreeView*>("problemList");
        QTRY_VERIFY(list->isVisible());
        QCOMPARE(list->model()->index(1, ProblemsModel::Place).data().toString(), "broken:3");
        editor.window.viewport().changeCamera([](Camera& camera) { camera.pivot.x += 500; });
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualRect(list->model()->index(1, 0)).center());
        QCOMPARE(editor.session.selection(), Objects{editor["b"]});
        QVERIFY(Projector(editor.window.viewport().camera()).sees(Vec3(0), 0));
        QCOMPARE(editor.grid().rows().rowAt(editor.grid().currentIndex()).path,
                 ValuePath{"parentId"});
        editor.window.findChild<QPushButton*>("fixAll")->click();
        QCOMPARE(list->model()->rowCount(), 0);
        editor.press("Ctrl+Z");
        QCOMPARE(list->model()->rowCount(), 2);
    }

    void addsRepeatsAndPastes() {
        Editor editor;
        editor.press("Ctrl+D");
        QCOMPARE(editor.status(), "Select an object first.");
        editor.press("Shift+A");
        editor.choose("Hoop");
        QCOMPARE(editor.level.objectCount(), 4U); // No such type, so Enter alone is not enough.
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Down);
        editor.choose("");
        QCOMPARE(editor.session.selection(), Objects{editor["Hoop1"]});
        const auto repeatDialog = [&] {
            editor.window.commands()["repeat"]->trigger();
            return editor.window.findChildren<QDialog*>("repeatDialog").last();
        };
        QDialog* dialog = repeatDialog();
        QCOMPARE(editor.level.objectCount(), 12U);
        dialog->reject();
        QCOMPARE(editor.level.objectCount(), 5U);
        repeatDialog()->accept();
        QCOMPARE(editor.session.history().undoText(), "Repeat Hoop1");
        VERIFY_NEAR(editor.level.position(editor["Hoop8"]),
                    editor.level.position(editor["Hoop1"]) + Vec3(0, 0, 14));

        editor.window.commands()["cut"]->trigger();
        QCOMPARE(parseValue(QApplication::clipboard()->text().toStdString())
                     .find("objects")
                     ->children()
                     .size(),
                 8U);
        QCOMPARE(editor.level.objectCount(), 4U);
        editor.window.commands()["palette"]->trigger();
        editor.choose("paste in");
        QCOMPARE(editor.level.objectCount(), 12U);
    }

    /// With SETPIECE_UPDATE_DOCS set, it rewrites the page.
    void shortcutPageMatchesTheCommands() {
        Editor editor;
        const std::string page = SETPIECE_SOURCE_DIR "/docs/shortcuts.md";
        const std::string generated = editor.window.commands().shortcutList().toStdString();
        if (qEnvironmentVariableIsSet("SETPIECE_UPDATE_DOCS"))
            replaceFile(page, generated);
        QCOMPARE(bytesOf(page), generated);
        QList<QKeySequence> keys;
        for (const QAction* action : editor.window.actions())
            keys << action->shortcuts();
        QCOMPARE(QSet<QKeySequence>(keys.begin(), keys.end()).size(), keys.size());
    }
};

QTEST_MAIN(PanelsTest)
#include "PanelsTest.moc"
