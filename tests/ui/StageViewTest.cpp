// Scenery in the real window: how it arrives, what it looks like, and what the tools make of it.
#include "core/space/Terrain.h"
#include "tests/ui/support/Editor.h"
#include "ui/scenery/SceneryLoader.h"
#include "ui/viewport/RenderWindow.h"

#include <QDialog>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QToolButton>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::shared_ptr<Material> coloured(float red, float green, float blue, float alpha = 1) {
    return std::make_shared<Material>(Material{.tint = {red, green, blue, alpha}});
}

/// Level, facing up, and 80 m wide.
Piece sheet(const std::string& name, double height, std::shared_ptr<const Material> material,
            Model::Alpha alpha = Model::Alpha::Opaque, Piece::Role role = Piece::Role::Ground) {
    Model::Part part{std::move(material), alpha, false, {}, {0, 1, 2, 0, 2, 3}};
    for (const glm::vec2 uv : {glm::vec2(0, 0), {0, 1}, {1, 1}, {1, 0}})
        part.vertices.push_back({{80 * uv.x - 40, 0, 80 * uv.y - 40}, {0, 1, 0}, uv});
    const auto model = std::make_shared<Model>();
    model->add(std::move(part));
    return {name, model, translation({0, height, 0}), role};
}

std::shared_ptr<const Terrain> terrainOf(std::vector<Piece> pieces) {
    return std::make_shared<const Terrain>(Terrain::of(std::move(pieces)));
}

/// Looks down on the fixture's spring, which is red and at the origin.
struct Overlook : Editor {
    Overlook() : Editor(fixture("window/stage.hson"), false) {
        window.viewport().setDisplay({.grid = false, .names = false, .launches = false});
        window.viewport().changeCamera([](Camera& camera) { camera = {.yaw = 0, .pitch = -1.5}; });
    }

    void show(std::vector<Piece> pieces) {
        session.setStage({terrainOf(std::move(pieces)), nullptr});
    }
    /// Which of red, green and blue are strong there: "r", "gb", ...
    std::string colourAt(const Vec3& point) {
        const QColor colour = window.viewport().renderWindow()->capture().pixelColor(
            pixelOf(point) * view()->devicePixelRatio());
        return concat(colour.red() > 90 ? "r" : "", colour.green() > 90 ? "g" : "",
                      colour.blue() > 90 ? "b" : "");
    }
    bool clickSelects(const Vec3& point) {
        session.select({});
        click(pixelOf(point));
        const bool selects = !session.selection().empty();
        session.select({});
        QTest::mouseMove(view(), {3, 3});
        return selects;
    }
};

const Vec3 openGround(-5, 0, -6);
const Vec3 springCap(0.55, 0.89, 0.3);

/// A square of 20 m at the origin, with a picture that is all green, or with none.
QString writeMesh(const QString& folder, const QString& name, bool hasPicture) {
    QDir().mkpath(folder);
    const std::string stem = (folder + '/' + name).toStdString();
    replaceFile(stem + ".obj", concat("mtllib ", name.toStdString(),
                                      ".mtl\nusemtl a\nv -10 0 -10\nv -10 0 10\nv 10 0 10\n"
                                      "v 10 0 -10\nvt 0 0\nf 1/1 2/1 3/1 4/1\n"));
    replaceFile(stem + ".mtl", "newmtl a\nmap_Kd lawn.png\n");
    QImage picture(3, 5, QImage::Format_RGB32);
    picture.fill(Qt::green);
    if (hasPicture && !picture.save(folder + "/lawn.png"))
        throw Error("The picture was not written.");
    return QString::fromStdString(stem + ".obj");
}

} // namespace

class StageViewTest : public QObject {
    Q_OBJECT
private slots:
    void materialsAreDrawnAsTheySay() {
        Overlook editor;
        // Two blocks: on the left red, and on the right the colour that BC1 keeps for a hole.
        const auto fence = coloured(1, 1, 1);
        const std::string red("\x00\xf8\x00\xf8\0\0\0\0", 8), hole("\0\0\0\0\xff\xff\xff\xff", 8);
        fence->texture =
            std::make_shared<Texture>(Texture{Texture::Format::Bc1, 8, 4, 2, red + hole + red});
        const Piece floor = sheet("floor", -2, coloured(0, 0, 1));
        editor.show({floor, sheet("fence", -1, fence, Model::Alpha::CutOut)});
        QCOMPARE(editor.colourAt({-8, -1, -6}), "r");
        QCOMPARE(editor.colourAt({8, -1, -6}), "b");
        editor.show({floor, sheet("fence", -1, fence)});
        QCOMPARE(editor.colourAt({8, -1, -6}), "");

        editor.show({sheet("glass", -1, coloured(0, 1, 0, 0.5F), Model::Alpha::Blended), floor});
        QCOMPARE(editor.colourAt(openGround), "gb");
        const auto glow = coloured(1, 0, 0);
        glow->isAdditive = true;
        editor.show({sheet("glow", -1, glow, Model::Alpha::Blended), floor});
        QCOMPARE(editor.colourAt(openGround), "rb");

        Piece ceiling = sheet("ceiling", -1, coloured(0, 1, 0));
        ceiling.placement *= rotationMatrix(fromEuler({3.14159265, 0, 0}));
        editor.show({floor, ceiling});
        QCOMPARE(editor.colourAt(openGround), "b");
    }

