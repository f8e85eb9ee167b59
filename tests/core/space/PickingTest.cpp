// From a pixel to what is there: the camera, the index, objects and terrain.
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/space/Pointer.h"
#include "core/space/Terrain.h"
#include "core/text/Writer.h"
#include "tests/support/EditSupport.h"
#include "tests/support/MeshPiece.h"

#include <QRandomGenerator>

using namespace setpiece;
using namespace setpiece::test;

namespace {

Vec3 randomPoint(QRandomGenerator& random, double reach) {
    Vec3 point(0);
    for (int axis = 0; axis < 3; ++axis)
        point[axis] = random.bounded(2 * reach) - reach;
    return point;
}

/// As a Vec3, for VERIFY_NEAR.
Vec3 pixelOf(const Camera& camera, const Vec3& point) {
    return {camera.project(point).value_or(Vec2(-1e9)), 0};
}

/// On the +Z axis, looking at the origin.
Camera headOn(double distance) {
    return {.distance = distance, .yaw = 0, .pitch = 0};
}

struct Stage {
    explicit Stage(std::string_view objects) : level(levelWith(objects)) { scene.rebuild(); }

    [[nodiscard]] std::string at(const Vec2& pixel, const Terrain* terrain = nullptr) const {
        Objects objects;
        const Pointer pointer{scene, terrain, camera};
        for (auto hit = pointer.objectAt(pixel);
             hit && std::ranges::find(objects, hit->object) == objects.end();
             hit = pointer.objectAfter(hit->object, pixel))
            objects.push_back(hit->object);
        return labelsOf(level, objects);
    }

    Level level;
    Looks looks;
    ViewFilter filter;
    Scene scene{level, looks, filter};
    Camera camera = headOn(10);
};

Mesh meshOf(std::string_view name, std::string_view bytes) {
    const QTemporaryDir folder;
    return loadMesh(writeFile(folder, name, bytes));
}

/// y = x, from -10 to 10.
Terrain slope() {
    return Terrain::of({pieceOf(
        meshOf("坂 1.OBJ", "v -10 -10 -10\nv -10 -10 10\nv 10 10 10\nv 10 10 -10\nf 1 2 3 4\n"))});
}

/// One triangle, in a node that is 5 m up.
std::string gltfWith(const std::array<float, 9>& corners) {
    const QByteArray bytes(reinterpret_cast<const char*>(corners.data()), sizeof corners);
    return concat(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0, "translation": [0, 5, 0]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,)",
                  bytes.toBase64().toStdString(), "\"}]}");
}

Vec3 groundAt(const Terrain& terrain, const Vec3& point) {
    return terrain.groundAt(point).value_or(SurfacePoint{Vec3(1e9)}).position;
}

const Vec2 middle(400, 300);

} // namespace

class PickingTest : public QObject {
    Q_OBJECT
private slots:
    void raysProjectionAndDrawingAgree() {
        for (const Viewpoint viewpoint :
             {Viewpoint::Perspective, Viewpoint::Top, Viewpoint::Front, Viewpoint::Side}) {
            Camera camera{.pivot = {3000, 20, -4000}};
            camera.setViewpoint(viewpoint);
            const Vec3 point =
                camera.rayAt({100, 450}).at(glm::distance(camera.eye(), camera.pivot));
            VERIFY_NEAR(pixelOf(camera, point), {100, 450, 0});
            const Vec4 clip = camera.eyeToClip() * Vec4(point - camera.eye(), 1);
            VERIFY_NEAR(Vec3(Vec2(clip) / clip.w, 0), {-0.75, -0.5, 0});
            QVERIFY(std::abs(clip.z) < clip.w);
            QVERIFY(!camera.project(camera.eye() - camera.forward()));
        }
    }

