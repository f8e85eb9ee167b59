#include "core/space/Drag.h"
#include "core/space/Terrain.h"
#include "tests/support/EditSupport.h"
#include "tests/support/MeshPiece.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

using Part = Handle::Part;

/// Gestures, given as the points in the world that the mouse is over.
struct Desk {
    explicit Desk(std::string_view objects, Objects selected = {0})
        : level(levelWith(objects)), selection(std::move(selected)) {}

    [[nodiscard]] Vec2 pixelOf(const Vec3& point) const {
        return camera.project(point).value_or(Vec2(-1e9));
    }
    [[nodiscard]] Gizmo gizmo() const { return Gizmo::around(level, looks, selection, settings); }
    /// A point `share` of the way along the gizmo's axes.
    [[nodiscard]] Vec3 onGizmo(const Vec3& share) const {
        const Gizmo shown = gizmo();
        return shown.origin + shown.axes * share * Gizmo::pixels * camera.pixelSize(shown.origin);
    }
    [[nodiscard]] std::optional<Handle> handleAt(const Vec3& point) const {
        return gizmo().handleAt(camera, pixelOf(point));
    }

    void grab(const Vec3& point, const Terrain* terrain = nullptr) {
        drag =
            Drag::ofObject(level, {camera, pixelOf(point), settings, terrain}, selection[0], point);
    }
    void grab(const Vec3& point, Handle handle) {
        drag = Drag::ofHandle({camera, pixelOf(point), settings}, gizmo(), handle);
    }
    void moveTo(const Vec3& point, DragInput input = {}) const {
        input.pixel = pixelOf(point);
        drag->follow(input);
    }
    [[nodiscard]] Work work() const {
        return [this](Transaction& edit) { drag->apply(edit, selection); };
    }
    void releaseAt(const Vec3& point, const DragInput& input = {}) {
        moveTo(point, input);
        perform(level, work());
    }

    Level level;
    Objects selection;
    Looks looks;
    Camera camera;
    ToolSettings settings;
    std::unique_ptr<Drag> drag;
};

/// The parent is turned a quarter about Y, so its X is the world's -Z.
constexpr std::string_view family =
    "{id: @1, position: [1, 0, 0], rotation: [0, 0.70710678, 0, 0.70710678], scale: [2, 1, 4]},\n"
    "{parentId: @1, position: [1, 2, 0]}";

} // namespace

class DragTest : public QObject {
    Q_OBJECT
private slots:
    void theGrabbedPointStaysUnderTheCursor() {
        Desk desk("{position: [1, 2, 3]}");
        desk.grab({1.3, 2.4, 3});
        desk.moveTo({-9, 2.4, 8});
        desk.releaseAt({5.3, 2.4, 0.5});
        QCOMPARE(objectsText(desk.level), "{position: [5, 2, 0.5]}");
        QCOMPARE(desk.drag->readout(), "X 4  Z -2.5  m");
    }

    void shiftLiftsFromWhereTheObjectHasGot() {
        Desk desk("{position: [0, 0, 0]}");
        desk.grab(Vec3(0));
        desk.moveTo({4, 0, 0});
        desk.moveTo({4, 3, 0}, {.vertical = true});
        desk.releaseAt({4, 3, 2});
        VERIFY_NEAR(desk.level.position(0), {4, 3, 2});
    }

    void aChildStoresItsLocalPosition() {
        Desk desk(family, {1});
        desk.grab({1, 2, -2});
        desk.releaseAt({9, 2, -6});
        VERIFY_NEAR(desk.level.position(1), {9, 2, -6});
        VERIFY_CONTAINS(objectsText(desk.level), "{parentId: @1, position: [3, 2, 2]}");
    }

    void aChildSelectedWithItsParentMovesOnce() {
        Desk desk(family, {1, 0});
        desk.grab({1, 2, -2});
        desk.releaseAt({4, 2, -2});
        VERIFY_NEAR(desk.level.position(1), {4, 2, -2});
        VERIFY_NEAR(desk.level.local(1).position, {1, 2, 0});
    }

