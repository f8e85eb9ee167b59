#include "tests/ui/support/Editor.h"
#include "ui/viewport/RenderWindow.h"

#include <QApplication>
#include <QLineEdit>
#include <QProcess>

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Fly to a spring, drag it, change its speed, save; undo twice, save.
void verifyMainJob(Editor& editor, ObjectId spring, const std::string& originalFolder) {
    const std::string name(editor.level.layer(editor.level.object(spring).layer).name());
    const std::string original = bytesOf(concat(originalFolder, '/', name));
    editor.session.select({spring});
    editor.press("F");
    editor.press("Esc");
    QVERIFY(editor.session.selection().empty());
    const QPoint onIt = editor.pixelOf(transformPoint(editor.level.world(spring), {0, 0.8, 0}));
    const Vec3 before = editor.level.position(spring);
    editor.drag(onIt, onIt + QPoint(90, 30));
    QCOMPARE(editor.session.selection(), Objects{spring});
    QCOMPARE(editor.level.position(spring).y, before.y);
    QVERIFY(glm::distance(editor.level.position(spring), before) > 1);
    editor.enter("parameters/firstSpeed", "77,5");
    QVERIFY(editor.window.isWindowModified());
    editor.save();
    const QStringList changed = changedLines(original, bytesOf(editor.copyOf(name)));
    QCOMPARE(changed.size(), 2);
    QVERIFY(changed[0].startsWith("\"position\""));
    QCOMPARE(changed[1], "\"firstSpeed\": 77.5,");
    editor.press("Ctrl+Z");
    editor.press("Ctrl+Z");
    editor.save();
    QVERIFY(!editor.window.isWindowModified());
    for (const std::string& file : filesIn(originalFolder))
        QVERIFY2(bytesOf(editor.copyOf(fileNameOf(file))) == bytesOf(file), file.c_str());
}

bool isRedAt(Editor& editor, const Vec3& point) {
    const QImage frame = editor.window.viewport().renderWindow()->capture();
    const QColor colour =
        frame.pixelColor(editor.pixelOf(point) * editor.view()->devicePixelRatio());
    return colour.red() > 110 && colour.red() > colour.blue() * 3 / 2;
}

} // namespace

class ViewportTest : public QObject {
    Q_OBJECT
private slots:
    void mainJob() {
        Editor editor;
        verifyMainJob(editor, editor["Jumper"], fixture("window"));
    }

    void mainJobOnARealLevel() {
        REQUIRE_CORPUS();
        Editor editor(corpus("levels/w1r03"), false);
        QCOMPARE(editor.level.openLayers().size(), 22U);
        QCOMPARE(editor.level.objectCount(), 10293U);
        verifyMainJob(editor, editor["Spring159"], corpus("levels/w1r03"));
    }

    void pictureFollowsEditsAndUndo() {
        Editor editor;
        const Vec3 cap(0.55, 0.89, 0.3);
        // From afar first, so that the shapes are made after the first frame.
        editor.window.viewport().changeCamera([](Camera& camera) { camera.distance = 5000; });
        editor.session.setLooks(Looks());
        QVERIFY(!editor.window.viewport().renderWindow()->capture().isNull());
        editor.window.viewport().frame({editor["Jumper"]});
        QVERIFY(isRedAt(editor, cap));
        editor.session.edit("Move", [&](Transaction& edit) {
            setValue(edit, {{editor["Jumper"]}}, {"position", "0"}, Value::number(-3));
        });
        QVERIFY(!isRedAt(editor, cap));
        QVERIFY(isRedAt(editor, cap - Vec3(3, 0, 0)));
        editor.press("Ctrl+Z");
        QVERIFY(isRedAt(editor, cap));

        editor.session.select({editor["Jumper"]});
        editor.press("X");
        editor.press("Esc");
        QVERIFY(!isRedAt(editor, cap));
        editor.click(editor.pixelOf(cap));
        QVERIFY(editor.session.selection().empty());
    }

