#include "core/edit/ValueEdits.h"
#include "tests/ui/files/Desk.h"

using namespace setpiece;
using namespace setpiece::test;

class SavingTest : public QObject {
    Q_OBJECT
private slots:
    void onlyModifiedLayersAreWrittenAfterTypingEnds() {
        Desk desk;
        desk.openTwoLayers();
        const FileStamp untouched = FileStamp::of(desk.path("level/b.hson").toStdString());
        connect(
            &desk.session, &Session::settling, this, [&] { desk.rename("A", "Typed"); },
            Qt::SingleShotConnection);
        QVERIFY(desk.save());
        QCOMPARE(desk.bytes("level/a.hson"), layerWith("Typed"));
        QVERIFY(FileStamp::of(desk.path("level/b.hson").toStdString()) == untouched);
        QVERIFY(!desk.session.isModified());
        VERIFY_CONTAINS(desk.told, "Saved a.hson.");
    }

    void editingGoesOnDuringASave() {
        Desk desk;
        desk.openTwoLayers();
        desk.rename("A", "Saved");
        QVERIFY(desk.documents.save());
        desk.rename("Saved", "Later");
        QTRY_VERIFY(desk.told.find("Saved a.hson.") != std::string::npos);
        QCOMPARE(desk.bytes("level/a.hson"), layerWith("Saved"));
        QVERIFY(desk.session.isModified());

        // The base of a merge is what was written, so this is no conflict.
        desk.write(
            "level/a.hson",
            R"({"version": 1, "objects": [{"type": "Ring", "name": "Saved"}, {"name": "New"}]})");
        QTRY_COMPARE(desk.names(), "Later New B");
    }

    void aSaveThatFailsInTheBackgroundIsReportedAndCanBeRetried() {
        Desk desk;
        QVERIFY(desk.documents.open({{desk.write("gone/a.hson", layerWith("A"))}}));
        desk.rename("A", "First");
        QVERIFY(QDir(desk.path("gone")).removeRecursively());
        QVERIFY(desk.documents.save());
        desk.rename("First", "Second");
        desk.user.will([&](QDialog& dialog) {
            QDir().mkpath(desk.path("gone"));
            click(dialog, "Retry");
        });
        QTRY_VERIFY(!desk.session.isModified());
        QCOMPARE(desk.bytes("gone/a.hson"), layerWith("Second"));
    }

    void aRetryAlsoSavesWhereObjectsHaveMovedSince() {
        Desk desk;
        QVERIFY(desk.documents.open(
            {{desk.write("gone/a.hson", layerWith("A")), desk.write("b.hson", layerWith("B"))}}));
        desk.rename("A", "Moved");
        QVERIFY(QDir(desk.path("gone")).removeRecursively());
        QVERIFY(desk.documents.save());
        desk.session.edit("Move", [](Transaction& edit) { edit.move(0, 1, noObject); });
        desk.user.will([&](QDialog& dialog) {
            QDir().mkpath(desk.path("gone"));
            click(dialog, "Retry");
        });
        QVERIFY(desk.documents.finishSaving());
        VERIFY_CONTAINS(desk.bytes("b.hson"), "Moved");
    }

    void leavingWaitsForASave() {
        Desk desk;
        desk.openTwoLayers();
        desk.rename("A", "Mine");
        QVERIFY(desk.documents.save());
        QVERIFY(desk.documents.prepareToClose());
        QCOMPARE(desk.bytes("level/a.hson"), layerWith("Mine"));
    }

