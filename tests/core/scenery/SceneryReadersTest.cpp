// Each format of scenery, from files that the test makes.
#include "core/scenery/Collision.h"
#include "core/scenery/HeightField.h"
#include "core/scenery/Instances.h"
#include "core/scenery/ModelFile.h"
#include "core/scenery/Roles.h"
#include "core/scenery/TextureFile.h"
#include "core/space/Terrain.h"
#include "tests/support/SceneryFiles.h"
#include "tests/support/TestSupport.h"

#include <numbers>

using namespace setpiece;
using namespace setpiece::test;

namespace {

Model modelOf(std::string_view file, std::uint8_t uvSet = 0) {
    return readModel(file, [&](std::string_view name) {
        return MaterialUse{std::make_shared<Material>(Material{std::string(name)}), uvSet};
    });
}

Piece square(const std::string& name, const Vec3& corner, float side = 10,
             Slot slot = Slot::Opaque) {
    return {name, std::make_shared<Model>(modelOf(squareModel("m", Header::Plain, slot, side))),
            translation(corner)};
}

MaterialFile materialOf(std::string_view file, const NamedFiles& others = {}) {
    return readMaterial(file, [&](const std::string& name) {
        const auto found = std::ranges::find(others, name, &NamedFiles::value_type::first);
        return found == others.end() ? std::nullopt : std::optional(SharedText::of(found->second));
    });
}

Picture pictureOf(const std::string& file) {
    return readTexture(SharedText::of(file)).picture;
}

std::optional<Picture> fromPackage(const std::string& file, std::string_view name) {
    return TexturePackage([file](std::uint64_t at, std::uint64_t size) {
               return std::string(ByteReader(file).bytes(at, size));
           })
        .find(name, readTexture(SharedText::of(streamedStub("p"))).whole);
}

/// -99 for none.
double heightUnder(const Terrain& terrain, const Vec3& point) {
    const auto hit = terrain.hit({point, {0, -1, 0}});
    return hit ? std::round(hit->position.y * 1000) / 1000 : -99;
}

} // namespace

class SceneryReadersTest : public QObject {
    Q_OBJECT
private slots:
    void aModelReadsAlikeInEveryContainer() {
        for (const Header header : {Header::Plain, Header::Tree, Header::Levels}) {
            const Model model = modelOf(squareModel("grass", header));
            QCOMPARE(model.parts.size(), 1U);
            const Model::Part& part = model.parts[0];
            QCOMPARE(part.material->name, "grass");
            QCOMPARE(part.indices, (std::vector<std::uint32_t>{0, 2, 1, 1, 2, 3}));
            VERIFY_NEAR(part.vertices[1].position, {10, 0, 0});
            VERIFY_NEAR(part.vertices[1].normal, {0, 1, 0});
            QVERIFY(part.vertices[1].uv == glm::vec2(1, 0));
            QVERIFY(part.vertices[1].colour == (Colour{255, 128, 0, 64}));
        }
    }

    void theMaterialChoosesTheTextureCoordinates() {
        QVERIFY(modelOf(squareModel("m"), 1).parts[0].vertices[3].uv == glm::vec2(2));
        QVERIFY(modelOf(squareModel("m"), 3).parts[0].vertices[3].uv == glm::vec2(1));
    }

    void theSlotDecidesTheAlpha() {
        const auto partIn = [](Slot slot) { return square("", {}, 1, slot).model->parts.at(0); };
        QVERIFY(partIn(Slot::Opaque).alpha == Model::Alpha::Opaque);
        QVERIFY(partIn(Slot::PunchThrough).alpha == Model::Alpha::CutOut);
        QVERIFY(partIn(Slot::Transparent).alpha == Model::Alpha::Blended);
        QVERIFY(!partIn(Slot::Transparent).isWater);
        QVERIFY(partIn(Slot::Water).isWater);
    }

