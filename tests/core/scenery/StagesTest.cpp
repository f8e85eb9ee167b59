// From a layout's path to its scenery, in mods and games that the test makes.
#include "core/scenery/Scenery.h"
#include "core/scenery/StageFiles.h"
#include "core/storage/mods/Install.h"
#include "tests/support/ArchiveSupport.h"
#include "tests/support/SceneryFiles.h"

#include <QProcess>

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// `NAME@HEIGHT` for each.
std::string describe(const std::vector<Piece>& pieces) {
    std::string text;
    for (const Piece& piece : pieces)
        text +=
            concat(text.empty() ? "" : " ", piece.name, '@', std::lround(piece.bounds().high.y));
    return text;
}

std::string filesOf(const std::vector<Error>& problems) {
    std::string text;
    for (const Error& problem : problems)
        text += concat(text.empty() ? "" : " ", fileNameOf(problem.file));
    return text;
}

const Material& materialOf(const Piece& piece) {
    return *piece.model->parts.at(0).material;
}

std::string terrainPac(const std::string& name, float height,
                       std::vector<std::string_view> parents = {}) {
    return stagePac({{"a.pcmodel", pointCloud({{name, "Floor", {0, height, 0}}})},
                     {"floor.terrain-model", squareModel("grass", Header::Levels)}},
                    std::move(parents));
}

std::string groupOf(const std::string& name, float height) {
    return cabinetOf(arOf({{"a.terrain-instanceinfo", instanceInfo(name, "floor", {0, height, 0})},
                           {"floor.terrain-model", squareModel("grass")}}));
}

const Members grass{{"grass.material", materialFile("green")}, {"green.dds", ddsFile(64)}};

/// `STATUS|results|messages`
std::string hson(const std::vector<std::string>& words, const char* input = "") {
    QStringList arguments;
    for (const std::string& word : words)
        arguments << QString::fromStdString(word);
    QProcess process;
    process.start(SETPIECE_BIN_DIR "/hson", arguments);
    process.write(input);
    process.closeWriteChannel();
    process.waitForFinished(-1);
    return concat(process.exitCode(), '|', process.readAllStandardOutput().toStdString(), '|',
                  process.readAllStandardError().toStdString());
}

/// A Frontiers with the stage w6d01, and a mod that has only its layout. Returns that.
std::string makeFrontiers(const Machine& machine, const std::string& mod) {
    const std::string stage = machine / "Game/image/x64/raw/stage/";
    putFile(machine / "Game/SonicFrontiers.exe", "");
    putFile(stage + "w6d01/w6d01_trr_s00.pac",
            terrainPac("own", 1, {"stage\\w6d02\\w6d02_trr_cmn"}));
    putFile(stage + "w6d01/w6d01_misc.pac",
            stagePac({{"a.pccol", pointCloud({{"solid", "floor", {0, 2.5, 0}}})},
                      {"floor_col.btmesh", bulletMesh({1})}}));
    putFile(stage + "w6d02/w6d02_trr_cmn.pac", stagePac(grass, {"stage\\w6d01\\w6d01_trr_s00"}));
    putFile(machine / (mod + "/mod.ini"), modIni({"option", "main"}));
    return putFile(machine / (mod + "/main/raw/gedit/w6d01_gedit.pac"), pacOf({{"a.gedit", "a"}}));
}

bool hasNoStage(const std::string& path) {
    const StageFiles stage = StageFiles::of(path);
    return stage.placing.empty() && stage.groups.empty() && stage.layouts.empty();
}

} // namespace

class StagesTest : public QObject {
    Q_OBJECT
private slots:
    void eachArchiveComesFromTheModAndElseFromTheGame() {
        const Machine machine;
        const std::string layout = makeFrontiers(machine, "Game/mods/Mine");
        QVERIFY(!hasNoStage(layout));
        const Scenery own = loadScenery(layout);
        QCOMPARE(describe(own.terrain), "own@1");
        QCOMPARE(filesOf(own.problems), "");
        QCOMPARE(materialOf(own.terrain[0]).texture->width, 64U);

        putFile(machine / "Game/mods/Mine/main/raw/Stage/W6D01/W6D01_trr_s00.pac",
                terrainPac("main", 4));
        QCOMPARE(describe(loadScenery(layout).terrain), "main@4");
        putFile(machine / "Game/mods/Mine/option/raw/stage/w6d01/w6d01_trr_s00.pac",
                terrainPac("option", 5));
        const Scenery modded = loadScenery(layout + "/a.gedit");
        QCOMPARE(describe(modded.terrain), "option@5");
        QCOMPARE(describe(modded.collision), "solid@3");
    }

    void aLooseLayoutAndAStagesFolderLeadToTheSameStage() {
        const Machine machine;
        const std::string layout = makeFrontiers(machine, "Elsewhere");
        QVERIFY(hasNoStage(layout));
        QVERIFY(loadScenery(layout).terrain.empty());
        Install::pointAt(machine / "Game");
        const std::string stage = machine / "Game/image/x64/raw/stage/w6d01";
        for (const std::string& path :
             {layout, stage, stage + "/w6d01_misc.pac", putFile(machine / "w6d01_obj_a.gedit", ""),
              putFile(machine / "w6d01_gedit/rings.gedit", "")})
            QCOMPARE(describe(loadScenery(path).terrain), "own@1");
        QVERIFY(hasNoStage(putFile(machine / "w6d01.hson", "")));
    }

