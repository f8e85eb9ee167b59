#include "core/document/Recovery.h"
#include "core/storage/UserFolders.h"
#include "tests/ui/files/Desk.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr int patience = 30'000;

QDir recoveryFolder() {
    return {userDataFolder() + "/recovery"};
}

qsizetype recoveryFileCount() {
    return recoveryFolder().entryList({"*.recovery"}, QDir::Files).size();
}

void leaveBehind(const Desk& desk, std::string_view bytes) {
    desk.write(recoveryFolder().filePath("left.recovery"), bytes);
    // As a crash may leave it.
    desk.write(recoveryFolder().filePath("left.recovery.lock"), "");
}

} // namespace

class UnsavedWorkTest : public QObject {
    Q_OBJECT
private slots:
    void workOutlivesItsEditorAndNoOtherTakesItBefore() {
        Desk desk;
        {
            BareEditor first;
            QVERIFY(first.documents.open(
                {{desk.write("a.hson", layerWith("A")), desk.write("b.hson", layerWith("B"))}}));
            first.rename("B", "Mine");
            first.addLayer("untitled.hson");
            QTRY_COMPARE_WITH_TIMEOUT(recoveryFileCount(), 1, patience);
            desk.documents.offerRecovery();
            QVERIFY(!desk.session.hasLevel());
        }
        desk.write("a.hson", layerWith("Newer"));
        desk.user.willClick("Later");
        desk.documents.offerRecovery();
        VERIFY_CONTAINS(desk.user.read, "b.hson\nuntitled.hson (never saved)");
        desk.user.willClick("Restore");
        desk.documents.offerRecovery();
        QCOMPARE(desk.names(), "Newer Mine");
        QVERIFY(!desk.session.level().layer(0).isModified());
        QCOMPARE(desk.bytes("b.hson"), layerWith("B"));
        QCOMPARE(recoveryFileCount(), 1);

        QVERIFY(desk.save());
        QCOMPARE(desk.bytes("b.hson"), layerWith("Mine"));
        QTRY_COMPARE(recoveryFileCount(), 0);
    }

    void aLevelThatWasNeverSavedComesBackWithItsTemplate() {
        Desk desk;
        {
            BareEditor first;
            first.documents.newLevelWith({{}, desk.copy("templates/workshop.json", "types.json")});
            first.addLayer("more.hson");
            QTRY_COMPARE_WITH_TIMEOUT(recoveryFileCount(), 1, patience);
        }
        desk.user.willClick("Restore");
        desk.documents.offerRecovery();
        QVERIFY(desk.session.catalogue().gameTemplate());
    }

    void restoredWorkDoesNotOverwriteALaterChange() {
        Desk desk;
        const std::string path = desk.write("a.hson", layerWith("Theirs")).toStdString();
        Recovery{{{path,
                   "a.hson",
                   {.stamp = {1, 2, 3}},
                   LayerFile::read(SharedText::of(layerWith("Mine")))}}}
            .write(desk.write(recoveryFolder().filePath("left.recovery"), "").toStdString());
        desk.user.willClick("Restore");
        desk.user.willClick("Keep My Edits");
        desk.documents.offerRecovery();
        QTRY_VERIFY(desk.user.isDone());
        QCOMPARE(desk.names(), "Mine");
    }

    void workThatIsGivenUpIsRemoved() {
        Desk desk;
        const std::string work = bytesOf(fixture("recovery/version1.recovery"));
        leaveBehind(desk, work);
        desk.user.willClick("Discard");
        desk.documents.offerRecovery();
        QCOMPARE(recoveryFileCount(), 0);

        leaveBehind(desk, work);
        desk.user.willClick("Restore");
        desk.user.willClick("Close");
        desk.user.willClick("Discard");
        desk.documents.offerRecovery();
        QVERIFY(desk.documents.prepareToClose());
        QCOMPARE(recoveryFileCount(), 0);
    }

    void anUnreadableFileIsKeptUnlessDiscarded() {
        Desk desk;
        leaveBehind(desk, "{\"setpieceRecovery\": 3}\n");
        desk.user.will([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Escape); });
        desk.documents.offerRecovery();
        VERIFY_CONTAINS(desk.user.read, "later version");
        QCOMPARE(recoveryFileCount(), 1);
        desk.user.willClick("Discard");
        desk.documents.offerRecovery();
        QCOMPARE(recoveryFileCount(), 0);
    }
};

QTEST_MAIN(UnsavedWorkTest)
#include "UnsavedWorkTest.moc"