    void leavingAsksAboutUnsavedWork() {
        Desk desk;
        desk.openTwoLayers();
        desk.rename("A", "Mine");
        desk.user.will([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Escape); });
        QVERIFY(!desk.documents.prepareToClose());
        desk.user.willClick("Cancel");
        desk.documents.newLevel();
        QCOMPARE(desk.names(), "Mine B");
        desk.user.willClick("Discard");
        QVERIFY(desk.documents.open({{desk.path("level")}}));
        QCOMPARE(desk.names(), "A B");
        desk.rename("A", "Kept");
        desk.user.willClick("Save");
        QVERIFY(desk.documents.prepareToClose());
        QCOMPARE(desk.bytes("level/a.hson"), layerWith("Kept"));
    }

    void aGameFileIsSavedInPlaceAndItsOriginalComesBack() {
        Desk desk;
        const std::string original = bytesOf(fixture("gedit/workshop.gedit"));
        desk.write("game/a.gedit", original);
        QVERIFY(desk.documents.open({{desk.path("game")}}));
        desk.documents.restoreOriginals();
        VERIFY_CONTAINS(desk.told, "No original is kept");
        desk.rename("Hook", "Peg");
        QVERIFY(desk.save());
        desk.session.edit(
            "Exclude", [](Transaction& edit) { setFlag(edit, {3}, Property::IsExcluded, true); });
        QVERIFY(desk.save());
        VERIFY_CONTAINS(desk.told, "is in a.gedit.setpiece");
        QVERIFY(desk.documents.open({{desk.path("game")}}));
        QCOMPARE(desk.names(), "計器  Peg Drill");

        desk.user.willClick("Restore");
        desk.documents.restoreOriginals();
        QVERIFY(desk.bytes("game/a.gedit") == original && !desk.session.isModified());
        QCOMPARE(desk.names(), "計器  Hook Drill");
        desk.session.history().undo();
        QVERIFY(desk.session.level().isExcluded(named(desk.session.level(), "Drill")));
    }

    void aFailureNamesItsLayerAndOffersAnotherPlace() {
        Desk desk;
        QVERIFY(desk.documents.open(
            {{desk.write("gone/a.hson", layerWith("A")), desk.write("b.hson", layerWith("B"))}}));
        desk.rename("A", "A2");
        desk.rename("B", "B2");
        QVERIFY(QDir(desk.path("gone")).removeRecursively());
        desk.user.willClick("Cancel");
        QVERIFY(!desk.save());
        VERIFY_CONTAINS(desk.user.read, "a.hson could not be saved\nSaved b.hson.");
        QVERIFY(desk.session.level().layer(0).isModified());

        desk.user.willClick("Save As…");
        desk.user.willChoose(desk.path("rescued"));
        QVERIFY(desk.save());
        QCOMPARE(desk.bytes("rescued.hson"), layerWith("A2"));
    }

    void aChangeOnDiskIsOverwrittenOnlyByChoice() {
        Desk desk;
        desk.openTwoLayers();
        desk.rename("A", "Mine");
        desk.write("level/a.hson", layerWith("Theirs"));
        desk.user.willClick("Keep My Edits");
        QTRY_VERIFY(desk.user.isDone());
        desk.user.willClick("Cancel");
        QVERIFY(!desk.save());
        QCOMPARE(desk.bytes("level/a.hson"), layerWith("Theirs"));

        desk.user.will([&](QDialog& dialog) {
            desk.write("level/a.hson", layerWith("Theirs again"));
            click(dialog, "Overwrite");
        });
        QVERIFY(desk.save());
        QCOMPARE(desk.bytes("level/a.hson"), layerWith("Mine"));
    }

    void saveAsSparesOtherLayersAndExistingFiles() {
        Desk desk;
        desk.openTwoLayers();
        desk.user.willChoose(desk.path("level/b.hson"));
        desk.user.willClick("Close");
        desk.user.willChoose(desk.write("old.hson", "old"));
        desk.user.willClick("Cancel");
        desk.user.willChoose(desk.path("new.hson"));
        QVERIFY(desk.saveAs());
        QCOMPARE(desk.bytes("level/b.hson"), layerWith("B"));
        QCOMPARE(desk.bytes("old.hson"), "old");
        QCOMPARE(desk.bytes("new.hson"), layerWith("A"));
    }

    void newLayersShareOneFolderQuestion() {
        Desk desk;
        desk.documents.newLevel();
        desk.addLayer("untitled2.hson");
        QCOMPARE(desk.documents.title(), "Untitled");
        desk.write("stage/untitled2.hson", "old");
        desk.user.willChoose(desk.path("stage"));
        desk.user.willClick("Cancel");
        QVERIFY(!desk.save());
        QCOMPARE(QDir(desk.path("stage")).entryList(QDir::Files), {"untitled2.hson"});

        desk.user.willChoose(desk.path("stage"));
        desk.user.willClick("Replace");
        QVERIFY(desk.save());
        QCOMPARE(desk.bytes("stage/untitled2.hson"), LayerFile::empty().bytes());
        QCOMPARE(desk.documents.title(), "stage");
        QCOMPARE(desk.documents.recent().at(0), {desk.path("stage")});
    }

    void saveAsInsideTheLevelsFolderLeavesNoSecondCopy() {
        Desk desk;
        desk.openTwoLayers();
        desk.user.willChoose(desk.path("level/c.hson"));
        desk.user.will([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        desk.user.willChoose(desk.path("level/d.hson"));
        desk.user.willClick("Save and Move to Trash");
        QVERIFY(desk.saveAs());
        QVERIFY(desk.documents.open({{desk.path("level")}}));
        QCOMPARE(desk.names(), "B A");
    }

    void saveAsConvertsBothWays() {
        Desk desk;
        QVERIFY(desk.documents.open({{desk.copy("setxml/meadow.set.xml", "a.set.xml")}}));
        for (const char* name : {"b.hson", "c.set.xml"}) {
            desk.user.willChoose(desk.path(name));
            QVERIFY(desk.saveAs());
        }
        QVERIFY(desk.bytes("b.hson").starts_with('{'));
        QCOMPARE(desk.bytes("c.set.xml"), desk.bytes("a.set.xml"));
        QCOMPARE(desk.documents.title(), "c.set.xml");
    }
};

QTEST_MAIN(SavingTest)
#include "SavingTest.moc"