    void generationsHasGroupsAndItsCollisionInTheLayout() {
        const Machine machine;
        putFile(machine / "Game/SonicGenerations.exe", "");
        const std::string own = machine / "Game/bb/", mod = machine / "Game/mods/Mine/disk/bb/";
        putFile(machine / "Game/mods/Mine/mod.ini", modIni({"."}));
        const std::string list = "<!-- <RigidBodyContainer>old</RigidBodyContainer> -->"
                                 "<RigidBodyContainer>col</RigidBodyContainer>";
        writeAr(own + "#ghz200", {{{"a.set.xml", ""}},
                                  {{"Terrain.stg.xml", list},
                                   {"col.phy.hkx", havokFile("road", 7)},
                                   {"old.phy.hkx", havokFile("old", 8)}}});
        putFile(own + "Packed/ghz200/Stage.pfd", arOf({{"tg-0000.ar", groupOf("a", 1)},
                                                       {"gia-0.ar", "light"},
                                                       {"tg-0001.ar", groupOf("b", 2)}}));
        writeAr(own + "Packed/ghz200/ghz200", {grass});
        const std::string firstSplit = putFile(mod + "#ghz200.ar.00", arOf({{"a.set.xml", ""}}));
        putFile(mod + "packed/ghz200/Stage/tg-0001.ar", groupOf("mine", 3));
        for (const std::string& path :
             {firstSplit, mod + "packed/ghz200", writeAr(mod + "#ghz201", {{{"a.set.xml", ""}}}),
              putFile(machine / "Game/mods/Mine/work/#ghz200/a.set.xml", "")}) {
            const Scenery scenery = loadScenery(path);
            QCOMPARE(describe(scenery.terrain), "a@1 mine@3");
            QCOMPARE(describe(scenery.collision), "road@7");
            QCOMPARE(filesOf(scenery.problems), "");
            QVERIFY(materialOf(scenery.terrain[0]).texture);
            QCOMPARE(&materialOf(scenery.terrain[0]), &materialOf(scenery.terrain[1]));
        }
    }

    void whatIsMissingOrDamagedIsReportedOnceAndTheRestIsShown() {
        const Machine machine;
        putFile(machine / "s/s_trr_cmn.pac", "PACx403L, and no more");
        const std::string path =
            putFile(machine / "s/s_trr_s00.pac",
                    stagePac({{"a.pcmodel", pointCloud({{"1", "gone"},
                                                        {"2", "gone"},
                                                        {"3", "broken"},
                                                        {"4", "bare"},
                                                        {"5", "bare"},
                                                        {"6", "blank"},
                                                        {"7", "torn"}})},
                              {"b.pcmodel", "BINA"},
                              {"broken.terrain-model", squareModel("m").substr(0, 90)},
                              {"bare.terrain-model", squareModel("nothing")},
                              {"blank.terrain-model", squareModel("blank")},
                              {"blank.material", materialFile("nowhere")},
                              {"torn.terrain-model", squareModel("torn")},
                              {"torn.material", materialFile("torn")},
                              {"torn.dds", ddsHeader(64, 1)}},
                             {"..\\..\\elsewhere"}));
        const Scenery scenery = loadScenery(path);
        QCOMPARE(describe(scenery.terrain), "4@0 5@0 6@0 7@0");
        QCOMPARE(scenery.terrain[0].model, scenery.terrain[1].model);
        for (const Piece& piece : scenery.terrain)
            QVERIFY(!materialOf(piece).texture &&
                    materialOf(piece).tint == missingMaterial()->tint);
        QCOMPARE(filesOf(scenery.problems), "s_trr_cmn.pac b.pcmodel broken.terrain-model torn.dds "
                                            "gone.terrain-model nothing.material nowhere.dds");
    }

    void memoryKeepsToItsBudgets() {
        const Machine machine;
        const std::string layout = makeFrontiers(machine, "Game/mods/Mine");
        QCOMPARE(
            materialOf(loadScenery(layout, {.textureBudget = 800}).terrain.at(0)).texture->width,
            32U);
        const Scenery scenery = loadScenery(layout, {.geometryBudget = 500});
        QCOMPARE(describe(scenery.collision) + describe(scenery.terrain), "solid@3");
        VERIFY_CONTAINS(scenery.problems.at(0).what(), "memory for models is used up");
    }

    void aStreamedTextureIsWholeOnlyWithItsPackage() {
        const Machine machine;
        const std::string layout = makeFrontiers(machine, "Game/mods/Mine");
        const std::string raw = machine / "Game/image/x64/raw/";
        putFile(raw + "stage/w6d02/w6d02_trr_cmn.pac",
                stagePac({grass[0], {"green.dds", streamedStub("isle")}}));
        const auto outcome = [&] {
            const Scenery scenery = loadScenery(layout);
            return concat(materialOf(scenery.terrain.at(0)).texture->width,
                          filesOf(scenery.problems));
        };
        QCOMPARE(outcome(), "4");
        putFile(raw + "texture_streaming/isle.ntsp", texturePackage("green"));
        QCOMPARE(outcome(), "16");
        putFile(raw + "texture_streaming/isle.ntsp", texturePackage("green").substr(0, 100));
        QCOMPARE(outcome(), "4isle.ntsp");
    }

