// What the looks make of an object's parameters: paths, volumes, arcs and ranges.
#include "core/edit/Arrange.h"
#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "core/model/EffectiveValues.h"
#include "core/space/Launch.h"
#include "core/space/PathNumbers.h"
#include "core/space/Rails.h"
#include "core/space/Scene.h"
#include "core/space/Volumes.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

Level rail(std::string_view points = "@2, @3") {
    return levelWith(
        concat("{id: @1, type: 'Rail', parameters: {points: [", points, "]}},\n",
               "{id: @2, type: 'RailPoint', position: [10, 0, 0], parameters: {number: 1}},\n"
               "{id: @3, type: 'RailPoint', position: [10, 0, 10], parameters: {number: 2}}"));
}

std::vector<Vec3> launchArc(const Level& level, ObjectId id, const Look& look) {
    return leapOver(nullptr, level, id, look).points;
}

Value valueAt(const Level& level, ObjectId id, std::string_view path) {
    const SyntaxTree tree = EffectiveValues(level).tree(id);
    return tree.root().at(splitPath(path)).toValue();
}

/// `number:x,z` for each point that the rail lists.
std::string pointsOf(const Level& level) {
    std::string text;
    const Value links = valueAt(level, 0, "parameters/points");
    for (const Value& link : links.children()) {
        const ObjectId id = level.find(Uuid::parse(link.text()).value_or(Uuid()));
        const glm::ivec3 at = glm::round(level.position(id));
        text += concat(valueAt(level, id, "parameters/number").text(), ':', at.x, ',', at.z, ' ');
    }
    return text;
}

Box boundsOf(const std::vector<Vec3>& points) {
    Box box;
    for (const Vec3& point : points)
        box.add(point);
    return box;
}

} // namespace

class GuidesTest : public QObject {
    Q_OBJECT
    Looks m_looks;

    /// Calls one of the functions under test for the level's first object.
    template <class Function>
    auto first(Function function, const Level& level) const {
        return function(level, 0, m_looks.of(level.type(0)));
    }

private slots:
    void aRailBendsThroughItsPointsAndSkipsAMissingOne() {
        const std::vector<Vec3> points = first(curveOf, rail()).points;
        QVERIFY(points.size() > 3);
        VERIFY_NEAR(points.front(), Vec3(0));
        VERIFY_NEAR(points[points.size() / 2], {10, 0, 0});
        VERIFY_NEAR(points.back(), {10, 0, 10});
        for (std::size_t i = 2; i < points.size(); ++i)
            QVERIFY(glm::dot(glm::normalize(points[i] - points[i - 1]),
                             glm::normalize(points[i - 1] - points[i - 2])) > 0.9);
        QCOMPARE(first(curveOf, rail("@2, @9, 5, @3")).points, points);
        for (const Vec3& point : first(curveOf, rail("@1, @1")).points)
            VERIFY_NEAR(point, Vec3(0));
    }

    void aStraightLoopEndsWhereItStarts() {
        const Curve curve = first(
            curveOf,
            levelWith(
                "{type: 'Path', parameters: {setParameter: {nodeList: [@2, @3], "
                "isLoopPath: true, startLineType: 'LINETYPE_STRAIGHT', pathType: 'SV_PATH'}}},"
                "{id: @2, position: [4, 0, 0], parameters: {lineType: 'LINETYPE_STRAIGHT'}},"
                "{id: @3, instanceOf: @2, position: [4, 0, 4]}"));
        QCOMPARE(curve.points, (std::vector<Vec3>{{0, 0, 0}, {4, 0, 0}, {4, 0, 4}, {0, 0, 0}}));
        QCOMPARE(curve.colour, (Colour{0x5a, 0x8f, 0xe0, 255}));
    }

