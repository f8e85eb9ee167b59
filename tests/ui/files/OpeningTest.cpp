#include "core/space/Terrain.h"
#include "core/storage/UserFolders.h"
#include "core/types/Template.h"
#include "tests/ui/files/Desk.h"
#include "ui/files/Job.h"
#include "ui/files/Settings.h"

#include <QCryptographicHash>
#include <QSettings>
#include <QThread>

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr std::string_view triangle = "v 0 0 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\n";

} // namespace

class OpeningTest : public QObject {
    Q_OBJECT
private slots:
    void aBrokenLayerIsExplainedAndTheOthersOpen() {
        Desk desk;
        desk.write("level/good.hson", layerWith("A"));
        desk.write("level/<b>bad.hson", "{\n  \"objects\": [\n    {\"type\": \"Ring\"]\n}\n");
        desk.user.will([](QDialog& dialog) {
            const QFont font = dialog.findChild<QPlainTextEdit*>()->font();
            dialog.reject();
            QCOMPARE(QFontMetrics(font).horizontalAdvance('i'),
                     QFontMetrics(font).horizontalAdvance('W'));
        });
        QVERIFY(desk.documents.open({{desk.path("level")}}));
        QCOMPARE(desk.names(), "A");
        QCOMPARE(desk.documents.title(), "level");
        VERIFY_CONTAINS(desk.user.read, "<b>bad.hson\nLine 3, column 20: ");
        VERIFY_CONTAINS(desk.user.read, "\"Ring\"]\n" + std::string(19, ' ') + '^');
    }

    void aFailedOpenKeepsTheLevel() {
        Desk desk;
        desk.openTwoLayers();
        desk.user.willClick("Close");
        QVERIFY(!desk.documents.open({{desk.path("missing.hson")}}));
        QCOMPARE(desk.names(), "A B");
        QCOMPARE(desk.documents.recent().size(), 1U);
    }

    void aLevelComesBackAsItWasLeft() {
        Desk desk;
        desk.openTwoLayers();
        desk.documents.openDropped({desk.copy("templates/workshop.json", "types.json"),
                                    desk.write("ground.obj", triangle)});
        QTRY_VERIFY(desk.session.backdrop().ground());
        desk.camera = {{0.1, -2, 3e5}, 12.5, 1, -1, true};
        QVERIFY(desk.documents.prepareToClose());
        desk.documents.newLevel();
        QVERIFY(desk.session.catalogue().gameTemplate() && !desk.session.backdrop().ground());

        BareEditor next;
        QVERIFY(next.documents.open({{desk.path("level/b.hson"), desk.path("level/a.hson")}}));
        QVERIFY(next.camera == desk.camera);
        QVERIFY(next.session.catalogue().gameTemplate());
        QTRY_VERIFY(next.session.backdrop().ground());
        QCOMPARE(QSettings().value("version").toInt(), 1);

        next.documents.sources().clearTemplate();
        QVERIFY(next.documents.open({{desk.path("level")}}));
        QVERIFY(!next.session.catalogue().gameTemplate());
    }

    void recentLevelsAreAbsoluteAndNewestFirst() {
        Desk desk;
        const QString one = desk.write("one, 中庭.hson", layerWith("A"));
        const QString two = desk.write("two.hson", layerWith("B"));
        for (const QString& path : {one, two, QDir().relativeFilePath(one)})
            QVERIFY(desk.documents.open({{path}}));
        QCOMPARE(desk.documents.recent(), (std::vector<QStringList>{{one}, {two}}));
    }

    void aBrokenTemplateOrMeshLeavesTheLevel() {
        Desk desk;
        desk.openTwoLayers();
        desk.user.willClick("Close");
        desk.documents.openDropped({desk.write("types.json", "[1"), desk.write("ground.obj", "?")});
        VERIFY_CONTAINS(desk.user.read, "types.json cannot be used as a template");
        QTRY_VERIFY(desk.window.findChild<QDialog*>("message"));
        VERIFY_CONTAINS(textIn(desk.window), "ground.obj cannot be used as terrain");
        QCOMPARE(desk.names(), "A B");
    }

