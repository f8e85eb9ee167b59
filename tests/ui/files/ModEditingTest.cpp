#include "tests/ui/files/Desk.h"

#include "tests/support/ArchiveSupport.h"

#include <QTreeWidget>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string level() {
    return pacOf({{"a.gedit", bytesOf(fixture("gedit/workshop.gedit"))}});
}

std::string noticesOf(const Desk& desk) {
    const QWidget& bar = desk.documents.noticeBar();
    return bar.isHidden() ? std::string() : textIn(bar);
}

void renameFirst(Desk& desk, const char* name) {
    desk.rename(desk.session.level().name(0), name);
}

} // namespace

class ModEditingTest : public QObject {
    Q_OBJECT
private slots:
    void aModListsItsLevelsAndWarnsOfAnInactiveOne() {
        Desk desk;
        const QString ini = desk.write("m/mod.ini", modIni({"on"}));
        desk.write("m/on/raw/gedit/w_gedit.pac", level());
        QVERIFY(desk.documents.open({{ini}}));
        QVERIFY(noticesOf(desk).find("will not load") == std::string::npos);
        VERIFY_CONTAINS(noticesOf(desk), "needs the game's template");

        desk.write("m/off/raw/gedit/w_gedit.pac", level());
        desk.user.will([](QDialog& dialog) {
            auto* list = dialog.findChild<QTreeWidget*>();
            list->setCurrentItem(list->findItems("Inactive", Qt::MatchExactly, 2).value(0));
            click(dialog, "Open");
        });
        QVERIFY(desk.documents.open({{desk.path("m")}}));
        VERIFY_CONTAINS(noticesOf(desk), "mod.ini does not include its folder");
        renameFirst(desk, "Edited");
        QVERIFY(desk.save());
        QVERIFY(desk.bytes("m/on/raw/gedit/w_gedit.pac") == level());
        QVERIFY(desk.bytes("m/off/raw/gedit/w_gedit.pac") != level());
    }

    void theGamesOwnLevelIsSavedToANewMod() {
        Desk desk;
        const QString own = "game/image/x64/raw/gedit/w_gedit.pac";
        QVERIFY(desk.documents.open({{desk.write(own, level())}}));
        renameFirst(desk, "Edited");
        desk.user.willClick("Cancel");
        QVERIFY(!desk.save());
        desk.user.will([](QDialog& dialog) {
            dialog.findChild<QLineEdit*>()->setText("My Stage");
            click(dialog, "Save");
        });
        QVERIFY(desk.save());
        renameFirst(desk, "Again");
        QVERIFY(desk.save());
        QVERIFY(desk.bytes(own) == level());
        QVERIFY(desk.documents.open({{desk.path("game/mods/My Stage")}}));
        QCOMPARE(desk.session.level().name(0), "Again");
    }

    void anotherProgramsChangeToAnotherMemberStays() {
        Desk desk;
        const std::string pac = desk.write("w_gedit.pac", level()).toStdString();
        QVERIFY(desk.documents.open({{desk.path("w_gedit.pac")}}));
        renameFirst(desk, "Edited");
        putFile(pac, richPacOf(membersOf(pac)));
        QVERIFY(desk.save());
        QCOMPARE(membersOf(pac).size(), 3);

        renameFirst(desk, "Again");
        putFile(pac, level());
        desk.user.willClick("Cancel");
        QVERIFY(!desk.save());
        VERIFY_CONTAINS(desk.user.read, "a.gedit has changed on disk");
    }
};

QTEST_MAIN(ModEditingTest)
#include "ModEditingTest.moc"