    void snapsOnlyTheAxesThatMove() {
        for (const bool snap : {false, true}) {
            Desk desk("{position: [0.3, 0.3, 0.3]}");
            desk.settings = {.snap = snap, .gridStep = 2};
            desk.grab(Vec3(0.3));
            desk.releaseAt({3.3, 0.3, -1.2}, {.invertSnap = !snap});
            VERIFY_NEAR(desk.level.position(0), {4, 0.3, -2});
        }
    }

    void pointingAtTheSkyLeavesItWhereItWas() {
        Desk desk("{position: [0, 0, 0]}");
        desk.camera.pitch = -0.2;
        desk.grab(Vec3(0));
        desk.moveTo({2, 0, 0});
        desk.releaseAt({0, 12, 0});
        VERIFY_NEAR(desk.level.position(0), {2, 0, 0});
    }

    void aFrontViewMovesInItsOwnPlane() {
        Desk desk("{position: [0, 0, 7]}");
        desk.camera.setViewpoint(Viewpoint::Front);
        desk.grab({0, 0, 7});
        desk.releaseAt({2, 3, 0});
        VERIFY_NEAR(desk.level.position(0), {2, 3, 7});
    }

    void whatStandsOnTheTerrainSlidesOverIt() {
        const Terrain ramp = Terrain::of(
            {pieceOf({{{{-20, -4, -20}}, {{-20, -4, 40}}, {{40, 8, -20}}}, {0, 1, 2}})});
        Desk standing("{position: [0, 0.5, 0]}");
        standing.settings.alignToTerrain = true;
        standing.grab(Vec3(0), &ramp);
        standing.releaseAt({5, 1, 2});
        VERIFY_NEAR(standing.level.position(0), {5, 1.5, 2});
        VERIFY_NEAR(Vec3(standing.level.world(0)[1]), glm::normalize(Vec3(-1, 5, 0)));

        Desk flying("{position: [0, 6, 0]}");
        flying.grab({0, 6, 0}, &ramp);
        flying.releaseAt({5, 6, 2});
        VERIFY_NEAR(flying.level.position(0), {5, 6, 2});
    }

    void handlesAreFoundAtAnyDistance() {
        Desk desk("{}");
        for (const double distance : {0.1, 30.0, 5000.0}) {
            desk.camera.distance = distance;
            desk.settings.tool = Tool::Move;
            for (int axis = 0; axis < 3; ++axis) {
                QCOMPARE(desk.handleAt(desk.onGizmo(Mat3(0.9)[axis])), (Handle{Part::Axis, axis}));
                QCOMPARE(desk.handleAt(desk.onGizmo(0.47 - Mat3(0.47)[axis])),
                         (Handle{Part::Plane, axis}));
            }
            QVERIFY(!desk.handleAt(Vec3(0)));
            desk.settings.tool = Tool::Scale;
            QCOMPARE(desk.handleAt(Vec3(0)), Handle{Part::Centre});
            desk.settings.tool = Tool::Rotate;
            QCOMPARE(desk.handleAt(desk.onGizmo({0.6, 0, 0.8})), (Handle{Part::Ring, 1}));
        }
    }

    void anAxisHandleKeepsToItsAxis() {
        Desk desk(family, {1});
        desk.settings.localAxes = true;
        desk.grab({1, 2, -3}, {Part::Axis, 0});
        desk.releaseAt({1, 2, -7});
        VERIFY_NEAR(desk.level.local(1).position, {3, 2, 0});
        desk.grab({1, 2, -7}, {Part::Axis, 0});
        desk.releaseAt({5, 5, 5}, {.typed = -2});
        VERIFY_NEAR(desk.level.local(1).position, {2, 2, 0});
    }