    void navigationHoldsThePointUnderTheCursor() {
        Camera camera;
        const Vec3 point = camera.rayAt({600, 200}).at(50);
        camera.zoom(0.5, point);
        VERIFY_NEAR(camera.rayAt({600, 200}).at(25), point);
        camera.orbit({120, -40}, point);
        QVERIFY(camera.yaw != Camera().yaw);
        VERIFY_NEAR(pixelOf(camera, point), {600, 200, 0});
        camera.pan({-30, 70}, point);
        VERIFY_NEAR(pixelOf(camera, point), {570, 270, 0});
        const Vec3 eye = camera.eye();
        camera.lookAround({50, 1e5});
        VERIFY_NEAR(camera.eye(), eye);
        VERIFY_NEAR(camera.forward(), {0, -1, 0});
    }

    void framingFillsTheViewAtAnyScale() {
        QRandomGenerator random(1);
        for (const double reach : {0.1, 30.0, 5000.0}) {
            for (const bool orthographic : {false, true}) {
                std::vector<Vec3> points(40);
                for (Vec3& point : points)
                    point = Vec3(900, 0, 0) + randomPoint(random, reach);
                Camera camera{.orthographic = orthographic};
                camera.frame(points, 0);
                double outermost = 0;
                for (const Vec3& point : points) {
                    const Vec2 offset = glm::abs(Vec2(pixelOf(camera, point)) / middle - 1.0);
                    outermost = std::max({outermost, offset.x, offset.y});
                }
                QVERIFY2(outermost > 0.8 && outermost < 1, qPrintable(QString::number(outermost)));
            }
        }
    }

    void theIndexFindsWhatBruteForceFinds() {
        QRandomGenerator random(2);
        const auto randomBox = [&] {
            return random.bounded(8) == 0 ? Box() : Box::around(randomPoint(random, 30), 5);
        };
        std::size_t hits = 0;
        for (const std::size_t count : {0, 1, 9, 3000}) {
            std::vector<Box> boxes(count);
            std::ranges::generate(boxes, randomBox);
            Bvh index;
            index.build(boxes);
            // Few and many changes are refitted in different ways, and many new items rebuild it.
            for (const int changes : {0, 1, 20, 600, 600, 3}) {
                for (int change = 0; change < changes; ++change) {
                    const auto end = static_cast<quint32>(boxes.size());
                    const quint32 item =
                        end == 0 || random.bounded(3) == 0 ? end : random.bounded(end);
                    boxes.resize(std::max(end, item + 1));
                    index.set(item, boxes[item] = randomBox());
                }
                index.refit();
                for (int query = 0; query < 20; ++query) {
                    const Ray ray{randomPoint(random, 30), glm::normalize(randomPoint(random, 1))};
                    const auto isHit = [&](const Box& box) { return ray.hit(box).has_value(); };
                    std::multiset<std::uint32_t> found;
                    std::multiset<std::uint32_t> expected;
                    index.query(isHit, [&](std::uint32_t item) { found.insert(item); });
                    for (std::uint32_t item = 0; item < boxes.size(); ++item) {
                        if (isHit(boxes[item]))
                            expected.insert(item);
                    }
                    QCOMPARE(found, expected);
                    hits += found.size();
                }
            }
        }
        QVERIFY(hits > 1000);
    }

    void picksNearestFirstAndNothingHidden() {
        Stage stage("{name: 'Far', position: [0, 0, -5]},\n{name: 'Near'},\n"
                    "{name: 'Hidden', position: [0, 0, 2], isEditorVisible: false},\n"
                    "{name: 'Excluded', position: [0, 0, 3], isExcluded: true},\n"
                    "{name: 'Behind', position: [0, 0, 20]}");
        QCOMPARE(stage.at(middle), "Near Far");
        QCOMPARE(stage.at({500, 300}), "");
        const Pointer pointer{stage.scene, nullptr, stage.camera};
        QVERIFY(pointer.objectAfter(0, middle) == pointer.objectAt(middle));
        QVERIFY(pointer.objectAfter(4, middle) == pointer.objectAt(middle));
        stage.filter.isolated = {true, false};
        stage.scene.rebuild();
        QCOMPARE(stage.at(middle), "Far");
        stage.filter.lockedLayers = {0};
        QCOMPARE(stage.at(middle), "");
        QVERIFY(stage.scene.isShown(0));
        stage.filter.hiddenLayers = {0};
        stage.scene.rebuild();
        QVERIFY(!stage.scene.isShown(0));
    }