    void pathsAreDrawnAfterAnEditAsTheyWouldBeAfresh() {
        Editor editor(fixture("window/course"));
        RenderWindow& view = *editor.window.viewport().renderWindow();
        const auto moveNode = [&](Transaction& edit) {
            setValue(edit, {{editor["Knot4"]}}, {"position", "0"}, Value::number(3));
        };
        const auto removePath = [&](Transaction& edit) { edit.remove(editor["Loose"]); };
        for (const Session::Work& work : std::vector<Session::Work>{moveNode, removePath, {}}) {
            const QImage before = view.capture();
            if (work)
                QVERIFY(editor.session.edit("Edit", work));
            else
                editor.press("Ctrl+Z");
            const QImage after = view.capture();
            QVERIFY(after != before);
            emit editor.session.sceneChanged();
            QCOMPARE(view.capture(), after);
        }
    }

    void childStaysUnderTheCursorAndEscapeCancels() {
        Editor editor;
        const QPoint start = editor.pixelOf(editor["Crate"]);
        const std::string original = textOf(editor.level);
        editor.dragTo(start, start + QPoint(-60, 20));
        QVERIFY((editor.pixelOf(editor["Crate"]) - start - QPoint(-60, 20)).manhattanLength() < 8);
        QCOMPARE(editor.level.local(editor["Crate"]).position.y, 1.0);
        editor.press("Esc");
        QTest::mouseRelease(editor.view(), Qt::LeftButton, {}, start);
        QCOMPARE(textOf(editor.level), original);
        QCOMPARE(editor.session.history().count(), 0);

        editor.drag(start, start - QPoint(0, 50), Qt::ShiftModifier);
        const Vec3 lifted = editor.level.local(editor["Crate"]).position;
        QVERIFY(lifted.y > 1.5);
        VERIFY_NEAR(Vec3(lifted.x, 0, lifted.z), {-5, 0, 0});
        QCOMPARE(editor.session.history().undoText(), "Move Crate");
    }

    void gizmosTakeTypedAmounts() {
        Editor editor;
        const ObjectId jumper = editor["Jumper"];
        editor.session.select({jumper});
        const auto dragHandle = [&](const char* tool, Handle handle, const QString& amount) {
            editor.press(tool);
            const QPoint pixel = editor.pixelOf(handle);
            editor.dragTo(pixel, pixel + QPoint(15, 9));
            editor.type(amount);
            QTest::mouseRelease(editor.view(), Qt::LeftButton, {}, pixel + QPoint(15, 9));
        };
        dragHandle("W", {Handle::Part::Axis, 0}, "-2.5");
        VERIFY_NEAR(editor.level.position(jumper), {-2.5, 0, 0});
        VERIFY_NEAR(editor.window.viewport().gizmo().value_or(Gizmo()).origin, {-2.5, 0, 0});
        dragHandle("E", {Handle::Part::Ring, 1}, "90");
        QCOMPARE(editor.row("rotation").value, parseValue("[0, 90, 0]"));
        dragHandle("R", {Handle::Part::Axis, 1}, "3");
        QCOMPARE(editor.row("scale").value, parseValue("[1, 3, 1]"));
        QCOMPARE(editor.session.history().count(), 3);
    }

    void selectsCopiesAndNudges() {
        Editor editor;
        editor.drag({2, 2}, {editor.view()->width() - 2, editor.view()->height() - 2});
        QCOMPARE(editor.session.selection().size(), 4U);
        editor.click(editor.pixelOf(editor["Crate"]), Qt::ControlModifier);
        QVERIFY(!editor.session.isSelected(editor["Crate"]));
        editor.press("Ctrl+I");
        QCOMPARE(editor.session.selection(), Objects{editor["Crate"]});

        const QPoint crate = editor.pixelOf(editor["Crate"]);
        editor.drag(crate, crate + QPoint(50, 0), Qt::AltModifier);
        QCOMPARE(editor.level.objectCount(), 5U);
        QCOMPARE(editor.pixelOf(editor["Crate"]), crate);
        const ObjectId copy = editor.session.selection().at(0);
        const Vec3 placed = editor.level.position(copy);
        editor.press("PgUp");
        VERIFY_NEAR(editor.level.position(copy), placed + Vec3(0, 1, 0));
    }