    void aRingTurnsAboutTheCentreOrAboutEach() {
        Desk desk("{position: [2, 0, 0]},\n{position: [-2, 0, 0]}", {0, 1});
        desk.settings = {.tool = Tool::Rotate, .snap = true};
        desk.grab({0, 0, 3}, {Part::Ring, 1});
        desk.releaseAt({3, 0, 0.2});
        QCOMPARE(desk.drag->readout(), "Y 90°");
        VERIFY_NEAR(desk.level.position(0), {0, 0, -2});
        VERIFY_NEAR(Vec3(desk.level.world(0)[2]), {1, 0, 0});
        desk.settings.pivotAtEach = true;
        desk.grab({0, 0, 5}, {Part::Ring, 1});
        desk.releaseAt({0, 0, 5}, {.typed = 90});
        VERIFY_NEAR(desk.level.position(0), {0, 0, -2});
        VERIFY_NEAR(Vec3(desk.level.world(0)[2]), {0, 0, -1});
    }

    void aRingCountsPastHalfATurn() {
        Desk desk("{}");
        desk.settings = {.tool = Tool::Rotate, .snap = true};
        desk.grab({0, 0, 1}, {Part::Ring, 1});
        for (const Vec3& point : {Vec3(1, 0, 0), Vec3(0, 0, -1), Vec3(-1, 0, 0)})
            desk.moveTo(point);
        QCOMPARE(desk.drag->readout(), "Y 270°");
    }

    void oneObjectIsStretchedAlongItsOwnAxisAndNeverFlattened() {
        Desk desk("{rotation: [0, 0.38268343, 0, 0.92387953]}");
        desk.settings = {.tool = Tool::Scale, .snap = true};
        desk.grab(desk.onGizmo({1, 0, 0}), {Part::Axis, 0});
        desk.releaseAt(desk.onGizmo({2, 0, 0}));
        VERIFY_NEAR(desk.level.local(0).scale, {2, 1, 1});
        desk.grab(desk.onGizmo({0, 1, 0}), {Part::Axis, 1});
        desk.releaseAt(desk.onGizmo({0, -1, 0}));
        VERIFY_NEAR(desk.level.local(0).scale, {2, 0.1, 1});
    }

    void whatWouldShearIsRefused() {
        Desk child(family, {1});
        child.settings.tool = Tool::Rotate;
        child.grab(Vec3(0), {Part::Ring, 1});
        child.moveTo(Vec3(0), {.typed = 30});
        VERIFY_CONTAINS(refusalOf(child.level, child.work()), "shear");

        Desk pair("{},\n{rotation: [0, 0.38268343, 0, 0.92387953]}", {0, 1});
        pair.settings.tool = Tool::Scale;
        pair.grab({1, 0, 0}, {Part::Axis, 0});
        pair.moveTo({2, 0, 0});
        VERIFY_CONTAINS(refusalOf(pair.level, pair.work()), "shear");
    }

    void aVolumesFaceFollowsTheMouse() {
        Desk desk("{type: 'Trigger', scale: [2, 2, 2], "
                  "parameters: {area: {width: 8.0, height: 8.0, depth: 8.0}}}");
        QCOMPARE(desk.handleAt({8, 0, 0}), (Handle{Part::VolumeFace, 1}));
        desk.grab({8, 0, 0}, {Part::VolumeFace, 1});
        desk.releaseAt({11, 0, 0});
        desk.grab({0, 0, -8}, {Part::VolumeFace, 4});
        desk.releaseAt({0, 0, 5});
        VERIFY_CONTAINS(objectsText(desk.level), "{width: 11.0, height: 8.0, depth: 0.1}");
    }

    void arrowKeysFollowTheView() {
        Camera camera;
        VERIFY_NEAR(nudge(camera, {1, 0}, 2), {2, 0, 0});
        VERIFY_NEAR(nudge(camera, {0, 1}, 2), {0, 0, -2});
        camera.setViewpoint(Viewpoint::Side);
        VERIFY_NEAR(nudge(camera, {1, 0}, 2), {0, 0, -2});
        VERIFY_NEAR(nudge(camera, {0, 1}, 2), {0, 2, 0});
    }
};

QTEST_GUILESS_MAIN(DragTest)
#include "DragTest.moc"
