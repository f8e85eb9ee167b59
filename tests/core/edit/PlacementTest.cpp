#include "core/edit/Placement.h"
#include "core/edit/Arrange.h"
#include "tests/support/EditSupport.h"

#include <numbers>

using namespace setpiece;
using namespace setpiece::test;

namespace {

Work moving(Objects objects, const Mat4& delta) {
    return [objects = std::move(objects), delta](Transaction& edit) {
        transformObjects(edit, objects, delta);
    };
}

Level scattered() {
    return levelWith("{position: [0, 1, 0]},\n{position: [9, 5, 3]},\n{position: [1, 2, 7]}");
}

} // namespace

class PlacementTest : public QObject {
    Q_OBJECT
private slots:
    void writesOnlyTheNumbersThatChange() {
        Level level = levelWith(
            "{position: [147.11900329589844, 20, 1.0], rotation: [0, 0, 0, 2]},\n{type: 'T'}");
        perform(level, moving({0, 1}, translation({0, 1, 1.0 / 3})));
        QCOMPARE(objectsText(level),
                 "{position: [147.11900329589844, 21, 1.333333], rotation: [0, 0, 0, 2]},\n"
                 "{type: 'T', position: [0.0, 1.0, 0.333333]}");
    }

    void numbersInCommentsAreNotCoordinates() {
        Level level = levelWith("{position: [1 /* was 7 */, 2e0, -3] # 4\n}");
        perform(level, moving({0}, translation({0, 1, 1})));
        QCOMPARE(objectsText(level), "{position: [1 /* was 7 */, 3.0, -2] # 4\n}");
    }

    void underARotatedScaledParentTheLocalPositionIsStored() {
        Level level = levelWith("{id: @1, rotation: [0, 1, 0, 1], scale: [2, 2, 4]}, {parentId: "
                                "@1, position: [0, 0, 0]}");
        perform(level, moving({1}, translation({8, 0, -2})));
        QCOMPARE(level.local(1).position, Vec3(1, 0, 2));
    }

    void aParentAndItsChildMoveOnce() {
        Level level = levelWith("{id: @1, position: [0, 0, 0]},\n{parentId: @1}");
        perform(level, moving({1, 0}, translation({1, 0, 0})));
        QCOMPARE(objectsText(level), "{id: @1, position: [1, 0, 0]},\n{parentId: @1}");
    }

    void aChildOfAnInstanceThatFollowsItsSourceMovesOnce() {
        Level level = levelWith("{id: @1, position: [0, 0, 0]},\n{id: @2, instanceOf: @1},\n"
                                "{id: @3, parentId: @2, position: [0, 5, 0]},\n"
                                "{id: @4, instanceOf: @1, position: [9, 0, 0]},\n"
                                "{parentId: @4, position: [0, 5, 0]}");
        perform(level, moving({0, 2, 4}, translation({1, 0, 0})));
        QCOMPARE(level.position(2), Vec3(1, 5, 0));
        QCOMPARE(level.local(2).position, Vec3(0, 5, 0));
        QCOMPARE(level.position(4), Vec3(10, 5, 0));
    }

    void anInstanceThatFollowsItsSourceNeedsNoOverride() {
        Level level = levelWith(
            "{id: @1, position: [0, 0, 0]},\n{id: @2, instanceOf: @1},\n{instanceOf: @2}");
        perform(level, moving({2, 0}, translation({1, 0, 0})));
        QCOMPARE(objectsText(level),
                 "{id: @1, position: [1, 0, 0]},\n{id: @2, instanceOf: @1},\n{instanceOf: @2}");
        perform(level, moving({2}, translation({1, 0, 0})));
        VERIFY_CONTAINS(objectsText(level), "{instanceOf: @2, position: [2.0, 0.0, 0.0]}");
    }

    void shearAndFlatParentsAreRefused() {
        Level level = levelWith("{name: 'a', rotation: [0, 0.4, 0, 0.9]}, {id: @1, scale: [1, 0, "
                                "1]}, {name: 'b', parentId: @1}");
        VERIFY_CONTAINS(refusalOf(level, moving({0}, scaling({2, 1, 1}))),
                        "That would shear \"a\"");
        QCOMPARE(refusalOf(level, moving({0, 2}, translation({1, 0, 0}))),
                 "The parent of \"b\" has a scale of zero, so it cannot be placed.");
    }