    void placesFromThePaletteAndPicksLinks() {
        Editor editor;
        editor.window.viewport().startPlacing("Spring");
        editor.click(editor.pixelOf(Vec3(2, 0, 8)));
        editor.press("Esc");
        const ObjectId added = editor["Spring1"];
        QVERIFY(isNear(editor.level.position(added), {2, 0, 8}, 0.2));
        QCOMPARE(editor.row("parameters/firstSpeed").value, Value::number(20));
        editor.clickButton("parameters/target", RowButton::Pick);
        editor.click(editor.pixelOf(editor["Crate"]));
        QCOMPARE(editor.session.selection(), Objects{added});
        editor.clickButton("parameters/target", RowButton::Jump);
        QCOMPARE(editor.session.selection(), Objects{editor["Crate"]});
    }

    void navigatesAndThenRests() {
        Editor editor;
        const Camera& camera = editor.window.viewport().camera();
        const QPoint crate = editor.pixelOf(editor["Crate"]);
        const Vec3 eye = camera.eye();
        QWheelEvent wheel(crate, crate, {}, {0, 360}, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(editor.view(), &wheel);
        QVERIFY(glm::distance(camera.eye(), eye) > 5);
        QVERIFY((editor.pixelOf(editor["Crate"]) - crate).manhattanLength() <= 3);

        editor.press("R");
        const Vec3 zoomed = camera.eye();
        QTest::mousePress(editor.view(), Qt::RightButton, {}, crate);
        QTest::keyPress(editor.window.windowHandle(), Qt::Key_W);
        QTRY_VERIFY(glm::dot(camera.eye() - zoomed, camera.forward()) > 1);
        QTest::keyRelease(editor.window.windowHandle(), Qt::Key_W);
        QTest::mouseRelease(editor.view(), Qt::RightButton, {}, crate);
        QCOMPARE(editor.session.tools().tool, Tool::Scale);

        const auto rests = [window = editor.window.viewport().renderWindow()] {
            const int frames = window->framesDrawn();
            QTest::qWait(400);
            return window->framesDrawn() == frames;
        };
        QTRY_VERIFY(rests());
    }

    void fliesByThePositionOfKeys() {
        Editor editor;
        const Camera& camera = editor.window.viewport().camera();
        const Vec3 eye = camera.eye();
        QTest::mousePress(editor.view(), Qt::RightButton, {}, {5, 5});
        // A French keyboard has Z where QWERTY has W.
        const quint32 position = QGuiApplication::platformName() == "windows" ? 17 : 25;
        QKeyEvent press(QEvent::KeyPress, Qt::Key_Z, {}, position, 0, 0);
        QCoreApplication::sendEvent(&editor.window.viewport(), &press);
        QTRY_VERIFY(glm::dot(camera.eye() - eye, camera.forward()) > 1);
        QTest::mouseRelease(editor.view(), Qt::RightButton, {}, {5, 5});
    }

    void screenshotExitsCleanly() {
        const Sandbox sandbox;
        const QString picture = sandbox.folder.filePath("out.png");
        const auto run = [&](const std::string& level, const QString& platform) {
            QProcess process;
            QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
            if (!platform.isEmpty()) {
                environment.insert("QT_QPA_PLATFORM", platform);
                environment.remove("DISPLAY");
            }
            process.setProcessEnvironment(environment);
            QFile::remove(picture);
            process.start(SETPIECE_BIN_DIR "/setpiece",
                          {QString::fromStdString(level), "--screenshot", picture});
            process.waitForFinished(120000);
            return concat(process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
                          ' ', process.readAllStandardError().toStdString());
        };
        QVERIFY(run(fixture("window"), {}).starts_with("0 "));
        QVERIFY(QImage(picture).width() > 600);
        // That platform has no OpenGL, and the window must still work.
        QVERIFY(run(fixture("window"), "offscreen").starts_with("0 "));
        QVERIFY(QFile::exists(picture));
        const std::string failure =
            run(writeFile(sandbox.folder, "bad.hson", "{\n  \"version\": 1,,"), {});
        QVERIFY(failure.starts_with("1 "));
        QVERIFY(failure.find("bad.hson:2:16: error") != std::string::npos);
        QVERIFY(!QFile::exists(picture));
    }
};

QTEST_MAIN(ViewportTest)
#include "ViewportTest.moc"
