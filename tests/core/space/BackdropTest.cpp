// What the view makes of a stage: what is shown, how it is drawn, and which models objects have.
#include "core/space/Backdrop.h"

#include "core/space/Draws.h"
#include "core/space/Launch.h"
#include "core/space/ModelShelf.h"
#include "core/space/Pointer.h"
#include "tests/support/TestSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Level, facing up, and reaching `half` each way.
std::shared_ptr<Model> square(float half, Model::Alpha alpha = Model::Alpha::Opaque) {
    static const auto oneSided = std::make_shared<const Material>();
    auto model = std::make_shared<Model>();
    model->add({oneSided,
                alpha,
                false,
                {{{-half, 0, -half}}, {{-half, 0, half}}, {{half, 0, half}}, {{half, 0, -half}}},
                {0, 1, 2, 0, 2, 3}});
    return model;
}

Piece sheet(const std::string& name, double height, Piece::Role role = Piece::Role::Ground,
            Model::Alpha alpha = Model::Alpha::Opaque) {
    return {name, square(100, alpha), translation({0, height, 0}), role};
}

std::shared_ptr<const Terrain> terrainOf(std::vector<Piece> pieces) {
    return std::make_shared<const Terrain>(Terrain::of(std::move(pieces)));
}

Backdrop backdropOf(std::vector<Piece> pieces) {
    Backdrop backdrop;
    backdrop.setStage({terrainOf(std::move(pieces)), nullptr});
    return backdrop;
}

const Ray fromAbove{{1, 500, 2}, {0, -1, 0}};

std::string groundOf(const Backdrop& backdrop) {
    const std::optional<SurfacePoint> hit = backdrop.ground()->hit(fromAbove);
    return hit ? backdrop.whole()->pieces()[hit->piece].name : "nothing";
}

/// Seen from 30 m above the origin.
struct View {
    explicit View(std::string_view objects) : level(levelWith(objects)) { scene.rebuild(); }

    void use(const ObjectModels& models) {
        const auto shelf = std::make_shared<ModelShelf>();
        shelf->add(models);
        scene.setModels(shelf);
        scene.rebuild();
    }
    [[nodiscard]] const Model* modelOf(ObjectId id) const {
        return scene.figure(id) ? scene.figure(id)->model.get() : nullptr;
    }
    [[nodiscard]] bool picks(const Vec3& point, const Terrain* walls = nullptr) const {
        return Pointer{scene, nullptr, camera, walls}
            .objectAt(camera.project(point).value_or(Vec2(0)))
            .has_value();
    }

    Level level;
    Looks looks;
    ViewFilter filter;
    Scene scene{level, looks, filter};
    Camera camera{.distance = 30, .yaw = 0, .pitch = -1.5};
};

/// Which way the draw's first triangle faces once it is placed.
double upnessOf(const Draw& draw, std::span<const Piece> pieces) {
    const std::vector<Model::Vertex> vertices = draw.vertices(pieces);
    const std::vector<std::uint32_t> indices = draw.indices(pieces);
    const Mat4 placement = draw.isInstanced ? pieces[draw.members[0].piece].placement : Mat4(1);
    const auto corner = [&](std::size_t i) {
        return transformPoint(placement, vertices[indices[i]].position);
    };
    return glm::normalize(glm::cross(corner(1) - corner(0), corner(2) - corner(0))).y;
}

} // namespace

class BackdropTest : public QObject {
    Q_OBJECT
private slots:
    void theGroundIsWhatIsShownAndSolid() {
        Backdrop backdrop =
            backdropOf({sheet("floor", 0), sheet("roof", 10), sheet("sea", 20, Piece::Role::Sea),
                        sheet("sky", 30, Piece::Role::Sky)});
        QCOMPARE(groundOf(backdrop), "roof");
        backdrop.setCeiling(9);
        QCOMPARE(groundOf(backdrop), "floor");
        backdrop.setCeiling({});
        // In the order in which they cover each other on the screen.
        for (const char* name : {"sea", "roof", "floor", "sky"})
            QCOMPARE(backdrop.hideAlong(fromAbove).name, name);
        QCOMPARE(groundOf(backdrop), "nothing");
        VERIFY_CONTAINS(errorOf([&] { backdrop.hideAlong(fromAbove); }), "Point at");
        backdrop.showAll();
        QCOMPARE(groundOf(backdrop), "roof");
    }