    void skiesAndSeasHideNothing() {
        Overlook editor;
        const auto green = coloured(0, 1, 0);
        editor.show({sheet("sky", 10, green, Model::Alpha::Opaque, Piece::Role::Sky)});
        QCOMPARE(editor.colourAt(openGround), "g");
        QCOMPARE(editor.colourAt(springCap), "r");
        editor.show({sheet("sea", 10, green, Model::Alpha::Opaque, Piece::Role::Sea),
                     sheet("bed", -1, coloured(0, 0, 1))});
        QCOMPARE(editor.colourAt(openGround), "gb");
        QVERIFY(editor.clickSelects(springCap));
    }

    void aRoofCanBeSeenThroughCutAwayOrHidden() {
        Overlook editor;
        editor.show(
            {sheet("floor", 0, coloured(0, 0, 1)), sheet("Old roof", 10, coloured(0, 1, 0))});
        const auto isRoofed = [&] {
            return editor.colourAt(springCap) == "g" && !editor.clickSelects(springCap);
        };
        const auto isOpen = [&] {
            return editor.colourAt(openGround) == "b" && editor.clickSelects(springCap);
        };
        QVERIFY(isRoofed());
        editor.press("Alt+9");
        QVERIFY(editor.colourAt(springCap).starts_with("r"));
        // The platform is pale, but here it only shimmers through the green.
        QCOMPARE(editor.colourAt({10, 0, -2}), "rg");
        QVERIFY(editor.clickSelects(springCap));
        editor.press("Alt+9");
        QVERIFY(isRoofed());

        editor.click(editor.pixelOf(openGround));
        editor.press("C");
        QVERIFY(isOpen());
        editor.window.findChild<QDoubleSpinBox*>("cutHeight")->setValue(11);
        QVERIFY(isRoofed());
        editor.press("C");
        QVERIFY(!editor.session.backdrop().ceiling());

        editor.click(editor.pixelOf(openGround));
        editor.press("V");
        QVERIFY(editor.status().startsWith("Hid Old roof"));
        QVERIFY(isOpen());
        editor.press("Shift+V");
        QVERIFY(isRoofed());

        editor.window.commands()["pieces"]->trigger();
        auto* dialog = editor.window.findChild<QDialog*>("pieces");
        dialog->findChild<QLineEdit*>()->setText("ROOF");
        dialog->findChild<QPushButton*>()->click();
        dialog->close();
        QVERIFY(isOpen());
        QVERIFY(!editor.session.isModified());

        const Stage stage = editor.session.backdrop().stage();
        editor.window.documents().newLevel();
        QVERIFY(editor.window.documents().open({{editor.sandbox.folder.filePath("level")}}));
        editor.show(stage.terrain->pieces());
        QCOMPARE(editor.session.backdrop().hidden(), (std::vector{false, true}));
    }

    void toolsUseTheViewThatIsShown() {
        Overlook editor;
        editor.session.setStage({terrainOf({sheet("grass", -1, coloured(0, 0, 1))}),
                                 terrainOf({sheet("solid", -3, coloured(0, 1, 0))})});
        for (const double height : {-1.0, -3.0}) {
            QCOMPARE(editor.colourAt(openGround), height == -1 ? "b" : "g");
            editor.session.select({editor["Jumper"]});
            editor.press("G");
            VERIFY_NEAR(editor.level.position(editor["Jumper"]), {0, height, 0});
            QCOMPARE(editor.window.viewport().placeAtCursor().position.y, height);
            editor.press("K");
        }
    }