    void linesAndCirclesFollowTheirObject() {
        QCOMPARE(first(curveOf, levelWith("{type: 'PathLine', rotation: [0, 1, 0, 0], "
                                          "parameters: {setParameter: {distance: 7}}}"))
                     .points,
                 (std::vector<Vec3>{{0, 0, 0}, {0, 0, -7}}));
        const Box circle =
            boundsOf(first(curveOf, levelWith("{type: 'PathCircle', position: [1, 2, 3], "
                                              "parameters: {setParameter: {radius: 5}}}"))
                         .points);
        VERIFY_NEAR(circle.low, {-4, 2, -2});
        VERIFY_NEAR(circle.high, {6, 2, 8});
        QVERIFY(first(curveOf, levelWith("{type: 'Ring'}")).points.empty());
    }

    void addingAndDeletingPointsKeepsTheListAndTheNumbers() {
        Level level = rail();
        perform(level, [&](Transaction& edit) { addPathNode(edit, m_looks, 1); });
        QCOMPARE(pointsOf(level), "1:10,0 2:10,5 3:10,10 ");
        perform(level, [&](Transaction& edit) { addPathNode(edit, m_looks, 0); });
        QCOMPARE(pointsOf(level), "1:10,0 2:10,5 3:10,10 4:10,15 ");
        perform(level, [&](Transaction& edit) {
            unlistNodes(edit, m_looks, {1, 2});
            deleteObjects(edit, {1, 2});
        });
        QCOMPARE(pointsOf(level), "1:10,5 2:10,15 ");
    }

    void aNewRailGetsItsFirstPoint() {
        for (const char* text : {"{type: 'Rail'}", "{type: 'Rail', parameters: {points: []}}"}) {
            Level level = levelWith(text);
            perform(level, [&](Transaction& edit) { addPathNode(edit, m_looks, 0); });
            QCOMPARE(pointsOf(level), "1:0,5 ");
            QCOMPARE(level.type(1), "RailPoint");
        }
    }

    void onlyListedPointsBelongToARail() {
        Level level = rail("@3");
        QCOMPARE(nodePathOf(level, m_looks, 2), 0U);
        QCOMPARE(withPathNodes(level, m_looks, {0}), (Objects{0, 2}));
        QCOMPARE(withPathNodes(level, m_looks, {2, 0}), (Objects{2, 0}));
        VERIFY_CONTAINS(refusalOf(level, [&](Transaction& edit) { addPathNode(edit, m_looks, 1); }),
                        "Select a path");
    }

    void aPlatformHasTheSizeOfItsParameters() {
        const Level level =
            levelWith("{type: 'BlockObject', parameters: {size: [30, 1, 12]}},\n"
                      "{type: 'AirFloor', parameters: {size: 'MIDDLE'}},\n"
                      "{type: 'WallJumpBlock', parameters: {width: 6, height: 20}}");
        const ViewFilter filter;
        Scene scene(level, m_looks, filter);
        scene.rebuild();
        const auto cornerOf = [&](ObjectId id) {
            return transformPoint(scene.shapeMatrix(id),
                                  m_looks.shapes()[scene.look(id).shape].bounds.low);
        };
        QCOMPARE(Volume::of(level, 0, scene.look(0)).value_or(Volume()).size, Vec3(30, 1, 12));
        VERIFY_NEAR(cornerOf(2), {-3, -10, -0.15});
        VERIFY_NEAR(cornerOf(1), {-5, -0.5, -5});
    }

    void eachFormOfVolumeHasItsExtent() {
        for (const auto& [form, half] :
             {std::pair("BOX", Vec3(1, 3, 4)), std::pair("SPHERE", Vec3(1)),
              std::pair("CYLINDER", Vec3(1, 3, 1)), std::pair("CAPSULE", Vec3(1, 3, 1))}) {
            const Level level = levelWith(
                concat("{instanceOf: @1, position: [10, 0, 0]},\n{id: @1, parameters: {volume: "
                       "{ShapeType: "
                       "'SHAPE_",
                       form, "', CollisionWidth: 2, CollisionHeight: 6, CollisionDepth: 8}}}"));
            const Box box = boundsOf(first(Volume::of, level).value_or(Volume()).outline());
            VERIFY_NEAR(box.low, Vec3(10, 0, 0) - half);
            VERIFY_NEAR(box.high, Vec3(10, 0, 0) + half);
        }
        QVERIFY(!first(Volume::of, levelWith("{parameters: {volume: {CollisionWidth: 'wide'}}}")));
    }