    void anIslandsGroundIsTerrainAndCollision() {
        const Machine machine;
        const Scenery scenery = loadScenery(putFile(
            machine / "i/i_trr_heightfield.pac", stagePac({{"i.heightfield", heightFieldFile()}})));
        QVERIFY(scenery.terrain.at(0).model->field);
        QCOMPARE(scenery.collision.at(0).model, scenery.terrain[0].model);
    }

    void progressRisesAndStopsTheLoadingAtAnyStep() {
        const Machine machine;
        const std::string layout = makeFrontiers(machine, "Game/mods/Mine");
        std::vector<double> steps;
        loadScenery(layout,
                    {.progress = [&](double done) { return steps.emplace_back(done) <= 1; }});
        QVERIFY(steps.size() > 4 && std::ranges::is_sorted(steps));
        for (std::size_t stop = 0; stop < steps.size(); ++stop) {
            std::size_t count = 0;
            VERIFY_CONTAINS(errorOf([&] {
                                loadScenery(layout,
                                            {.progress = [&](double) { return count++ < stop; }});
                            }),
                            "stopped");
        }
    }

    void objectModelsAreFoundByNameByGismoAndByType() {
        const Machine machine;
        const std::string layout = makeFrontiers(machine, "Game/mods/Mine");
        const std::string raw = machine / "Game/image/x64/raw/", model = squareModel("grass");
        putFile(raw + "CommonObject.pac", stagePac({{"cmn_obj_ring.model", model}}));
        putFile(raw + "enemy/motoraI.pac", stagePac({{"enm_motoraI.model", model}}));
        putFile(raw + "stage/w6d01/w6d01_obj.pac", stagePac({{"Crate.gismod", gismoFile("box")},
                                                             {"box.model", model},
                                                             {"w6_obj_fan.model", "?"}}));
        const ObjectModels models = loadObjectModels(
            layout, {{"CMN_obj_ring", "Crate", "unknown"}, {"Ring", "MotoraI", "Fan", "Camera"}});
        QCOMPARE(models.byName.size() + models.byType.size(), 4U);
        QCOMPARE(models.byName.at("CMN_obj_ring"), models.byType.at("Ring"));
        QCOMPARE(models.byName.at("Crate")->name, "box");
        QVERIFY(models.byType.at("MotoraI")->parts.at(0).material->texture);
        QCOMPARE(filesOf(models.problems), "w6_obj_fan.model");

        const std::string act = writeAr(machine / "bb/#ghz200", {{{"a.set.xml", ""}}});
        writeAr(machine / "bb/cmn200", {{{"cmn_obj_switch_HD.model", model}}});
        writeAr(machine / "bb/EnemyMotora", {{{"enm_motora_HD.model", model}}});
        const ObjectModels older = loadObjectModels(act, {{"enm_motora_HD"}, {"Switch"}});
        QCOMPARE(older.byName.size() + older.byType.size(), 2U);
    }

    void theCommandPrintsAHeightForEachPoint() {
        const Machine machine;
        const std::string layout = makeFrontiers(machine, "Elsewhere"), game = machine / "Game";
        const char* points = "1 9 1\r\n\n 1\t2  1\n1 -1e1 1\n50 9 1";
        QCOMPARE(hson({"ground", layout, "--game", game}, points), "0|1\n1\nnone\nnone\n|");
        QCOMPARE(hson({"ground", layout, "--collision", "--game", game}, points),
                 "0|2.5\nnone\nnone\nnone\n|");
        for (const char* bad : {"1 9 1\n1 2", "1 9 1\n1,5 2 3", "1 9 1\n1 nan 3", "1 9 1\n1 2 3 4"})
            VERIFY_CONTAINS(hson({"ground", layout, "--game", game}, bad),
                            "1|1\n|-:2:1: error: Expected three");
        VERIFY_CONTAINS(hson({"ground", layout}), "No terrain or collision was found");
        VERIFY_CONTAINS(hson({"ground", machine / "w6d01_gedit.pac", "--game", game}),
                        "no such file");
    }

    void theCheckCommandUsesTheGroundWhenAsked() {
        const Machine machine;
        const std::string level =
            putFile(machine / "a.hjson",
                    R"({version: 1, objects: [{type: "DashPanel", position: [1, 9, 1]}]})");
        const std::string stage = putFile(machine / "s/s_trr_s00.pac", terrainPac("a", 1));
        QCOMPARE(hson({"check", level}), "0||");
        VERIFY_CONTAINS(hson({"check", level, "--terrain", stage}), "[floating]");
        VERIFY_CONTAINS(hson({"check", level, "--ground"}), "The ground is not checked");
    }
};

QTEST_GUILESS_MAIN(StagesTest)
#include "StagesTest.moc"
