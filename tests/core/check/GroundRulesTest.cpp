#include "core/edit/Placement.h"
#include "core/space/Terrain.h"
#include "core/types/Looks.h"
#include "tests/support/EditSupport.h"
#include "tests/support/MeshPiece.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Floors from -100 to 100, at these heights.
std::shared_ptr<const Terrain> floorsAt(const std::vector<double>& heights,
                                        const Mat4& turn = Mat4(1)) {
    std::vector<Piece> pieces;
    for (const double height : heights) {
        pieces.push_back(
            pieceOf({{{{-100, 0, -100}}, {{-100, 0, 300}}, {{300, 0, -100}}}, {0, 1, 2}}));
        pieces.back().placement = turn * translation({0, height, 0});
    }
    return std::make_shared<Terrain>(Terrain::of(std::move(pieces)));
}

std::string objectAt(std::string_view name, std::string_view type, std::string_view position,
                     std::string_view more = "") {
    return concat("{name: '", name, "', type: '", type, "', position: [", position, ']', more,
                  "},\n");
}

struct Checked {
    Checked(const std::string& objects, const std::shared_ptr<const Terrain>& terrain,
            const std::shared_ptr<const Terrain>& collision = {})
        : level(levelWith(objects)) {
        checker.useGround(level, terrain, collision);
    }
    [[nodiscard]] std::vector<Problem> problems() const {
        std::vector<Problem> found;
        for (const Problem* problem : checker.problems(level)) {
            if (problem->rule->fixName == "Drop to the ground")
                found.push_back(*problem);
        }
        return found;
    }
    [[nodiscard]] std::string flagged() const {
        std::string text;
        for (const Problem& problem : problems())
            text += concat(text.empty() ? "" : " ", level.name(problem.object), ':',
                           problem.rule->code);
        return text;
    }
    /// Returns whether the list of problems changed.
    bool edit(const Work& work) {
        Transaction transaction(level);
        work(transaction);
        transaction.commit();
        return checker.update(level, transaction.report());
    }
    bool move(std::string_view name, const Vec3& offset) {
        return edit([&](Transaction& edit) {
            transformObjects(edit, {named(level, name)}, translation(offset));
        });
    }

    Level level;
    Checker checker;
};

} // namespace

class GroundRulesTest : public QObject {
    Q_OBJECT
private slots:
    void theTypeSaysWhatIsWrong() {
        Checked stage(
            objectAt("on", "DashPanel", "0, 0.3, 0") + objectAt("sunk", "DashPanel", "1, -0.3, 0") +
                objectAt("high", "DashPanel", "2, 0.7, 0") +
                objectAt("low", "DashPanel", "3, -9, 0") +
                objectAt("beyond", "DashPanel", "-200, 9, 0") +
                objectAt("excluded", "DashPanel", "4, 9, 0", ", isExcluded: true") +
                objectAt("ring", "Ring", "0, 9, 0") + objectAt("lost", "Ring", "0, -1, 0") +
                objectAt("camera", "CameraVolume", "0, -9, 0") +
                objectAt("tree", "MyTree", "5, 9, 0"),
            floorsAt({0}));
        QCOMPARE(stage.flagged(), "high:floating low:buried lost:buried");
        Looks looks;
        looks.add(parse(SharedText::of(R"({version: 1, looks: [{types: ["MyTree"], stands: true}
                                                              {types: ["Ring"], exposed: false}]})")));
        stage.checker.useLooks(stage.level, looks);
        QCOMPARE(stage.flagged(), "high:floating low:buried tree:floating");
        stage.checker.useGround(stage.level, nullptr, nullptr);
        QCOMPARE(stage.flagged(), "");
    }

    void aLowerFloorIsACave() {
        const Checked stage(objectAt("a", "Ring", "0, 9, 0") + objectAt("b", "Ring", "0, 2, 0") +
                                objectAt("c", "DashPanel", "0, 0, 0") +
                                objectAt("d", "DashPanel", "0, 2, 0"),
                            floorsAt({0, 10}));
        QCOMPARE(stage.flagged(), "a:buried d:floating");
    }

    void restingOnAWallOrOnTheVisibleTerrainIsEnough() {
        const Checked stage(
            objectAt("wall", "DashPanel", "0, 20, 7", ", rotation: [0.70711, 0, 0, 0.70711]") +
                objectAt("air", "DashPanel", "0, 20, 9"),
            floorsAt({7}, rotationMatrix(rotationBetween({0, 1, 0}, {0, 0, 1}))), floorsAt({0}));
        QCOMPARE(stage.flagged(), "air:floating");
    }

    void aPlatformCarriesWhatIsOnItUntilItMoves() {
        Checked stage(objectAt("floor", "AirFloor", "24, 30, 0") +
                          objectAt("panel", "DashPanel", "27, 30.5, 0") +
                          objectAt("crate", "WoodBox", "-50, 0, 0") +
                          objectAt("top", "Motora", "-50, 2, 0") +
                          objectAt("beside", "Motora", "-45, 2, 0"),
                      floorsAt({0}));
        QCOMPARE(stage.flagged(), "beside:floating");
        QVERIFY(stage.move("floor", {0, 0, 90}));
        QCOMPARE(stage.flagged(), "panel:floating beside:floating");
        QVERIFY(stage.move("floor", {0, 0, -90}));
        stage.edit([&](Transaction& edit) { edit.remove(named(stage.level, "crate")); });
        QCOMPARE(stage.flagged(), "top:floating beside:floating");
    }

    void theFixLandsParentsAndChildrenWhereTheyAreNow() {
        Checked stage(objectAt("parent", "DashPanel", "0, 9, 0", ", id: @1") +
                          objectAt("child", "DashPanel", "2, 3, 0", ", parentId: @1") +
                          objectAt("ring", "Ring", "5, -1, 0"),
                      floorsAt({0, -20}));
        QVERIFY(!stage.move("parent", {1, 1, 0}));
        perform(stage.level, [&](Transaction& edit) { fixProblems(edit, stage.problems()); });
        VERIFY_NEAR(stage.level.position(0), {1, 0, 0});
        VERIFY_NEAR(stage.level.position(1), {3, 0, 0});
        VERIFY_NEAR(stage.level.position(2), {5, 0, 0});
        stage.checker.checkAll(stage.level, nullptr);
        QCOMPARE(stage.flagged(), "");
    }
};

QTEST_GUILESS_MAIN(GroundRulesTest)
#include "GroundRulesTest.moc"