    void aVolumeOnItsBaseGrowsOneWay() {
        const Volume volume =
            first(Volume::of,
                  levelWith("{parameters: {volume: {basePoint: 'BASE_Y_PLANE', CollisionWidth: 2, "
                            "CollisionHeight: 6, CollisionOffset: [1, 0, 0]}}}"))
                .value_or(Volume());
        VERIFY_NEAR(volume.faceCentre(2), {1, 0, 0});
        VERIFY_NEAR(volume.faceCentre(3), {1, 6, 0});
        QVERIFY(!volume.canMove(2) && volume.canMove(3));
        QCOMPARE(volume.sizeAfter(3, 1), 7.0);
        QCOMPARE(volume.sizeAfter(0, 1), 4.0);
    }

    void aSpringRisesAsHighAsItsSpeedTakesIt() {
        const Box flight = boundsOf(
            first(launchArc, levelWith("{type: 'Spring', scale: [3, 3, 3], "
                                       "parameters: {firstSpeed: 35, keepVelocityDistance: 5}}")));
        VERIFY_NEAR(flight.high, {0, 5 + 17.5, 0}, 0.05);
        for (const char* still : {"{type: 'Spring'}", "{type: 'Ring', parameters: {firstSpeed: 9}}",
                                  "{type: 'Spring', scale: [0, 0, 0], parameters: {firstSpeed: 9}}",
                                  "{type: 'Spring', parameters: {firstSpeed: 1e300}}"})
            QVERIFY2(first(launchArc, levelWith(still)).empty(), still);
    }

    void anAimedLauncherPassesThroughItsTarget() {
        const Looks looks;
        for (const Vec3& target :
             {Vec3(30, 0, 10), Vec3(-12, 14, 3), Vec3(0, 9, 0), Vec3(2, 1, 0)}) {
            Level level = levelWith(
                "{type: 'Spring', parameters: {firstSpeed: 40, keepVelocityDistance: 5}}");
            QCOMPARE(perform(level, [&](Transaction& edit) { aimAt(edit, looks, {0}, target); }),
                     "");
            const std::vector<Vec3> arc = first(launchArc, level);
            double miss = 1e9;
            for (std::size_t i = 1; i < arc.size(); ++i) {
                const Vec3 step = arc[i] - arc[i - 1];
                const double along = glm::dot(target - arc[i - 1], step) / glm::dot(step, step);
                miss = std::min(
                    miss, glm::distance(arc[i - 1] + step * std::clamp(along, 0.0, 1.0), target));
            }
            QVERIFY(miss < 0.05);
        }
    }

    void aLauncherThatIsTooSlowIsAimedToGoFarthest() {
        Level level = levelWith("{type: 'Spring'},\n{type: 'Ring'}");
        VERIFY_CONTAINS(perform(level,
                                [](Transaction& edit) {
                                    aimAt(edit, Looks(), {0, 1}, {50, 0, 0});
                                }),
                        "too slow");
        VERIFY_NEAR(Vec3(level.world(0)[1]), glm::normalize(Vec3(1, 1, 0)), 1e-5);
        VERIFY_NEAR(Vec3(level.world(1)[2]), Vec3(1, 0, 0), 1e-5);
    }

    void aDashPanelShootsStraight() {
        QCOMPARE(first(launchArc, levelWith("{type: 'DashPanel', rotation: [0, 1, 0, 0], "
                                            "parameters: {speed: 20, ocTime: 0.5}}")),
                 (std::vector<Vec3>{{0, 0, 0}, {0, 0, -10}}));
    }

