#include "core/storage/Wildcards.h"

#include "tests/support/TestSupport.h"

#include <QDir>

using namespace setpiece;
using namespace setpiece::test;

class WildcardsTest : public QObject {
    Q_OBJECT
private slots:
    void expands_data() {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("expected");
        QTest::newRow("sorted, in any case") << "one/*.hson"
                                             << "one/a.hson one/B.HSON one/森.hson";
        QTest::newRow("one character") << "one/?.hjson"
                                       << "one/c.hjson";
        QTest::newRow("in a folder's name") << "*/a.hson"
                                            << "[two]/a.hson one/a.hson";
        QTest::newRow("brackets are letters") << "[two*/*"
                                              << "[two]/a.hson";
        QTest::newRow("no match") << "one/*.gedit"
                                  << "one/*.gedit";
        QTest::newRow("no wildcard") << "missing.hson"
                                     << "missing.hson";
    }
    void expands() {
        QFETCH(const QString, pattern);
        QFETCH(const QString, expected);
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkdir("one") && QDir(folder.path()).mkdir("[two]"));
        for (const char* name :
             {"one/B.HSON", "one/a.hson", "one/森.hson", "one/c.hjson", "[two]/a.hson"})
            writeFile(folder, name, "{}");
        QStringList found;
        for (const std::string& path : expandWildcards(folder.filePath(pattern).toStdString()))
            found << QDir(folder.path()).relativeFilePath(QString::fromStdString(path));
        QCOMPARE(found.join(' '), expected);
    }
};

QTEST_GUILESS_MAIN(WildcardsTest)
#include "WildcardsTest.moc"