    void aSmallFileCannotDescribeAnEndlessModel() {
        MirageWriter file(Header::Plain, 5, 8);
        const std::uint64_t mesh = file.add(std::string(0x1C, '\0'));
        const std::uint64_t group = file.add(std::string(0x2C, '\0'));
        for (const auto& [list, record] : {std::pair{file.root, group}, {group, mesh}}) {
            const std::uint64_t table = file.add(std::string(40'000, '\0'));
            file.put(list, 10'000);
            file.point(list + 4, table);
            for (std::uint64_t i = 0; i < 10'000; ++i)
                file.point(table + 4 * i, record);
        }
        VERIFY_CONTAINS(errorOf([&] { modelOf(file.finish()); }), "far more values");
    }

    void materialsOfAllVersions() {
        const NamedFiles others{{"set.texset", textureSetFile("first")},
                                {"first.texture", textureRecordFile("moss")}};
        for (const std::string& bytes :
             {materialFile("moss"), materialFile("moss", 0), materialFile("set", 1)}) {
            const MaterialFile file = materialOf(bytes, others);
            QCOMPARE(file.picture, "moss");
            QCOMPARE(file.uvSet, 1);
            QVERIFY(file.material.tint == glm::vec4(0.5, 1, 0.25, 1));
            QCOMPARE(file.material.threshold, 0.2F);
            QVERIFY(file.material.isTwoSided && !file.material.isAdditive);
            QVERIFY(file.material.wrapU == Material::Wrap::Clamp);
            QVERIFY(file.material.wrapV == Material::Wrap::Mirror);
        }
        QVERIFY(materialOf(materialFile("set", 1)).material.tint == missingMaterial()->tint);
    }

    void texturesStayCompressed() {
        const Picture picture = pictureOf(ddsFile(8));
        QVERIFY(picture.shape.format == Texture::Format::Bc1);
        QCOMPARE(picture.shape.levels, 4U);
        QCOMPARE(picture.bytesFrom(0), ddsFile(8).substr(0x80));
        QCOMPARE(pictureOf(ddsFile(8).substr(0, 0x80 + 41)).shape.levels, 2U);
        const std::string block(16, 'x');
        QVERIFY(pictureOf(ddsHeader(4, 0, "DXT5") + block).shape.format == Texture::Format::Bc3);
        const auto numbered = [&](std::uint32_t format) {
            return pictureOf(ddsHeader(4, 1, "DX10") + words({format, 0, 0, 0, 0}) + block);
        };
        QVERIFY(numbered(99).shape.format == Texture::Format::Bc7);
        QCOMPARE(numbered(74).bytesFrom(0), block);
        VERIFY_CONTAINS(errorOf([&] { numbered(95); }), "format 95");
    }

    void plainPixelsBecomeRgba() {
        std::string file = ddsHeader(1, 1) + "BGRA";
        file.replace(0x50, 28, words({0x41, 0, 32, 0xFF'0000, 0xFF00, 0xFF, 0xFF00'0000}));
        QCOMPARE(pictureOf(file).bytesFrom(0), "RGBA");
        file.replace(0x50, 12, words({0x40, 0, 24}));
        QCOMPARE(pictureOf(file).bytesFrom(0), "RGB\xFF");
    }

    void aDecodedPictureGetsItsLevels() {
        const Picture picture =
            Picture::of({.width = 3, .height = 2, .bytes = "aaaaccccxxxxccccaaaaxxxx"});
        QCOMPARE(picture.shape.levels, 2U);
        QCOMPARE(picture.bytesFrom(1), "bbbb");
    }

    void aStreamedTextureHasASmallPictureAndAPackage() {
        const TextureFile file = readTexture(SharedText::of(streamedStub("isle")));
        QCOMPARE(file.package, "isle");
        QCOMPARE(file.picture.shape.width, 4U);
        QCOMPARE(file.picture.bytesFrom(0), dxtLevel(4, 's'));
        QCOMPARE(fromPackage(texturePackage("Moss"), "moss").value_or(file.picture).bytesFrom(1),
                 dxtLevel(8, 'q'));
        QVERIFY(!fromPackage(texturePackage("moss"), "rock"));
    }

    void theBudgetDropsTheLargestLevels() {
        TextureBudget budget(1000, 3);
        QCOMPARE(budget.take(pictureOf(ddsFile(8)))->width, 8U);
        const auto reduced = budget.take(pictureOf(ddsFile(64)));
        QCOMPARE(reduced->width, 16U);
        QCOMPARE(reduced->levels, 5U);
        QCOMPARE(reduced->bytes.substr(127, 2), "cd");
        VERIFY_CONTAINS(
            errorOf([&] { budget.take(pictureOf(ddsHeader(64, 1) + dxtLevel(64, 0))); }),
            "used up");
    }

    void instancesAreScaledThenTurnedAboutXYZThenMoved() {
        constexpr float quarter = std::numbers::pi_v<float> / 2;
        const auto instances = readPointCloud(
            pointCloud({{"a", "rock"}, {"b", "tree", {1, 2, 3}, {quarter, 0, quarter}, 2}}));
        QCOMPARE(instances.size(), 2U);
        QCOMPARE(instances[1].name + instances[1].model, "btree");
        VERIFY_NEAR(transformPoint(instances[1].placement, {0, 1, 0}), {1, 2, 5});
        VERIFY_NEAR(originOf(readInstanceInfo(instanceInfo("a", "b", {4, 5, 6})).placement),
                    {4, 5, 6});
        VERIFY_CONTAINS(errorOf([] {
                            readInstanceInfo(instanceInfo("a", "b", {4, NAN, 6}));
                        }),
                        "no finite point");
        QCOMPARE(readGismo(gismoFile("crate")), "crate");
    }

    void onlySolidCollisionIsGround() {
        const Terrain terrain = Terrain::of(readBulletMesh(bulletMesh({3, 2, 4, 10})));
        QCOMPARE(heightUnder(terrain, {1, 9, 1}), 0);
        QCOMPARE(heightUnder(terrain, {1, -1, 1}), -5);
        QCOMPARE(heightUnder(terrain.groundOnly(), {1, 9, 1}), -15);
    }

    void havokBodiesPlaceTheirShapes() {
        const Terrain terrain = Terrain::of(readHavok(havokFile("road", 7)));
        QCOMPARE(terrain.pieces().at(0).name, "road");
        QCOMPARE(heightUnder(terrain.groundOnly(), {1, 9, 1}), 7);
        QVERIFY(readHavok(havokFile("a_WorldBox", 7)).at(0).role == Piece::Role::Sky);
    }

    void aHeightFieldAnswersRaysFromItsSamples() {
        const Terrain terrain =
            Terrain::of({{.model = std::make_shared<Model>(readHeightField(heightFieldFile()))}});
        QCOMPARE(terrain.pieces()[0].model->parts.at(0).indices.size(), 17U * 3);
        QCOMPARE(heightUnder(terrain, {-3, 9, -1}), 0.5);
        QCOMPARE(heightUnder(terrain, {1.9, 9, 1.9}), -99);
        QCOMPARE(heightUnder(terrain, {3, 9, 0}), -99);
        VERIFY_NEAR(terrain.hit({{-9, 2.5, -3}, {1, 0, 0}}).value_or(SurfacePoint{}).position,
                    {1, 2.5, -3});
    }

    void aHeightFieldIsHitAsItsTrianglesAreFromAnySide() {
        Model model = readHeightField(heightFieldFile());
        const Terrain samples = Terrain::of({{.model = std::make_shared<Model>(model)}});
        model.field.reset();
        const Terrain triangles = Terrain::of({{.model = std::make_shared<Model>(model)}});
        for (int i = 0; i < 400; ++i) {
            const Vec3 eye(12 * std::sin(i), i % 7, 12 * std::cos(i));
            const Vec3 target(5 * std::sin(3.1 * i), 1, 5 * std::cos(1.7 * i));
            const Ray ray{eye, glm::normalize(target - eye)};
            VERIFY_NEAR(samples.hit(ray).value_or(SurfacePoint{}).position,
                        triangles.hit(ray).value_or(SurfacePoint{}).position);
        }
    }

    void raysPassWhatIsHiddenOrCutAway() {
        const Terrain house = Terrain::of({square("roof", {0, 6, 0}),
                                           square("glass", {0, 3, 0}, 10, Slot::Transparent),
                                           square("floor", {0, 0, 0})});
        const Vec3 eye(1, 20, 1);
        QCOMPARE(heightUnder(house, eye), 6);
        QCOMPARE(heightUnder(house.within({.hidden = {true}}), eye), 3);
        QCOMPARE(heightUnder(house.within({.ceiling = 5}), eye), 3);
        QCOMPARE(heightUnder(house.within({.ceiling = 5, .skipsBlended = true}), eye), 0);
        const Ray up{{1, 4, 1}, {0, 1, 0}};
        QVERIFY(house.hit(up).value_or(SurfacePoint{}).isBack);
        QVERIFY(!house.hit(up, 1.5));
        QVERIFY(!house.within({.ceiling = 5}).hit(up));
        QVERIFY(!house.within({.skipsBacks = true}).hit(up));
    }

    void skiesAndSeasAreToldByNameAndShape() {
        Piece dome = square("dome", {}, 4000);
        dome.placement = translation({-2000, 900, 2000}) *
                         rotationMatrix(rotationAbout({1, 0, 0}, std::numbers::pi));
        std::vector pieces{square("sky_road", {}),
                           square("field", {-2000, -1, -2000}, 4000),
                           square("skyscrapers", {0, -2, 0}, 4000),
                           square("pond", {}, 5, Slot::Water),
                           square("EC_OceanFloor", {0, -9, 0}, 4000),
                           square("sheet", {0, -9, 0}, 50'000),
                           square("w3_cloud_01", {0, -9, 0}, 4000),
                           dome};
        findSkiesAndSeas(pieces);
        std::string roles;
        for (const Piece& piece : pieces)
            roles += "gws"[static_cast<int>(piece.role)];
        QCOMPARE(roles, "gggwwwss");
    }

    // Anything but an Error ends the test, and the sanitizers watch the rest.
    void damageGivesAnErrorOrAModelThatIsSafeToUse() {
        using Read = std::function<void(const std::string&)>;
        const auto cast = [](std::vector<Piece> pieces) {
            heightUnder(Terrain::of(std::move(pieces)), {1, 9, 1});
        };
        const Read model = [&](auto& file) {
            cast({{"", std::make_shared<Model>(modelOf(file))}});
        };
        const Read picture = [](auto& file) { pictureOf(file).bytesFrom(0); };
        const std::vector<std::pair<std::string, Read>> formats{
            {squareModel("m"), model},
            {squareModel("m", Header::Levels, Slot::Water), model},
            {materialFile("a"), [](auto& file) { materialOf(file); }},
            {ddsFile(8), picture},
            {streamedStub("a"), picture},
            {texturePackage("a"), [](auto& file) { fromPackage(file, "a"); }},
            {instanceInfo("a", "b", {}), [](auto& file) { readInstanceInfo(file); }},
            {pointCloud({{"a", "b"}}), [](auto& file) { readPointCloud(file); }},
            {bulletMesh({1, 3}), [&](auto& file) { cast(readBulletMesh(file)); }},
            {havokFile("a", 1), [&](auto& file) { cast(readHavok(file)); }},
            {heightFieldFile(), [&](auto& file) {
                 cast({{"", std::make_shared<Model>(readHeightField(file))}});
             }}};
        for (const auto& format : formats) {
            const auto isRefused = [&](const std::string& file) {
                return !errorOf([&] { format.second(file); }).empty();
            };
            QVERIFY(!isRefused(format.first));
            int refusals = 0;
            for (std::size_t at = 0; at < format.first.size(); ++at) {
                const bool isCutRefused = isRefused(format.first.substr(0, at));
                QVERIFY(isCutRefused || at > 0x30);
                for (const char byte : {'\0', '\x7F', '\xFF'})
                    refusals +=
                        isRefused(std::string(format.first).replace(at, 1, 1, byte)) ? 1 : 0;
            }
            QVERIFY(refusals > 10);
        }
    }
};

QTEST_GUILESS_MAIN(SceneryReadersTest)
#include "SceneryReadersTest.moc"