    void anglesAreStoredOnlyWhenEdited() {
        Level level = levelWith("{rotation: [0, 0, 0, 0]}");
        perform(level, [](Transaction& edit) {
            updateAngles(edit, {0}, [](Vec3 angles) { return angles; });
        });
        QVERIFY(!level.layer(0).isModified());
        perform(level, [](Transaction& edit) {
            updateAngles(edit, {0}, [](Vec3) { return Vec3(0, 90, 0); });
        });
        QCOMPARE(objectsText(level), "{rotation: [0, 0.707107, 0, 0.707107]}");
        QCOMPARE(anglesInDegrees(level.local(0).rotation), Vec3(0, 90, 0));
    }

    void repeatsAsCopiesOrInstances() {
        Level level = levelWith("{name: 'Ring1', type: 'Ring', position: [0, 0, 0]}");
        perform(level, [](Transaction& edit) {
            repeat(edit, {0}, linePattern(2, {2, 0, 0}), CopyKind::Copy);
        });
        perform(level, [](Transaction& edit) {
            repeat(edit, {0}, linePattern(2, {0, 3, 0}), CopyKind::Instance);
        });
        QCOMPARE(objectsText(level),
                 "{id: @a, name: 'Ring1', type: 'Ring', position: [0, 0, 0]},\n"
                 "{id: @b, name: 'Ring2', type: 'Ring', position: [2, 0, 0]},\n"
                 "{id: @c, name: 'Ring3', instanceOf: @a, position: [0.0, 3.0, 0.0]}");
    }

    void patterns() {
        const std::vector<Mat4> grid = gridPattern({2, 2, 3}, {1, 10, 100});
        QCOMPARE(grid.size(), 11U);
        VERIFY_NEAR(originOf(grid.back()), Vec3(1, 10, 200));
        const std::vector<Mat4> circle = circlePattern({.count = 4, .radius = 2}, Vec3(0));
        VERIFY_NEAR(originOf(circle[0]), Vec3(2, 0, 2));
        VERIFY_NEAR(originOf(circle[1]), Vec3(4, 0, 0));
        VERIFY_NEAR(originOf(circlePattern({.count = 3, .radius = 2, .degrees = 180, .axis = 2},
                                           Vec3(0))[1]),
                    Vec3(0, 4, 0));
        const std::array corner{Vec3(0), Vec3(3, 0, 0), Vec3(3, 0, 1)};
        const std::vector<Mat4> curve = curvePattern(3, corner, Mat4(1), true);
        VERIFY_NEAR(transformPoint(curve[1], {0, 0, 1}), Vec3(3, 0, 0));
        VERIFY_NEAR(originOf(curve[2]), Vec3(3, 0, 1));
        QVERIFY(gridPattern({-2, -2, 1}, Vec3(1)).empty());
        VERIFY_CONTAINS(errorOf([] { linePattern(2'000'000'000, Vec3(1)); }), "limit of 100,000");
        VERIFY_CONTAINS(errorOf([] {
                            gridPattern({1 << 22, 1 << 21, 1 << 21}, Vec3(1));
                        }),
                        "limit of 100,000");
    }

    void alignsAndDistributes() {
        Level level = scattered();
        perform(level, [](Transaction& edit) { align(edit, {0, 1, 2}, 1, Alignment::Centre); });
        perform(level, [](Transaction& edit) { distribute(edit, {0, 1, 2}, 0); });
        QCOMPARE(objectsText(level),
                 "{position: [0, 3, 0]},\n{position: [9, 3, 3]},\n{position: [4.5, 3, 7]}");
        perform(level, [](Transaction& edit) { distribute(edit, {0, 1, 2}, std::nullopt); });
        VERIFY_NEAR(level.position(2), Vec3(4.5, 3, 1.5));
        VERIFY_CONTAINS(refusalOf(level,
                                  [](Transaction& e) {
                                      distribute(e, {0, 1}, 0);
                                  }),
                        "at least 3 objects");
    }

    void facesATargetWithItsOwnAxis() {
        Level level = scattered();
        perform(level, [](Transaction& edit) {
            face(edit, {0}, [](ObjectId) { return Facing{{0, 1, 0}, {4, 4, 0}}; });
        });
        VERIFY_NEAR(transformPoint(level.world(0), {0, 4 * std::numbers::sqrt2, 0}), Vec3(4, 5, 0),
                    1e-4);
    }
};

QTEST_GUILESS_MAIN(PlacementTest)
#include "PlacementTest.moc"