    void aLargeStageArrivesOverSeveralFramesAndThenRests() {
        Overlook editor;
        std::vector<Piece> pieces;
        pieces.reserve(150);
        for (int i = 0; i < 150; ++i)
            pieces.push_back(sheet("", -1 - i, coloured(0, 0, 1)));
        for (Piece& piece : std::span(pieces).subspan(1))
            piece.placement[3].x = 5000;
        RenderWindow& view = *editor.window.viewport().renderWindow();
        view.capture();
        const int before = view.drawCalls();
        editor.show(pieces);
        view.drawNow();
        QVERIFY(view.drawCalls() > before && view.drawCalls() < before + 150);
        QTRY_COMPARE_WITH_TIMEOUT(view.drawCalls(), before + 150, 20000);
        const auto rests = [&] {
            const int frames = view.framesDrawn();
            QTest::qWait(400);
            return view.framesDrawn() == frames;
        };
        QTRY_VERIFY(rests());
    }

    void aMeshGetsItsPictureOrIsReportedOnce() {
        Overlook editor;
        SceneryLoader& loader = editor.window.documents().scenery();
        auto* problems = editor.window.findChild<QToolButton*>("sceneryProblems");
        editor.window.documents().openDropped(
            {writeMesh(editor.sandbox.folder.filePath("bare"), "ground", false)});
        QTRY_VERIFY(problems->isVisible());
        QCOMPARE(problems->text(), "1 scenery problem");
        QVERIFY(!editor.window.findChild<QDialog*>("message"));
        problems->click();
        auto* list = editor.window.findChild<QDialog*>("message");
        VERIFY_CONTAINS(list->findChild<QPlainTextEdit*>()->toPlainText().toStdString(),
                        "lawn.png");
        list->close();

        editor.window.documents().openDropped(
            {writeMesh(editor.sandbox.folder.filePath("whole"), "ground", true)});
        loader.finish();
        QCOMPARE(editor.colourAt(openGround), "g");
        QVERIFY(!problems->isVisible());
    }

    void cancellingOrLeavingDropsWhatWasBeingRead() {
        Overlook editor;
        SceneryLoader& loader = editor.window.documents().scenery();
        const QString mesh = writeMesh(editor.sandbox.folder.path(), "ground", true);
        loader.load(mesh);
        QVERIFY(!loader.activity().isEmpty());
        editor.window.findChild<QToolButton*>("cancelScenery")->click();
        QVERIFY(loader.activity().isEmpty());
        loader.load(mesh);
        editor.window.documents().newLevel();
        QTest::qWait(300);
        QVERIFY(!editor.session.backdrop().whole());
    }

    void aTexturedMeshOfATypeShowsItsPictureAndItsSelection() {
        Overlook editor;
        Looks looks;
        const QString folder = editor.sandbox.folder.filePath("looks");
        writeMesh(folder, "Spring", true);
        QVERIFY(looks.addFolder(folder.toStdString()).empty());
        editor.session.setLooks(std::move(looks));
        editor.window.documents().scenery().finish();
        const Vec3 corner(7, 0, -8);
        QCOMPARE(editor.colourAt(corner), "g");
        editor.session.select({editor["Jumper"]});
        QVERIFY(editor.colourAt(corner) != "g");
        editor.press("H");
        QCOMPARE(editor.colourAt(corner), "");
    }

    void aRealStageNeedsNoSetUp() {
        REQUIRE_CORPUS();
        Editor editor(fixture("window/stage.hson"), false);
        Documents& documents = editor.window.documents();
        const QString layout =
            QString::fromStdString(corpus("models/shadow-w02a10/raw/gedit/w02a10_gedit.pac"));
        QVERIFY(documents.open({{layout}}));
        QVERIFY(!editor.session.backdrop().whole());
        documents.scenery().finish();
        QCOMPARE(editor.session.backdrop().stage().terrain->pieces().size(), 1114U);
        QVERIFY(editor.session.backdrop().stage().collision);
        QVERIFY(editor.session.scene().figure(editor.session.catalogue().objectsOf("Ring").at(0)));

        // An HSON level is pointed at it once.
        const QString level = editor.sandbox.folder.filePath("level");
        QVERIFY(documents.open({{level}, {}, layout}));
        documents.scenery().finish();
        documents.newLevel();
        QVERIFY(documents.open({{level}}));
        documents.scenery().finish();
        QVERIFY(editor.session.backdrop().whole());
        editor.window.viewport().addObject("Bomb", {});
        documents.scenery().finish();
        QVERIFY(editor.session.scene().figure(editor.session.selection().at(0)));
    }
};

QTEST_MAIN(StageViewTest)
#include "StageViewTest.moc"
