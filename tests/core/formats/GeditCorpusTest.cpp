#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/gedit/StoredObject.h"
#include "core/formats/structs/Blocks.h"
#include "tests/support/TestSupport.h"

#include <QProcess>
#include <QStandardPaths>

using namespace setpiece;
using namespace setpiece::gedit;
using namespace setpiece::test;

namespace {

Level levelFrom(const std::string& text) {
    std::vector<std::pair<Layer, LayerFile>> files;
    files.emplace_back(Layer(), LayerFile::read(SharedText::of(text)));
    Level level;
    level.addLayers(std::move(files));
    return level;
}

/// What the corpus's own tool finds: nothing, if only rounding and tag lengths differ.
std::string difference(std::string_view expected, std::string_view actual) {
    const QTemporaryDir folder;
    QProcess tool;
    tool.setProcessChannelMode(QProcess::MergedChannels);
    tool.start("python3", {QString::fromStdString(corpus("../tools/gedit_compare.py")),
                           QString::fromStdString(writeFile(folder, "expected", expected)),
                           QString::fromStdString(writeFile(folder, "actual", actual))});
    const bool same = tool.waitForFinished(-1) && tool.exitCode() == 0;
    return same ? "" : "differs: " + tool.readAll().toStdString();
}

} // namespace

class GeditCorpusTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase() { REQUIRE_CORPUS(); }

    void exportsAsHedgeLibDoes_data() {
        QTest::addColumn<QString>("path");
        for (const std::string& path : filesIn(corpus("gedit-pairs"))) {
            if (hasExtension(path, ".gedit"))
                QTest::newRow(std::string(fileNameOf(path)).c_str()) << path.c_str();
        }
    }

    void exportsAsHedgeLibDoes() {
        QFETCH(QString, path);
        const FormatOptions options{
            Template::load(corpus(path.endsWith("frontiers.gedit")
                                      ? "templates/frontiers.json"
                                      : "gedit-pairs/synthetic.template.json")),
            path.endsWith(".switch.gedit") ? StructLayout::Packed : StructLayout::Pc};
        const std::string expected = bytesOf(path.toStdString());
        const QString source = path.chopped(6).remove(".switch") + ".hson";
        const Level level = levelFrom(bytesOf(source.toStdString()));

        const Imported imported = GeditFormat().read(SharedText::of(expected), options);
        QVERIFY(imported.oddities.empty() && imported.unread == 0);
        QVERIFY(GeditFormat().write(levelFrom(imported.text), 0, options, {}).bytes == expected);

        if (QStandardPaths::findExecutable("python3").isEmpty())
            QSKIP("There is no python3 to run the comparison");
        // Under a scaled parent, HedgeLib leaves the two stored transforms at odds.
        if (!path.contains("08_parents"))
            QCOMPARE(difference(expected, GeditFormat().write(level, 0, options, {}).bytes),
                     std::string());
    }

    void takesRealFilesThereAndBack_data() {
        QTest::addColumn<QString>("path");
        for (const char* folder : {"gedit/w1b01", "gedit/w1r03"}) {
            for (const std::string& path : filesIn(corpus(folder)))
                QTest::newRow(path.substr(corpus("gedit/").size()).c_str()) << path.c_str();
        }
    }

    void takesRealFilesThereAndBack() {
        QFETCH(QString, path);
        static const FormatOptions options{Template::load(corpus("templates/frontiers.json"))};
        const std::string original = bytesOf(path.toStdString());
        const Imported imported = GeditFormat().read(SharedText::of(original), options);
        QVERIFY(imported.oddities.empty() && imported.unread == 0);
        const Exported exported = GeditFormat().write(levelFrom(imported.text), 0, options, {});
        QVERIFY(exported.notices.empty() && exported.isWhole);
        // Its records are shorter than any writer's that we know.
        if (path.endsWith("w1r03_plan_challenge.gedit"))
            QVERIFY(GeditFormat().read(SharedText::of(exported.bytes), options).text ==
                    imported.text);
        else
            QVERIFY(exported.bytes == original);
    }
};

QTEST_GUILESS_MAIN(GeditCorpusTest)
#include "GeditCorpusTest.moc"
