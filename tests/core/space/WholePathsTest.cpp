#include "core/space/WholePaths.h"
#include "core/edit/Clipboard.h"
#include "core/edit/Groups.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/space/Rails.h"
#include "core/space/Tuning.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Rail runs through A, B and C, which are not its children.
constexpr auto railText = R"({version: 1, objects: [
{id: @1, name: 'Rail', type: 'Path', position: [0, 0, 0], parameters: {setParameter: {pathUID: 7, pathType: 'GR_PATH', paramType: 'PARAM_SET_PATH', grindUnitLength: 2.5, nodeList: [@2, @3, @4]}}}
{id: @2, name: 'A', type: 'PathNode', position: [0, 0, 10], parameters: {nodeId: 1}}
{id: @3, name: 'B', type: 'PathNode', position: [0, 0, 20], parameters: {nodeId: 2}}
{id: @4, name: 'C', type: 'PathNode', position: [0, 0, 30], parameters: {nodeId: 3}}
{id: @5, name: 'Deck', type: 'Platform', position: [9, 0, 0]}
]})";

const Looks& looks() {
    static const Looks builtIn;
    return builtIn;
}

Level railLevel() {
    return levelOf({railText, "{version: 1, objects: []}"});
}

/// Each node's number and Z.
std::string nodesOf(const Level& level, ObjectId path = 0) {
    std::string text;
    for (const ObjectId node : listedNodes(level, path, looks().of("Path"))) {
        const Value object = EffectiveValues(level).value(node);
        text += concat(text.empty() ? "" : " ", object.at({"parameters", "nodeId"})->text(), ':',
                       std::lround(level.position(node).z));
    }
    return text;
}

Value parametersOf(const Level& level, ObjectId id) {
    return *EffectiveValues(level).value(id).find("parameters");
}

void onRail(Level& level, const Work& work) {
    perform(level,
            [&](Transaction& edit) { keepingPathsWhole(edit, looks(), {0}, [&] { work(edit); }); });
}

} // namespace

class WholePathsTest : public QObject {
    Q_OBJECT
private slots:
    void nodesFollowWhateverHappensToTheirPath() {
        Level level = railLevel();
        onRail(level, [](Transaction& edit) {
            setValue(edit, {{0}}, {"position", "1"}, Value::integer(4));
        });
        QCOMPARE(level.position(3), Vec3(0, 4, 30));
        onRail(level, [](Transaction& edit) {
            updateAngles(edit, {0}, [](Vec3) { return Vec3(0, 90, 0); });
        });
        VERIFY_NEAR(level.position(3), {30, 4, 0}, 1e-4);
        onRail(level, [](Transaction& edit) { reparent(edit, {0}, 4); });
        QCOMPARE(level.object(4).children.size(), 4U);
        VERIFY_NEAR(level.position(3), {30, 4, 0}, 1e-4);
        perform(level, [](Transaction& edit) {
            setFlagOfWhole(edit, looks(), {0}, Property::IsExcluded, true);
        });
        QVERIFY(level.isExcluded(3) && !level.isExcluded(4));
    }

    void excludingAGroupExcludesItsMembers() {
        Level level = railLevel();
        perform(level, [](Transaction& edit) { group(edit, {4}); });
        for (const bool excluded : {true, false}) {
            perform(level, [&](Transaction& edit) {
                setFlagOfWhole(edit, looks(), {5}, Property::IsExcluded, excluded);
            });
            QCOMPARE(level.isExcluded(4), excluded);
            QVERIFY(level.isExcluded(5));
        }
    }

    void aRailChangesLayerAsOneAndAChildLeavesItsParent() {
        for (const ObjectId grabbed : {0U, 2U}) {
            Level level = railLevel();
            onRail(level, [](Transaction& edit) { reparent(edit, {0}, 4); });
            perform(level, [&](Transaction& edit) { moveToLayer(edit, looks(), {grabbed}, 1); });
            QCOMPARE(labelsOf(level, level.layer(0).objects), "Deck");
            QVERIFY(level.object(4).children.empty());
            QCOMPARE(level.position(3), Vec3(0, 0, 30));
        }
    }

