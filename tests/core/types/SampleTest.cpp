#include "core/formats/LevelFiles.h"
#include "core/space/Terrain.h"
#include "core/space/Volumes.h"
#include "core/types/Template.h"
#include "tests/support/TestSupport.h"

#include <QProcess>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string samplePath(std::string_view name = "") {
    return concat(SETPIECE_SOURCE_DIR "/resources/sample/", name);
}

Level sample() {
    Level level;
    level.addLayers(loadLayers(layerPaths(std::vector{samplePath()}), {}).layers);
    return level;
}

} // namespace

class SampleTest : public QObject {
    Q_OBJECT
private slots:
    void hasNoProblems() {
        QProcess hson;
        hson.setWorkingDirectory(QString::fromStdString(samplePath()));
        hson.start(SETPIECE_BIN_DIR "/hson",
                   {"check", ".", "--template", "sample.template.json", "--json"});
        QVERIFY(hson.waitForFinished());
        QCOMPARE(hson.readAllStandardOutput().trimmed(), "[]");
        QCOMPARE(hson.exitCode(), 0);
    }

    void showsEveryTypeOfItsTemplateWithAShapeOfItsOwn() {
        const Level level = sample();
        const Objects objects = level.allObjects();
        const Looks looks;
        const auto types = Template::load(samplePath("sample.template.json"));
        for (const auto& entry : types->objects) {
            const std::string& type = entry.first;
            QVERIFY2(looks.of(type).shape != looks.of("Unheard of").shape, type.c_str());
            QVERIFY2(std::ranges::any_of(objects, [&](auto id) { return level.type(id) == type; }),
                     type.c_str());
        }
        QVERIFY(!level.isVisible(named(level, "SecretRing")));
        QVERIFY(level.isExcluded(named(level, "CrawlerTooHard")));
        QCOMPARE(level.parent(named(level, "BridgeStep1")), named(level, "Bridge"));
        QCOMPARE(level.source(named(level, "Tree2")), named(level, "PlateauTrees"));
    }

    void eachLaunchEndsAtTheNextStepOfTheCourse() {
        const Level level = sample();
        const Looks looks;
        const Terrain terrain(loadMesh(samplePath("terrain.obj")));
        const auto landing = [&](std::string_view name) {
            const ObjectId id = named(level, name);
            const std::vector<Vec3> arc = launchArc(level, id, looks.of(level.type(id)));
            return arc.empty() ? Vec3(0) : arc.back();
        };
        VERIFY_NEAR(landing("Spring1"), level.position(named(level, "Spring2")), 0.5);
        VERIFY_NEAR(landing("Spring2"), level.position(named(level, "Spring3")), 0.5);
        for (const Vec3& end : {landing("Spring3"), landing("LastLeap")})
            VERIFY_NEAR(terrain.groundAt(end).value_or(SurfacePoint()).position, end, 0.5);
    }

    void treesStandOnTheTerrain() {
        const Level level = sample();
        const Terrain terrain(loadMesh(samplePath("terrain.obj")));
        const Objects& trees = level.object(named(level, "PlateauTrees")).instances;
        QVERIFY(trees.size() > 20);
        for (const ObjectId tree : trees) {
            const Vec3 foot = level.position(tree);
            const auto ground = terrain.groundAt(foot + Vec3(0, 50, 0));
            VERIFY_NEAR(ground.value_or(SurfacePoint()).position, foot, 0.05);
        }
    }
};

QTEST_GUILESS_MAIN(SampleTest)
#include "SampleTest.moc"