    void theBestHitIsTheBestOfAllObjects() {
        QRandomGenerator random(7);
        std::array<int, 3> outcomes{};
        for (const Vec3& centre : {Vec3(0), Vec3(40'000, 900, -7e6)}) {
            std::string objects;
            for (int i = 0; i < 3000; ++i)
                objects +=
                    concat(i % 2 == 0 ? "{type: 'Ring', " : "{", "position: ",
                           writeValue(toValue(centre + randomPoint(random, 40)), {}, ""), "}\n");
            Stage stage(objects);
            for (int i = 0; i < 600; ++i) {
                stage.camera = {.pivot = centre + randomPoint(random, 50),
                                .distance = std::pow(10, random.bounded(4.5)),
                                .yaw = random.bounded(7.0),
                                .pitch = random.bounded(3.0) - 1.5,
                                .orthographic = i % 3 == 0};
                if (i % 10 == 0)
                    stage.camera.setViewpoint(Viewpoint::Top);
                const Ray ray = stage.camera.rayAt(middle + Vec2(randomPoint(random, 12)));
                std::optional<Scene::Hit> best;
                for (const ObjectId id : stage.level.allObjects()) {
                    if (const auto hit = stage.scene.hit(id, ray); hit && (!best || hit < best))
                        best = hit;
                }
                QVERIFY2(stage.scene.pick(ray) == best, qPrintable(QString::number(i)));
                ++outcomes[!best ? 0 : best->nearMiss ? 1 : 2];
            }
        }
        QVERIFY(std::ranges::min(outcomes) > 50);
    }

    void ofNearMissesTheOneNearestTheCursorComesFirst() {
        Stage stage("{name: 'Front', position: [0, 0, 100]},\n{name: 'Back', position: [8, 0, 0]}");
        stage.camera = headOn(5000);
        QCOMPARE(stage.at(middle + Vec2(5, 0)), "Back Front");
        QCOMPARE(stage.at(middle), "Front Back");
    }

    void whatShowsThroughARingComesFirst() {
        const Stage stage("{type: 'Ring'},\n{name: 'Block', position: [0, 0, -5]}");
        QCOMPARE(stage.at(middle), "Block Ring");
        QCOMPARE(stage.at(pixelOf(stage.camera, {0.45, 0, 0})), "Ring");
    }

    void aDotKilometresAwayCanBeClicked() {
        Stage stage("{name: 'Dot'}");
        stage.camera = headOn(5000);
        QCOMPARE(stage.at(middle + Vec2(4, 0)), "Dot");
        QCOMPARE(stage.at(middle + Vec2(9, 0)), "");
        QVERIFY(stage.scene.largerThan(stage.camera, Scene::dotThreshold).empty());
        QCOMPARE(stage.scene.largerThan(headOn(10), Scene::dotThreshold), Objects{0});
    }

    void framingTakesInAWholePath() {
        Stage stage("{type: 'PathLine', parameters: {setParameter: {distance: 300}}}");
        stage.camera = {};
        stage.scene.frame(stage.camera, {0});
        for (const Vec3& end : {Vec3(0), Vec3(0, 0, 300)})
            QVERIFY(Projector(stage.camera).sees(end, 0));
    }

    void pickingFollowsEdits() {
        Stage stage("{name: 'A'},\n{name: 'B', position: [-3, 0, 0]}");
        perform(stage.level, [](Transaction& edit) {
            transformObjects(edit, {0}, translation({3, 0, 0}));
            deleteObjects(edit, {1});
            createObject(edit, 0, "New", {}, Value::object());
        });
        stage.scene.update({0, 1, 2});
        QCOMPARE(stage.at(pixelOf(stage.camera, {3, 0, 0})), "A");
        QCOMPARE(stage.at(pixelOf(stage.camera, {-3, 0, 0})), "");
        QCOMPARE(stage.at(middle), stage.level.name(2));
        QCOMPARE(stage.scene.inRectangle(stage.camera, {800, 600}, {0, 0}), (Objects{0, 2}));
        QCOMPARE(stage.scene.inRectangle(stage.camera, {450, 0}, {800, 600}), Objects{0});
    }

    void terrainHidesWhatIsBehindItAndTakesNewObjects() {
        Stage stage("{name: 'Above', position: [0, 3, 0]},\n{name: 'Below', position: [0, -8, 0]}");
        const Terrain terrain = slope();
        stage.camera.setViewpoint(Viewpoint::Top);
        QCOMPARE(stage.at(middle), "Above Below");
        QCOMPARE(stage.at(middle, &terrain), "Above");
        const Transform place = Pointer{stage.scene, &terrain, stage.camera}.placeAt(
            pixelOf(stage.camera, {2, 2, 1}), {.alignToTerrain = true}, noObject);
        VERIFY_NEAR(place.position, {2, 2, 1});
        VERIFY_NEAR(place.rotation * Vec3(0, 1, 0), glm::normalize(Vec3(-1, 1, 0)));
    }

    void dropsOntoTheGroundFromAboveAndBelow() {
        Level level =
            levelWith("{position: [2, 9, 0]},\n{position: [4, -3, 0]},\n{position: [50, 1, 0]}");
        const Terrain terrain = slope();
        QCOMPARE(perform(level,
                         [&](Transaction& edit) {
                             dropToGround(edit, {0, 1, 2}, terrain, true);
                         }),
                 "1 object had no terrain above or below, and stayed.");
        VERIFY_NEAR(level.position(0), {2, 2, 0});
        VERIFY_NEAR(level.position(1), {4, 4, 0});
        VERIFY_NEAR(level.position(2), {50, 1, 0});
        VERIFY_NEAR(Vec3(level.world(1)[1]), glm::normalize(Vec3(-1, 1, 0)));
        VERIFY_CONTAINS(
            refusalOf(level, [&](Transaction& edit) { dropToGround(edit, {2}, terrain, false); }),
            "no terrain");
    }

    void gltfNodesPlaceTheirMeshes() {
        const Terrain terrain =
            Terrain::of({pieceOf(meshOf("a.gltf", gltfWith({0, 0, 0, 0, 0, 4, 4, 0, 0})))});
        VERIFY_NEAR(groundAt(terrain, {1, 20, 1}), {1, 5, 1});
        QVERIFY(!terrain.groundAt({3, 20, 3}));
    }

    void aBrokenMeshIsRefusedByName() {
        const std::string whole = gltfWith({0, 0, 0, 0, 0, 4, 4, 0, 0});
        const std::vector<std::array<std::string, 3>> cases{
            {"empty.obj", "", "Cannot read the mesh"},
            {"index.obj", "v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 99\n", "Cannot read the mesh"},
            {"lines.obj", "v 0 0 0\nv 1 0 0\nv 0 0 1\nl 1 2 3\n", "no triangles"},
            {"nan.gltf", gltfWith({0, 0, 0, 0, 0, 4, 4, NAN, 0}), "not a finite point"},
            {"half.gltf", whole.substr(0, whole.size() / 2), "Cannot read the mesh"},
            {"text.fbx", "This is not a mesh at all.", "Cannot read the mesh"},
            {"mesh.stl", "solid", "must be a .gltf"}};
        for (const std::array<std::string, 3>& broken : cases) {
            const std::string error = errorOf([&] { meshOf(broken[0], broken[1]); });
            VERIFY_CONTAINS(error, broken[0]);
            VERIFY_CONTAINS(error, broken[2]);
        }
        VERIFY_CONTAINS(errorOf([] { loadMesh("missing.obj"); }), "missing.obj");
    }

    void loadingCanBeStopped() {
        const std::string path = SETPIECE_SOURCE_DIR "/resources/sample/island.glb";
        VERIFY_CONTAINS(errorOf([&] { loadMesh(path, [](double) { return false; }); }), "stopped");
    }
};

QTEST_GUILESS_MAIN(PickingTest)
#include "PickingTest.moc"