    void theSpawnRangeComesFromTheTag() {
        QCOMPARE(
            first(spawnRange, levelWith("{parameters: {tags: {RangeSpawning: {rangeIn: 80}}}}")),
            80.0);
        QCOMPARE(first(spawnRange, levelWith("{parameters: {rangeIn: 80}}")), 0.0);
    }

    void aCopiedPathGetsAFreeNumberWhichItsCopiedUsersFollow() {
        Level level = levelWith("{type: 'Path', parameters: {setParameter: {pathUID: 7}}},\n"
                                "{type: 'PathLoop', parameters: {setParameter: {pathUID: 40}}},\n"
                                "{type: 'Lift', parameters: {a: 'SetPath_7', b: 'SetPath_40'}}");
        const Looks looks;
        for (const CopyKind kind : {CopyKind::Copy, CopyKind::Instance}) {
            perform(level, [&](Transaction& edit) {
                duplicate(edit, {0, 2}, kind);
                renumberCopiedPaths(edit, looks);
            });
        }
        const std::string_view number = "parameters/setParameter/pathUID";
        QCOMPARE(valueAt(level, 0, number), Value::integer(7));
        QCOMPARE(valueAt(level, 3, number), Value::integer(41));
        QCOMPARE(valueAt(level, 5, number), Value::integer(42));
        QCOMPARE(valueAt(level, 2, "parameters/a"), Value::string("SetPath_7"));
        QCOMPARE(valueAt(level, 4, "parameters/a"), Value::string("SetPath_41"));
        QCOMPARE(valueAt(level, 4, "parameters/b"), Value::string("SetPath_40"));
        QCOMPARE(valueAt(level, 6, "parameters/a"), Value::string("SetPath_42"));

        // As after cut and paste.
        perform(level, [&](Transaction& edit) {
            edit.selection = {0};
            renumberCopiedPaths(edit, looks);
        });
        QCOMPARE(valueAt(level, 0, number), Value::integer(7));
    }

    void repeatingAPathLeavesTheOriginalsAlone() {
        const std::string originals =
            "{type: 'PathLoop', parameters: {setParameter: {pathUID: 20000000}}},\n"
            "{type: 'PathLoop', parameters: {setParameter: {pathUID: 20000000}}},\n"
            "{type: 'Lift', parameters: {a: 'SetPath_20000000'}}";
        Level level = levelWith(originals);
        perform(level, [](Transaction& edit) {
            repeat(edit, {1, 2}, linePattern(2, {0, 0, 5}), CopyKind::Copy);
            renumberCopiedPaths(edit, Looks(), {1, 2});
        });
        QVERIFY(objectsText(level).starts_with(originals));
        QCOMPARE(valueAt(level, 4, "parameters/a"), Value::string("SetPath_20000001"));
    }

    void eachRepeatedUserFollowsItsOwnPath() {
        for (const CopyKind kind : {CopyKind::Copy, CopyKind::Instance}) {
            Level level = levelWith("{type: 'Path', parameters: {setParameter: {pathUID: 7}}},\n"
                                    "{id: @1, type: 'Lift', parameters: {a: 'SetPath_7'}},\n"
                                    "{type: 'Lift', parentId: @1, parameters: {a: 'SetPath_7'}}");
            perform(level, [&](Transaction& edit) {
                repeat(edit, {0, 1, 2}, linePattern(4, {0, 0, 5}), kind);
                renumberCopiedPaths(edit, Looks(), {0, 1, 2});
            });
            QCOMPARE(level.allObjects().size(), 12U);
            for (const ObjectId id : level.allObjects()) {
                const auto number = 7 + std::lround(level.position(id).z / 5);
                if (level.type(id) == "Path")
                    QCOMPARE(valueAt(level, id, "parameters/setParameter/pathUID"),
                             Value::integer(number));
                else
                    QCOMPARE(valueAt(level, id, "parameters/a"),
                             Value::string(concat("SetPath_", number)));
            }
        }
    }
};

QTEST_GUILESS_MAIN(GuidesTest)
#include "GuidesTest.moc"