    void deletingSparesTheNodesOfAnotherPath() {
        Level level = railLevel();
        perform(level, [](Transaction& edit) {
            const Objects copy = duplicate(edit, {0});
            edit.flush();
            removeValue(edit, {copy}, splitPath("parameters/setParameter/nodeList/0"));
            deleteWhole(edit, looks(), {0});
        });
        QCOMPARE(labelsOf(level, level.allObjects()), "B C Deck Rail2");
    }

    void copiedNodesJoinTheirPath() {
        Level level = railLevel();
        perform(level, [](Transaction& edit) {
            transformObjects(edit, duplicateWhole(edit, looks(), {1, 2}), translation({0, 0, 1}));
        });
        QCOMPARE(nodesOf(level), "1:10 2:20 3:11 4:21 5:30");
    }

    void aCutNodeReturnsToItsPlaceAndLayer() {
        for (const ObjectId node : {1U, 2U, 3U}) {
            Level level = railLevel();
            const Value before = parametersOf(level, 0);
            const std::string text = copyWhole(level, looks(), {node});
            perform(level, [&](Transaction& edit) { deleteWhole(edit, looks(), {node}); });
            perform(level, [&](Transaction& edit) { pasteWhole(edit, looks(), text, 1); });
            QCOMPARE(nodesOf(level), "1:10 2:20 3:30");
            QCOMPARE(parametersOf(level, 0), before);
            QVERIFY(level.layer(1).objects.empty());
        }
    }

    void numbersThatWereNotInOrderAreLeftAlone() {
        Level level = railLevel();
        perform(level, [](Transaction& edit) {
            setValue(edit, {{2, 3}}, {"parameters", "nodeId"}, Value::integer(1));
            deleteWhole(edit, looks(), {1});
        });
        QCOMPARE(nodesOf(level), "1:20 1:30");
    }

    void whatIsCutKeepsItsIdOnce() {
        Level level =
            levelWith("{id: @1, name: 'Cam', type: 'T'},\n{type: 'T', parameters: {target: @1}}");
        const std::string text = copyWhole(level, looks(), {0});
        perform(level, [&](Transaction& edit) { deleteWhole(edit, looks(), {0}); });
        for (int i = 0; i < 2; ++i)
            perform(level, [&](Transaction& edit) { pasteWhole(edit, looks(), text, 0); });
        QCOMPARE(linksFrom(level, 1).at(0).target, 2U);
        QVERIFY(level.record(3).id != level.record(2).id);
    }

    void onlyTuningIsPasted() {
        Level level =
            levelWith("{type: 'Path', parameters: {setParameter: {pathUID: 1, paramType: 'P', "
                      "nodeList: [@9], grindUnitLength: 2, divideLength: 3}}},\n"
                      "{type: 'Path', parameters: {setParameter: {pathUID: 2, nodeList: []}}},\n"
                      "{type: 'PathLine', parameters: {setParameter: {pathUID: 3, paramType: 'L', "
                      "grindUnitLength: 1}}},\n"
                      "{type: 'Ring', parameters: {speed: 1}},\n{type: 'Odd', parameters: "
                      "{geditBytes: ['00']}},\n"
                      "{type: 'Odd', parameters: {geditBytes: ['01', '02']}},\n{type: 'Other', "
                      "parameters: {geditBytes: ['03']}}");
        const Catalogue catalogue(level);
        const auto pasting = [&](ObjectId from, Objects objects) -> Work {
            return [&, text = parametersText(level, from), objects = std::move(objects)](
                       Transaction& edit) { pasteTuning(edit, looks(), catalogue, text, objects); };
        };
        perform(level, pasting(0, {1, 2, 3}));
        QCOMPARE(
            parametersOf(level, 1),
            parseValue(
                "{setParameter: {pathUID: 2, nodeList: [], grindUnitLength: 2, divideLength: 3}}"));
        QCOMPARE(parametersOf(level, 2),
                 parseValue("{setParameter: {pathUID: 3, paramType: 'L', grindUnitLength: 2}}"));
        VERIFY_CONTAINS(refusalOf(level, pasting(0, {3, 4})), "none of the parameters");
        perform(level, pasting(5, {4, 6}));
        QCOMPARE(parametersOf(level, 4), parametersOf(level, 5));
        QCOMPARE(parametersOf(level, 6), parseValue("{geditBytes: ['03']}"));
    }

