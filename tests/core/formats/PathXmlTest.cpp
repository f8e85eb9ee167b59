#include "core/formats/setxml/PathXml.h"
#include "tests/support/TestSupport.h"

using namespace setpiece;
using namespace setpiece::test;

class PathXmlTest : public QObject {
    Q_OBJECT
private slots:
    void placesBezierCurvesInTheWorld() {
        const auto curves = readPathCurves(readFile(fixture("setxml/rail.path.xml")));
        QCOMPARE(curves.size(), 1U);
        VERIFY_NEAR(curves[0].front(), {100, 0, 0});
        VERIFY_NEAR(curves[0][curves[0].size() / 2], {100, 30, -10});
        VERIFY_NEAR(curves[0].back(), {100, 0, -20});
    }

    void saysWhereAFileIsWrong() {
        const auto errorWith = [](std::string_view from, std::string_view to) {
            std::string xml = bytesOf(fixture("setxml/rail.path.xml"));
            xml.replace(xml.find(from), from.size(), to);
            return errorOf(
                [&] { blamingFile("f", [&] { return readPathCurves(SharedText::of(xml)); }); });
        };
        VERIFY_CONTAINS(errorWith("100 0 0", "100 0"), "f:15:7: error: translate must be 3");
        VERIFY_CONTAINS(errorWith("0 40 0", "0 nan 0"), "outvec must be 3 numbers");
        VERIFY_CONTAINS(errorWith("#arch", "#other"), "No geometry");
        VERIFY_CONTAINS(errorWith("<point>0 0 0</point>", ""), "no point");
        VERIFY_CONTAINS(errorWith("</SonicPath>", ""), "cut off");
    }

    void readsRealFiles() {
        REQUIRE_CORPUS();
        for (const char* stage : {"bpc", "cpz200", "ghz200"}) {
            for (const std::string& path : filesIn(corpus(concat("setxml/", stage)))) {
                if (hasExtension(path, ".path.xml"))
                    QVERIFY2(!readPathCurves(readFile(path)).empty(), path.c_str());
            }
        }
    }
};

QTEST_GUILESS_MAIN(PathXmlTest)
#include "PathXmlTest.moc"
