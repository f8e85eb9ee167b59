#include "tests/ui/files/Desk.h"
#include "ui/compare/Comparer.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTreeWidget>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string layerNamed(std::initializer_list<const char*> names) {
    std::string objects;
    unsigned number = 0;
    for (const char* name : names)
        objects += concat("{id: @", ++number, ", type: 'Ring', name: '", name, "'}, ");
    return expandIds(concat("{version: 1, objects: [", objects, "]}\n"));
}

void takeTheirsIn(QDialog& dialog, int row) {
    auto& list = *dialog.findChild<QTreeWidget*>("conflictList");
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                      list.visualRect(list.model()->index(row, 2)).center());
    click(dialog, "Merge");
}

} // namespace

class MergingTest : public QObject {
    Q_OBJECT
private slots:
    void mergingFromACopyIsOneStepWithASideForEachConflict() {
        Desk desk;
        Comparer comparer(desk.session, desk.window);
        QVERIFY(desk.documents.open({{desk.write("ours.hjson", layerNamed({"A1", "B1", "C"}))}}));
        desk.user.willChoose(desk.write("theirs.hjson", layerNamed({"A2", "B2", "C2", "D2"})));
        desk.user.willClick("Choose a File…");
        desk.user.willChoose(desk.write("base.hjson", layerNamed({"A", "B", "C"})));
        desk.user.will([](QDialog& dialog) { takeTheirsIn(dialog, 1); });
        comparer.mergeFromChosen(Comparer::Pick::File);
        QCOMPARE(desk.names(), "A1 B2 C2 D2");
        QCOMPARE(desk.session.comparison()->count(ObjectChange::Fate::Changed), 2U);
        desk.session.history().undo();
        QCOMPARE(desk.names(), "A1 B1 C");
        QVERIFY(!desk.session.isModified());
    }

    void aChangeOnDiskIsMergedWithTheEdits() {
        Desk desk;
        QVERIFY(desk.documents.open({{desk.write("a.hjson", layerNamed({"A", "B", "C"}))}}));
        desk.rename("A", "Mine");
        desk.write("a.hjson", layerNamed({"A", "B2", "C"}));
        QTRY_COMPARE(desk.names(), "Mine B2 C");
        desk.rename("B2", "B3");
        desk.write("a.hjson", layerNamed({"A", "B2", "C2"}));
        QTRY_COMPARE(desk.names(), "Mine B3 C2");
        QVERIFY(desk.session.isModified());
        QVERIFY(desk.save());
        QCOMPARE(desk.bytes("a.hjson"), layerNamed({"Mine", "B3", "C2"}));
        QCOMPARE(desk.user.read, "");
    }

    void aFileThatIsHalfWrittenDeletesNothing() {
        Desk desk;
        QVERIFY(desk.documents.open({{desk.write("a.hjson", layerNamed({"A", "B"}))}}));
        desk.rename("A", "Mine");
        desk.user.willClick("Keep My Edits");
        desk.write("a.hjson", "");
        QTRY_VERIFY(desk.user.isDone());
        QCOMPARE(desk.names(), "Mine B");
    }

    void whatGitLeftUnmergedIsSettledOnOpening() {
        if (QStandardPaths::findExecutable("git").isEmpty())
            QSKIP("git is not installed");
        Desk desk;
        qputenv("GIT_CONFIG_NOSYSTEM", "1");
        qputenv("GIT_CONFIG_GLOBAL", desk.path("no-such-config").toUtf8());
        const auto git = [&](const QString& words) {
            return QProcess::execute("git",
                                     QStringList{"-C", desk.path("mod"), "-c", "user.name=Test",
                                                 "-c", "user.email=test@example.invalid"} +
                                         words.split(' '));
        };
        const QString path = desk.write("mod/a.hjson", layerNamed({"A", "B", "C"}));
        for (const char* words :
             {"init -q -b ours", "add .", "commit -qm base", "checkout -qb theirs"})
            git(words);
        desk.write("mod/a.hjson", layerNamed({"A2", "B", "C2"}));
        git("commit -qam theirs");
        git("checkout -q ours");
        desk.write("mod/a.hjson", layerNamed({"A1", "B1", "C"}));
        git("commit -qam ours");
        QCOMPARE(git("merge -q theirs"), 1);

        desk.user.willClick("Merge by Object");
        desk.user.will([](QDialog& dialog) { takeTheirsIn(dialog, 0); });
        QVERIFY(desk.documents.open({{path}}));
        QCOMPARE(desk.names(), "A2 B1 C2");
        Comparer comparer(desk.session, desk.window);
        comparer.compareWithGit();
        QCOMPARE(desk.session.comparison()->count(ObjectChange::Fate::Changed), 2U);
        QCOMPARE(git("commit -qm merged"), 0);
    }
};

QTEST_MAIN(MergingTest)
#include "MergingTest.moc"