    void collisionIsASecondViewOrTheOnlyOne() {
        const auto collision = terrainOf({sheet("solid", 1), sheet("death", 50, Piece::Role::Sky)});
        Backdrop backdrop;
        backdrop.setStage({terrainOf({sheet("grass", 0)}), collision});
        QCOMPARE(groundOf(backdrop), "grass");
        backdrop.switchView();
        QCOMPARE(groundOf(backdrop), "solid");
        backdrop.setHidden(std::array<std::size_t, 1>{1}, false);
        QCOMPARE(groundOf(backdrop), "death");

        backdrop.setStage({nullptr, collision});
        QCOMPARE(groundOf(backdrop), "solid");
        VERIFY_CONTAINS(errorOf([&] { backdrop.switchView(); }), "no terrain");
    }

    void aClickStopsAtAWallButNotAtGlass() {
        View view("{type: 'Unheard of', scale: [5, 5, 5], position: [0, -2.5, 0]}");
        QVERIFY(view.picks({0, 0, 0}));
        // The block is large, and its top only a quarter of a metre down.
        QVERIFY(!view.picks({0, 0, 0}, backdropOf({sheet("wall", 0)}).walls().get()));
        QVERIFY(view.picks({0, 0, 0}, backdropOf({sheet("wall", -1)}).walls().get()));
        const Piece glass = sheet("glass", 0, Piece::Role::Ground, Model::Alpha::Blended);
        QVERIFY(view.picks({0, 0, 0}, backdropOf({glass}).walls().get()));
    }

    void theCameraLooksUnderARoof() {
        View view("{type: 'Ring'}");
        const Backdrop backdrop = backdropOf({sheet("roof", 8)});
        const Pointer pointer{view.scene, backdrop.ground().get(), view.camera};
        QVERIFY(!pointer.isInTheOpen(0));
        view.camera = pointer.turnedToSee(0);
        QVERIFY(pointer.isInTheOpen(0));
        QVERIFY(pointer.turnedToSee(0) == view.camera);
    }

    void aDistantDotOnTheGroundCanBeClickedFromLowDown() {
        View view("{type: 'Ring'}");
        view.camera = {.distance = 400, .yaw = 0, .pitch = -0.1};
        const Backdrop backdrop = backdropOf({sheet("floor", 0)});
        const Pointer pointer{view.scene, backdrop.ground().get(), view.camera};
        QVERIFY(pointer.objectAt({400, 304}));
    }

    void theNearPlaneNeverReachesTheGround() {
        View view("");
        const Backdrop backdrop = backdropOf({sheet("floor", 0)});
        const auto clearanceOf = [&](const Camera& camera) {
            return Pointer{view.scene, backdrop.ground().get(), camera}.clearance();
        };
        QVERIFY(clearanceOf({.pivot = {0, 2, -5000}, .distance = 5000, .yaw = 0, .pitch = 0}) < 5);
        QVERIFY(clearanceOf({.distance = 5000}) > 4000);
    }

    void aLaunchEndsOnTheGround() {
        const Level level = levelWith("{type: 'Spring', rotation: [0, 0, -0.3826834, 0.9238795], "
                                      "parameters: {firstSpeed: 20}}");
        const Looks looks;
        const auto leapOnto = [&](std::vector<Piece> pieces) {
            return leapOver(backdropOf(std::move(pieces)).ground().get(), level, 0,
                            looks.of("Spring"));
        };
        // At 45 degrees, the range is the square of the speed over gravity.
        const Leap flat = leapOnto({sheet("floor", 0)});
        QVERIFY(flat.landing);
        VERIFY_NEAR(flat.points.back(), {400.0 / 35, 0, 0}, 0.02);
        // Further down than the arc would go by itself.
        QVERIFY(std::abs(leapOnto({sheet("pit", -30)}).points.back().y + 30) < 1e-3);
        const Leap abyss = leapOnto({sheet("far", -5000)});
        QVERIFY(!abyss.landing);
        QVERIFY(abyss.points == leapOver(nullptr, level, 0, looks.of("Spring")).points);
    }

