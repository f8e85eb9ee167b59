#include "core/scenery/Scenery.h"
#include "core/space/Launch.h"
#include "core/space/Terrain.h"
#include "core/space/Volumes.h"
#include "core/types/Template.h"
#include "tests/support/DocumentSupport.h"
#include "tests/support/TestSupport.h"

#include <QProcess>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string samplePath(std::string_view name = "") {
    return concat(SETPIECE_SOURCE_DIR "/resources/sample/", name);
}

Level sample() {
    Level level = std::move(opened({samplePath()}).level());
    return level;
}

Terrain island() {
    return Terrain::of(loadScenery(samplePath("island.glb"), {.isBare = true}).terrain)
        .groundOnly();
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

    void eachLaunchArrivesAtTheNextStepOfTheCourse() {
        const Level level = sample();
        const Looks looks;
        const Terrain terrain = island();
        const auto arrives = [&](std::string_view name, const std::function<Vec3(Vec3)>& goal) {
            const ObjectId id = named(level, name);
            return std::ranges::any_of(
                leapOver(nullptr, level, id, looks.of(level.type(id))).points,
                [&](const Vec3& point) {
                    return glm::distance(point, level.position(id)) > 3 &&
                           glm::distance(point, goal(point)) < 0.5;
                });
        };
        QVERIFY(arrives("Spring1", [&](Vec3) { return level.position(named(level, "Spring2")); }));
        QVERIFY(arrives("Spring2", [&](Vec3) { return level.position(named(level, "Spring3")); }));
        for (const char* name : {"Spring3", "LastLeap"})
            QVERIFY(arrives(name, [&](const Vec3& point) {
                return terrain.groundAt(point).value_or(SurfacePoint()).position;
            }));
    }

    void treesStandOnTheTerrain() {
        const Level level = sample();
        const Terrain terrain = island();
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