    void aGeditFileOpensWithoutATemplateAndTakesOneLater() {
        Desk desk;
        QVERIFY(desk.documents.open({{desk.copy("gedit/workshop.gedit", "area.gedit")}}));
        VERIFY_CONTAINS(desk.told, "kept as bytes");
        desk.documents.openDropped({desk.copy("templates/workshop.json", "types.json")});
        VERIFY_CONTAINS(desk.session.level().record(3).item.body, "\"bit\": 8");
        QVERIFY(!desk.session.isModified());
        QVERIFY(desk.documents.open({{desk.copy("gedit/workshop.gedit", "other/b.gedit")}}));
        QVERIFY(desk.session.catalogue().gameTemplate());
    }

    void aTemplateOfAnotherGameDoesNotKeepALevelShut() {
        Desk desk;
        const QString other = desk.write("other.json", R"({"format": "gedit_v2", "objects": {}})");
        desk.user.willClick("Close");
        QVERIFY(desk.documents.open({{desk.copy("gedit/workshop.gedit", "area.gedit")}, other}));
        VERIFY_CONTAINS(desk.user.read, "gedit_v2");
    }

    void addingLayersForgetsNothing() {
        Desk desk;
        desk.openTwoLayers();
        QVERIFY(desk.documents.open({{desk.path("level/a.hson")}}));
        desk.user.willChoose(desk.write("c.hson", layerWith("C")));
        desk.documents.chooseLayersToAdd();
        desk.documents.openDropped({desk.copy("templates/workshop.json", "types.json")});
        desk.user.willChoose(desk.path("level/b.hson"));
        desk.documents.chooseLayersToAdd();
        for (const QStringList& paths :
             {QStringList{desk.path("level/a.hson")},
              {desk.path("level"), desk.path("c.hson")},
              {desk.path("level/a.hson"), desk.write("d.hson", layerWith("D"))}}) {
            QVERIFY(desk.documents.open({paths}));
            QVERIFY(desk.session.catalogue().gameTemplate());
        }
    }

    /// As the first release wrote them.
    void theFirstSettingsStillOpen() {
        Desk desk;
        const QString level = desk.write("a.hson", layerWith("A"));
        const QByteArray hash = QCryptographicHash::hash(
            QFileInfo(level).canonicalFilePath().toUtf8(), QCryptographicHash::Sha1);
        desk.write(
            QSettings().fileName(),
            QString(
                "[General]\nversion=1\n\n[level-%1]\ncamera=1, 2, 3, 40, 0.5, -0.5, 0\n"
                "exportFolder=%3\nexportFormat=.gedit\nexportedFiles=%3/a.gedit\nlayout=packed\n"
                "paths=%2\ntemplate=%4\n\n[recent]\n1\\paths=%2\nsize=1\n")
                .arg(hash.toHex().left(16), level, desk.path("mod"),
                     desk.copy("templates/workshop.json", "t.json"))
                .toStdString());
        QSettings().sync();
        QCOMPARE(desk.documents.recent(), std::vector<QStringList>{{level}});
        QVERIFY(desk.documents.open({{level}}));
        QVERIFY(desk.session.catalogue().gameTemplate());
        QCOMPARE(desk.camera.distance, 40.0);
        const LevelMemory memory = LevelMemory::recall({level});
        QVERIFY(memory.layout == StructLayout::Packed && memory.exportFolder == desk.path("mod"));
    }

    void theActiveLayerIsRemembered() {
        Desk desk;
        desk.openTwoLayers();
        desk.session.setActiveLayer(1);
        desk.session.pinLayer(true);
        QVERIFY(desk.documents.open({{desk.path("level")}}));
        QVERIFY(desk.session.activeLayer() == 1 && desk.session.isLayerPinned());
    }

    void aLevelShowsTheCurvesBesideIt() {
        Desk desk;
        desk.copy("setxml/rail.path.xml", "stage/rail.path.xml");
        QVERIFY(desk.documents.open({{desk.copy("setxml/meadow.set.xml", "stage/a.set.xml")}}));
        desk.documents.openDropped({desk.write("ground.obj", triangle)});
        QTRY_VERIFY(desk.session.backdrop().ground());
        QVERIFY(!desk.session.backdrop().curves.empty());
        QVERIFY(desk.documents.open({{desk.write("stage/a.hson", layerWith("A"))}}));
        QVERIFY(!desk.session.backdrop().curves.empty());
    }