    void aNewRailIsLikeItsNeighbourWithANumberOfItsOwn() {
        Level level = railLevel();
        perform(level, [&](Transaction& edit) {
            addRail(edit, looks(), Catalogue(level), 1, {{5, 0, 0}, {5, 0, 4}, {5, 0, 8}});
        });
        QCOMPARE(nodesOf(level, 5), "1:4 2:8");
        QCOMPARE(level.layer(1).objects.size(), 3U);
        const Value settings = *parametersOf(level, 5).find("setParameter");
        QCOMPARE(settings.find("pathUID")->text(), "8");
        QCOMPARE(settings.find("grindUnitLength")->text(), "2.5");
    }

    void theFirstRailIsAGrindRail() {
        Level level = levelWith("");
        perform(level, [&](Transaction& edit) {
            addRail(edit, looks(), Catalogue(level), 0, {{0, 0, 0}, {0, 0, 4}});
        });
        QCOMPARE(parametersOf(level, 0).at({"setParameter", "pathType"})->text(), "GR_PATH");
        QCOMPARE(nodesOf(level), "1:4");
    }

    void aRailIsExtendedAtItsStartWithoutMovingTheRest() {
        Level level = railLevel();
        perform(level, [](Transaction& edit) {
            reparent(edit, {1, 2, 3}, 0);
            extendAtStart(edit, looks(), 0, {{0, 0, -5}, {0, 0, -9}});
        });
        QCOMPARE(level.position(0), Vec3(0, 0, -9));
        QCOMPARE(nodesOf(level), "1:-5 2:0 3:10 4:20 5:30");
        QCOMPARE(level.object(0).children.size(), 5U);
    }

    void aTrailKeepsItsSpacingRoundCorners() {
        const std::vector<Transform> places = placesAlong({{0, 0, 0}, {0, 0, 3}, {5, 0, 3}}, 2);
        QCOMPARE(places.size(), 5U);
        VERIFY_NEAR(places[2].position, {1, 0, 3});
        VERIFY_NEAR(Vec3(places[2].matrix()[2]), {1, 0, 0});
    }

    void checksOfPathsFollowEdits() {
        Level level = railLevel();
        Checker checker;
        checker.checkAll(level, nullptr);
        const auto problemsAfter = [&](const Work& work) {
            Transaction edit(level);
            work(edit);
            edit.commit();
            checker.update(level, edit.report());
            return describeProblems(level, checker);
        };
        const std::string shared = problemsAfter([](Transaction& edit) { duplicate(edit, {0}); });
        VERIFY_CONTAINS(shared, "node-in-two-paths \"C\"");
        VERIFY_CONTAINS(shared, "repeated-path-number \"Rail2\"");
        const std::string mended =
            problemsAfter([](Transaction& edit) { deleteObjects(edit, {0}); });
        QVERIFY2(mended.find("path") == std::string::npos, mended.c_str());
        VERIFY_CONTAINS(problemsAfter([](Transaction& edit) { deleteObjects(edit, {5}); }),
                        "node-in-no-path \"A\"");
    }
};

QTEST_GUILESS_MAIN(WholePathsTest)
#include "WholePathsTest.moc"