    void drawsGrowWithMaterialsAndNotWithPieces() {
        for (const int count : {10, 10'000}) {
            const std::shared_ptr<const Model> shared = square(1);
            std::vector<Piece> alike;
            std::vector<Piece> distinct;
            for (int i = 0; i < count; ++i) {
                alike.push_back({"", shared, translation({i, 0, 0})});
                distinct.push_back({"", square(1), translation({i, 0, 0})});
            }
            QCOMPARE(planDraws(distinct).size(), 1U);
            const std::vector<Draw> draws = planDraws(alike);
            QCOMPARE(draws.size(), 1U);
            QCOMPARE(draws[0].vertices(alike).size(), count == 10 ? 40U : 4U);
            distinct.push_back(sheet("glass", 0, Piece::Role::Ground, Model::Alpha::Blended));
            QCOMPARE(planDraws(distinct).size(), 2U);
        }
    }

    void aMergedDrawPlacesAndHidesItsPieces() {
        const std::vector pieces{sheet("a", 3), sheet("b", 7)};
        const Draw draw = planDraws(pieces).at(0);
        const std::vector<std::uint32_t> indices = draw.indices(pieces, {true, false});
        QCOMPARE(indices.size(), 6U);
        QCOMPARE(draw.vertices(pieces).at(indices[0]).position.y, 7.0F);
    }

    void aMirroredPieceKeepsItsFront() {
        Mat4 mirror(1);
        mirror[0].x = -1;
        for (const std::size_t count : {1U, 2000U}) {
            std::vector<Piece> pieces(count, {"", square(1), mirror});
            pieces.push_back({"", pieces[0].model});
            for (const Draw& draw : planDraws(pieces))
                QCOMPARE(upnessOf(draw, pieces), 1.0);
        }
    }

    void looksSayWhichModelsToRead() {
        const View view("{type: 'Ring'},\n{type: 'Gismo', parameters: {name: 'Bridge'}},\n"
                        "{type: 'Gismo', parameters: {name: 'Pipe'}},\n{type: 'JumpBoard'},\n"
                        "{type: 'AirFloor'}");
        ModelWishes wishes;
        wishes.add(view.level, view.looks, view.level.allObjects());
        for (const char* name : {"cmn_obj_ring_HD", "Bridge", "Pipe", "cmn_obj_jumppanel30L"})
            QVERIFY2(wishes.fromGame.names.contains(name), name);
        QCOMPARE(wishes.fromGame.types, (std::set<std::string>{"Gismo", "JumpBoard", "Ring"}));
        ModelWishes more;
        more.add(view.level, view.looks, view.level.allObjects(), wishes);
        QVERIFY(more.isEmpty());
    }

    void anObjectTakesTheModelThatItsStageHas() {
        View view("{type: 'Ring'},\n{type: 'Gismo', parameters: {name: 'Bridge', scale: 3}},\n"
                  "{type: 'JumpBoard', parameters: {size: 'SIZE_L'}},\n{type: 'JumpBoard'},\n"
                  "{type: 'Spring'},\n{type: 'Bomb'}");
        const auto ring = square(1), bridge = square(2), large = square(3), small = square(4),
                   mine = square(5);
        const ObjectModels models{{{"Bridge", bridge},
                                   {"cmn_obj_jumppanel30L", large},
                                   {"cmn_obj_jumppanel30S", small},
                                   {"Mine", mine}},
                                  {{"Ring", ring}, {"Bomb", ring}}};
        view.use(models);
        const std::array<const Model*, 5> expected{ring.get(), bridge.get(), large.get(),
                                                   small.get(), nullptr};
        for (ObjectId id = 0; id < expected.size(); ++id)
            QCOMPARE(view.modelOf(id), expected[id]);
        QCOMPARE(view.scene.shapeMatrix(1)[0].x, 3.0);

        view.looks.add(parseView("{version: 1, looks: [{types: ['Ring'], model: 'Mine'}, "
                                 "{types: ['Bomb'], model: false}]}"));
        view.use(models);
        QCOMPARE(view.modelOf(0), mine.get());
        QCOMPARE(view.modelOf(5), nullptr);
    }

    void aModelIsPickedByItsSurfaceUnlessItIsHidden() {
        const auto wedge = std::make_shared<Model>(*square(6));
        wedge->parts[0].indices.resize(3);
        for (const std::string flag :
             {"isEditorVisible: true", "isEditorVisible: false", "isExcluded: true"}) {
            View view("{type: 'Ring', " + flag + "}");
            QVERIFY(!view.picks({-4, 0, 4}));
            view.use({{}, {{"Ring", wedge}}});
            QCOMPARE(view.picks({-4, 0, 4}), flag == "isEditorVisible: true");
            QVERIFY(!view.picks({4, 0, -4}));
        }
    }
};

QTEST_GUILESS_MAIN(BackdropTest)
#include "BackdropTest.moc"