    void addingALayerIsOneStepAndNoEdit() {
        Desk desk;
        desk.openTwoLayers();
        desk.user.willChoose(desk.write("c.hson", layerWith("C")));
        desk.documents.chooseLayersToAdd();
        QCOMPARE(desk.names(), "A B C");
        QVERIFY(!desk.session.isModified());
        desk.user.willChoose(desk.path("c.hson"));
        desk.documents.chooseLayersToAdd();
        desk.session.history().undo();
        QCOMPARE(desk.names(), "A B");
    }

    void openingSilentlyUsesLooksAndWritesNoSettings() {
        Desk desk;
        desk.write(userConfigFolder() + "/looks/mine.hjson",
                   "{version: 1, looks: [{types: ['Ring'], colour: '#010203'}]}");
        std::vector<Error> errors;
        QVERIFY(desk.documents.openSilently(
            {{desk.write("a.hson", layerWith("A")), desk.write("b.hson", "{")},
             {},
             desk.write("ground.obj", triangle)},
            errors));
        QCOMPARE(errors.size(), 1U);
        QVERIFY(desk.session.backdrop().ground());
        QCOMPARE(desk.session.looks().of("Ring").colour[2], 3);
        QVERIFY(desk.documents.prepareToClose());
        QCOMPARE(QSettings().allKeys(), QStringList());
    }

    void theSampleIsWritableAndKeepsItsEdits() {
        Desk desk;
        const Documents::Request sample = Documents::sample();
        QVERIFY(desk.documents.open(sample));
        QVERIFY(desk.session.catalogue().gameTemplate());
        QTRY_VERIFY(desk.session.backdrop().ground());
        const std::string file = desk.session.level().layer(0).path;
        QVERIFY(QFile::permissions(QString::fromStdString(file)).testFlag(QFile::WriteOwner));
        replaceFile(file, layerWith("Mine"));
        QCOMPARE(Documents::sample().paths, sample.paths);
        QCOMPARE(bytesOf(file), layerWith("Mine"));
    }

    void aFileThatIsOpenElsewhereRaisesThatEditor() {
        Desk desk;
        desk.openTwoLayers();
        desk.window.setWindowState(Qt::WindowMinimized);
        BareEditor second;
        QVERIFY(!second.documents.open({{desk.path("level/b.hson")}}));
        QTRY_VERIFY(!desk.window.isMinimized());
        QVERIFY(Documents::raiseEditorWith({desk.path("level")}));
        desk.documents.newLevel();
        QVERIFY(!Documents::raiseEditorWith({desk.path("level")}));
    }

    void anEmptyLockIsNoEditor() {
        Desk desk;
        const QString level = desk.write("a.hson", layerWith("A"));
        const QString list = userDataFolder() + "/editors/left.files";
        desk.write(
            list,
            QFileInfo(level).canonicalFilePath().toUtf8().toPercentEncoding("/").toStdString());
        desk.write(list + ".lock", "");
        QVERIFY(!Documents::raiseEditorWith({level}));
    }

    void slowWorkCanBeCancelled() {
        QWidget window;
        QTimer glance;
        connect(&glance, &QTimer::timeout, [&] {
            if (auto* dialog = window.findChild<QDialog*>("progress")) {
                glance.stop();
                click(*dialog, "Cancel");
            }
        });
        glance.start(10);
        QVERIFY(!Job::run(window, "Working…", [](const Progress& progress) {
            while (progress(0.5))
                QThread::msleep(1);
        }));
        QVERIFY(!window.findChild<QDialog*>("progress"));
    }

    void aMistypedTemplateLeavesTheRememberedOne() {
        Desk desk;
        const QString level = desk.write("a.hson", layerWith("A"));
        QVERIFY(desk.documents.open({{level}, desk.copy("templates/workshop.json", "types.json")}));
        desk.user.willClick("Close");
        QVERIFY(desk.documents.open({{level}, desk.path("tpyes.json")}));
        VERIFY_CONTAINS(desk.user.read, "tpyes.json");
        QVERIFY(desk.documents.open({{level}}));
        QVERIFY(desk.session.catalogue().gameTemplate());
    }

    void aNewLevelCanStartWithATemplate() {
        Desk desk;
        desk.documents.newLevelWith({{}, desk.copy("templates/workshop.json", "types.json")});
        QVERIFY(desk.session.hasLevel() && desk.session.catalogue().gameTemplate());
    }
};

QTEST_MAIN(OpeningTest)
#include "OpeningTest.moc"
