#include "tests/ui/files/Desk.h"

#include <QComboBox>
#include <QPointer>
#include <QTreeWidget>

using namespace setpiece;
using namespace setpiece::test;

namespace {

User::Answer exportingTo(const QString& folder) {
    return [folder](QDialog& dialog) {
        dialog.findChild<QLineEdit*>("folder")->setText(folder);
        click(dialog, "Export");
    };
}

} // namespace

class ExportingTest : public QObject {
    Q_OBJECT
private slots:
    void theChoicesAreRememberedAndOurOwnFilesReplacedUnasked() {
        Desk desk;
        const QString level = desk.copy("gedit/workshop.hson", "area.hson");
        QVERIFY(desk.documents.open({{level}}));
        desk.user.will([&](QDialog& dialog) {
            dialog.findChild<QLineEdit*>("template")
                ->setText(desk.copy("templates/workshop.json", "types.json"));
            dialog.findChild<QComboBox*>("layout")->setCurrentIndex(1);
            exportingTo(desk.path("mod"))(dialog);
        });
        desk.documents.exporter().exportToGame();
        const std::string packed = desk.bytes("mod/area.gedit");
        QVERIFY(packed != bytesOf(fixture("gedit/workshop.gedit")));

        QVERIFY(desk.documents.open({{level}}));
        desk.rename("Hook", "Peg");
        desk.user.willClick("Export");
        desk.documents.exporter().exportToGame();
        QVERIFY(desk.bytes("mod/area.gedit") != packed);

        desk.write("mod/area.gedit", "another program's");
        desk.session.history().undo();
        for (const QString answer : {"Cancel", "Replace"}) {
            desk.user.willClick("Export");
            desk.user.willClick(answer);
            desk.documents.exporter().exportToGame();
            QCOMPARE(desk.bytes("mod/area.gedit") == packed, answer == "Replace");
        }
        QVERIFY(desk.documents.open({{desk.path("mod/area.gedit")}}));
        desk.user.willClick("Cancel");
        desk.documents.restoreOriginals();
    }

    void aStrictCopyInTheLevelsOwnFolderNeedsConsent() {
        Desk desk;
        desk.write("level/a.hjson", layerWith("A"));
        QVERIFY(desk.documents.open({{desk.path("level")}}));
        for (const QString answer : {"Cancel", "Export"}) {
            desk.user.willChoose(desk.path("level/a.hson"));
            desk.user.willClick(answer);
            desk.documents.exporter().exportStrict();
            QCOMPARE(QFile::exists(desk.path("level/a.hson")), answer == "Export");
        }
        VERIFY_CONTAINS(desk.user.read, "twice");
    }

    void exportingPackedDoesNotChangeHowTheOriginalIsRead() {
        Desk desk;
        const QString file = desk.copy("gedit/workshop.gedit", "game/a.gedit");
        QVERIFY(desk.documents.open({{file}, desk.copy("templates/workshop.json", "types.json")}));
        for (const char* folder : {"game", "switch"}) {
            desk.user.will([&](QDialog& dialog) {
                dialog.findChild<QComboBox*>("layout")->setCurrentIndex(1);
                exportingTo(desk.path(folder))(dialog);
            });
            desk.documents.exporter().exportToGame();
        }
        QVERIFY(desk.bytes("game/a.gedit") == bytesOf(fixture("gedit/workshop.gedit")));
        QVERIFY(desk.bytes("game/a.gedit") != desk.bytes("switch/a.gedit"));
        for (const QString& path : {file, desk.path("switch/a.gedit")}) {
            QVERIFY(desk.documents.open({{path}}));
            VERIFY_CONTAINS(desk.session.level().record(3).item.body, "\"bit\": 8");
        }
    }

    void neitherEnterNorEscapeReplacesAFile() {
        Desk desk;
        desk.openTwoLayers();
        desk.write("mod/a.set.xml", "precious");
        for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Escape}) {
            desk.user.will([&](QDialog& dialog) {
                dialog.findChild<QComboBox*>()->setCurrentIndex(1);
                exportingTo(desk.path("mod"))(dialog);
            });
            desk.user.will([key](QDialog& dialog) { QTest::keyClick(&dialog, key); });
            desk.documents.exporter().exportToGame();
            QCOMPARE(desk.bytes("mod/a.set.xml"), "precious");
        }
        VERIFY_CONTAINS(desk.user.read, "Replace a.set.xml?");
    }

    void theReportLeadsToTheObject() {
        Desk desk;
        desk.write("level/a.hson", R"({"version": 1, "objects": [
            {"type": "Ring", "name": "Out", "isExcluded": true}]})");
        desk.write("level/c.hson", R"({"version": 1, "objects": [
            {"type": "Unheard", "name": "<i>Odd</i>"}]})");
        QVERIFY(desk.documents.open(
            {{desk.path("level")}, desk.copy("templates/workshop.json", "types.json")}));
        desk.user.will(exportingTo(desk.path("mod")));
        desk.documents.exporter().exportToGame();
        QCOMPARE(QDir(desk.path("mod")).entryList(QDir::Files), {"a.gedit"});

        const QPointer report = desk.window.findChild<QDialog*>("exportReport");
        QVERIFY(report && !report->isModal());
        VERIFY_CONTAINS(textIn(*report), "Exported 1 of 2 files");
        VERIFY_CONTAINS(textIn(*report), "1 excluded, 1 error");
        auto* tree = report->findChild<QTreeWidget*>();
        const QTreeWidgetItem* notice = tree->topLevelItem(1)->child(0);
        VERIFY_CONTAINS(notice->toolTip(0).toStdString(), "&lt;i&gt;Odd");
        QVERIFY(QTest::qWaitForWindowExposed(report));
        QTest::mouseClick(tree->viewport(), Qt::LeftButton, {},
                          tree->visualItemRect(notice).center());
        QCOMPARE(desk.session.selection(), Objects{named(desk.session.level(), "<i>Odd</i>")});

        desk.documents.newLevel();
        QTRY_VERIFY(!report);
    }

    void strictExportLeavesTheLevelsOwnFiles() {
        Desk desk;
        const std::string loose = "// A note\n" + layerWith("A");
        desk.write("level/a.hson", loose);
        desk.write("level/b.hjson", loose);
        QVERIFY(desk.documents.open({{desk.path("level")}}));
        desk.user.willChoose(desk.path("level"));
        desk.user.willClick("Export");
        desk.documents.exporter().exportStrict();
        QCOMPARE(desk.bytes("level/a.hson"), loose);
        QVERIFY(desk.bytes("level/b.hson").starts_with("{\n  \"$schema\""));
        VERIFY_CONTAINS(textIn(desk.window), "Exported 1 of 2 files");
    }

    void strictExportOfOneLayerAsksForAFile() {
        Desk desk;
        QVERIFY(desk.documents.open({{desk.write("a.hjson", layerWith("A"))}}));
        desk.user.willChoose(desk.write("out.hson", "old"));
        desk.user.willClick("Replace");
        desk.documents.exporter().exportStrict();
        VERIFY_CONTAINS(desk.bytes("out.hson"), "\"name\": \"A\"");
        QCOMPARE(desk.documents.title(), "a.hjson");
    }
};

QTEST_MAIN(ExportingTest)
#include "ExportingTest.moc"
