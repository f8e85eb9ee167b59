#include "tests/ui/files/Desk.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Long enough for the watcher to have acted, had it been going to.
void letTheWatcherLook() {
    QTest::qWait(600);
}

} // namespace

class ChangedOnDiskTest : public QObject {
    Q_OBJECT
private slots:
    void reloadingKeepsTheSelectionAndCanBeUndone() {
        Desk desk;
        desk.openTwoLayers();
        letTheWatcherLook();
        const ObjectId selected = named(desk.session.level(), "A");
        desk.session.select({selected});
        for (const std::string added : {"First", "Second"}) {
            desk.write("level/a.hson", concat("objects: [{type: 'Ring', name: '", added,
                                              "'}, {type: 'Ring', name: 'A'}]"));
            QTRY_COMPARE(desk.names(), added + " A B");
        }
        QCOMPARE(desk.session.selection(), Objects{selected});
        QVERIFY(!desk.session.isModified());
        desk.session.history().undo();
        QCOMPARE(desk.names(), "First A B");
        QVERIFY(desk.session.isModified());
    }

    void aWriteInPlaceIsSeenAfterOurOwnSave() {
        Desk desk;
        desk.openTwoLayers();
        desk.rename("A", "Mine");
        QVERIFY(desk.save());
        letTheWatcherLook();
        QFile file(desk.path("level/a.hson"));
        QVERIFY(file.open(QFile::WriteOnly));
        file.write(layerWith("Theirs").c_str());
        file.close();
        QTRY_COMPARE(desk.names(), "Theirs B");
    }

    void theSameBytesMakeNoStep() {
        Desk desk;
        desk.openTwoLayers();
        letTheWatcherLook();
        const std::string path = desk.write("level/a.hson", layerWith("A")).toStdString();
        QTRY_VERIFY(desk.session.document().home(0).version.stamp == FileStamp::of(path));
        QCOMPARE(desk.session.history().count(), 0);
    }

    void editsAreReplacedOnlyByChoice() {
        Desk desk;
        desk.openTwoLayers();
        desk.rename("A", "Mine");
        desk.user.willClick("Keep My Edits");
        desk.write("level/a.hson", layerWith("Theirs"));
        desk.write("level/b.hson", layerWith("B2"));
        QTRY_VERIFY(desk.user.isDone());
        letTheWatcherLook();
        QCOMPARE(desk.names(), "Mine B2");

        desk.user.willClick("Reload");
        desk.write("level/a.hson", layerWith("Later"));
        QTRY_COMPARE(desk.names(), "Later B2");
        desk.session.history().undo();
        QCOMPARE(desk.names(), "Mine B2");
    }

    void neitherAChmodNorEnterDropsEdits() {
        Desk desk;
        desk.openTwoLayers();
        desk.rename("A", "Mine");
        QFile file(desk.path("level/a.hson"));
        QVERIFY(file.setPermissions(file.permissions() ^ QFile::ReadOther));
        letTheWatcherLook();
        desk.user.will([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        QCOMPARE(desk.user.read, "");
        desk.write("level/a.hson", layerWith("Theirs"));
        QTRY_VERIFY(desk.user.isDone());
        QCOMPARE(desk.names(), "Mine B");
    }

    void aGameFileIsWatchedToo() {
        Desk desk;
        QVERIFY(desk.documents.open({{desk.copy("gedit/workshop.gedit", "a.gedit")}}));
        letTheWatcherLook();
        std::string bytes = desk.bytes("a.gedit");
        desk.write("a.gedit", bytes.replace(bytes.find("Hook"), 4, "Ring"));
        QTRY_COMPARE(desk.names(), "計器  Ring Drill");
        QVERIFY(!desk.session.isModified());
    }

    void aDeletedFileIsUnsavedUntilItReturns() {
        Desk desk;
        desk.openTwoLayers();
        QVERIFY(QFile::remove(desk.path("level/a.hson")));
        QTRY_VERIFY(desk.session.isModified());
        VERIFY_CONTAINS(desk.told, "a.hson is no longer on disk");
        desk.write("level/a.hson", layerWith("Back"));
        QTRY_COMPARE(desk.names(), "Back B");
        QVERIFY(!desk.session.isModified());
    }

    void anUnreadableVersionIsExplainedUntilItIsMended() {
        Desk desk;
        desk.openTwoLayers();
        desk.write("level/a.hson", "{\n<<<<<<< HEAD\n");
        QTRY_VERIFY(desk.window.findChild<QDialog*>("message"));
        VERIFY_CONTAINS(textIn(desk.window), "Line 2");
        QCOMPARE(desk.names(), "A B");
        desk.write("level/a.hson", layerWith("Mended"));
        QTRY_COMPARE(desk.names(), "Mended B");
        QVERIFY(!desk.window.findChild<QDialog*>("message"));
    }

    void aLockedLayerFollowsItsFileAndStaysLocked() {
        Desk desk;
        desk.openTwoLayers();
        desk.session.changeFilter([](ViewFilter& filter) { filter.lockedLayers = {0}; });
        desk.write("level/a.hson", layerWith("Theirs"));
        QTRY_COMPARE(desk.names(), "Theirs B");
        QVERIFY(desk.session.filter().lockedLayers.contains(0));
    }

    void aGestureIsNotInterrupted() {
        Desk desk;
        desk.openTwoLayers();
        desk.session.preview([](Transaction& edit) { edit.remove(named(edit.level(), "B")); });
        desk.write("level/a.hson", layerWith("Theirs"));
        letTheWatcherLook();
        QCOMPARE(desk.names(), "A");
        desk.session.commitPreview("Delete");
        QTRY_COMPARE(desk.names(), "Theirs");
    }

    void aModalDialogIsWaitedFor() {
        Desk desk;
        desk.openTwoLayers();
        QWidget modal(&desk.window, Qt::Dialog);
        modal.setWindowModality(Qt::ApplicationModal);
        modal.show();
        desk.write("level/a.hson", layerWith("Theirs"));
        letTheWatcherLook();
        QCOMPARE(desk.names(), "A B");
        modal.close();
        QTRY_COMPARE(desk.names(), "Theirs B");
    }
};

QTEST_MAIN(ChangedOnDiskTest)
#include "ChangedOnDiskTest.moc"
