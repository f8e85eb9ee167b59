// Published stages, against tables of right answers that were worked out independently.
#include "core/binary/Bytes.h"
#include "core/check/Checker.h"
#include "core/edit/Placement.h"
#include "core/scenery/Collision.h"
#include "core/scenery/Library.h"
#include "core/scenery/ModelFile.h"
#include "core/scenery/Scenery.h"
#include "core/scenery/TextureFile.h"
#include "core/space/Terrain.h"
#include "core/types/Looks.h"
#include "tests/support/ArchiveSupport.h"
#include "tests/support/DocumentSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

const std::map<std::string, std::string> layouts{
    {"frontiers-w8d01", "/raw/gedit/w8d01_gedit.pac"},
    {"shadow-w02a10", "/raw/gedit/w02a10_gedit.pac"},
    {"gens-greenflower", "/#Xmas 0.93 Greenflower Zone Act 1.ar.00"},
    {"gens-ghz200", "/disk/bb/#ghz200.ar.00"},
    {"gens-landscape", "/disk/bb/#ghz200.ar.00"}};

std::string layoutOf(const std::string& stage) {
    return corpus("models/" + stage + (layouts.contains(stage) ? layouts.at(stage) : ""));
}

std::vector<QStringList> rowsOf(const std::string& table) {
    std::vector<QStringList> rows;
    for (const QString& line : QString::fromStdString(bytesOf(corpus("models/" + table)))
                                   .split('\n', Qt::SkipEmptyParts)
                                   .mid(1))
        rows.push_back(line.split('\t'));
    return rows;
}

Vec3 pointOf(const QStringList& numbers) {
    return {numbers[0].toDouble(), numbers[1].toDouble(), numbers[2].toDouble()};
}

/// Of red, green, blue and alpha. Nothing for BC7, which has no decoder here.
std::optional<Vec4> meanColourOf(const Picture& picture) {
    const Texture& shape = picture.shape;
    if (shape.format == Texture::Format::Bc7)
        return std::nullopt;
    const std::string bytes = picture.bytesFrom(0);
    const ByteReader in(bytes);
    const bool isPlain = shape.format == Texture::Format::Rgba8;
    const bool hasAlphas = shape.format == Texture::Format::Bc3;
    const auto unpacked = [](unsigned bits) {
        return Vec4((bits >> 11U) / 31.0, (bits >> 5U & 63U) / 63.0, (bits & 31U) / 31.0, 1) *
               255.0;
    };
    Vec4 sum(0);
    const std::size_t size = shape.sizeOfLevel(0);
    for (std::size_t at = 0; at < size; at += shape.blockSize()) {
        if (isPlain) {
            sum += Vec4(in.u8(at), in.u8(at + 1), in.u8(at + 2), in.u8(at + 3));
            continue;
        }
        const std::uint64_t colours = in.u64(at + (hasAlphas ? 8 : 0));
        const unsigned first = colours & 0xFFFFU, second = colours >> 16U & 0xFFFFU;
        const bool hasFour = hasAlphas || first > second;
        double ofFirst = 0, ofSecond = 0;
        for (unsigned shift = 32; shift < 64; shift += 2) {
            const unsigned index = colours >> shift & 3U;
            const double share = index < 2 ? index : hasFour ? (index - 1) / 3.0 : 0.5;
            ofFirst += hasFour || index < 3 ? 1 - share : 0;
            ofSecond += hasFour || index < 3 ? share : 0;
        }
        Vec4 block = unpacked(first) * ofFirst + unpacked(second) * ofSecond;
        if (hasAlphas) {
            const std::uint64_t alphas = in.u64(at);
            const double a = alphas & 255U, b = alphas >> 8U & 255U;
            block.a = 0;
            for (unsigned shift = 16; shift < 64; shift += 3) {
                const unsigned index = alphas >> shift & 7U;
                const double share = index < 2 ? index : (index - 1) / (a > b ? 7.0 : 5.0);
                block.a += a <= b && index >= 6 ? (index - 6) * 255.0 : a + (b - a) * share;
            }
        }
        sum += block / 16.0;
    }
    return sum * static_cast<double>(shape.blockSize()) / static_cast<double>(size);
}

} // namespace

class RealStagesTest : public QObject {
    Q_OBJECT

    const Scenery& sceneryOf(const std::string& stage) {
        if (!m_stages.contains(stage))
            m_stages[stage] = loadScenery(layoutOf(stage));
        return m_stages[stage];
    }

    /// `FILE` or `ARCHIVE:MEMBER`.
    SharedText fileNamed(const QString& name) {
        const std::string path = corpus("models/" + name.section(':', 0, 0).toStdString());
        if (!name.contains(':'))
            return readFile(path);
        const Shelf& shelf = m_library.open({path});
        const std::string member = name.section(':', -1).toStdString();
        ShelfItem item = shelf.find(member);
        for (const ShelfItem& group : shelf.withExtension(".ar")) {
            if (!m_groups.contains(group.member))
                m_groups[group.member] = Shelf::inside(group.path(), group.read());
            item = item ? item : m_groups[group.member].find(member);
        }
        return item ? item.read() : SharedText();
    }

    std::vector<Piece> piecesOf(const QString& name) {
        if (name.endsWith(')')) {
            const Scenery& scenery = sceneryOf(name.section(" (", 0, 0).toStdString());
            return name.endsWith("(terrain)") ? scenery.terrain : scenery.collision;
        }
        const SharedText file = fileNamed(name);
        if (name.endsWith("model"))
            return {{"", std::make_shared<Model>(
                             readModel(file.view, [](auto) { return MaterialUse(); }))}};
        return name.endsWith(".hkx") ? readHavok(file.view) : readBulletMesh(file.view);
    }

    Machine m_machine;
    std::map<std::string, Scenery> m_stages;
    StageFiles m_noStage;
    ProblemList m_problems;
    Library m_library{m_noStage, {}, m_problems};
    std::map<const Archive::Member*, Shelf> m_groups;

private slots:
    void init() { REQUIRE_CORPUS(); }

    void everyModelHasItsCountsAndItsBox() {
        const std::vector<QStringList> rows = rowsOf("expected.tsv");
        QVERIFY(rows.size() > 1600);
        for (const QStringList& row : rows) {
            std::size_t meshes = 0, vertices = 0, indices = 0;
            Box box;
            for (const Piece& piece : piecesOf(row[0])) {
                for (const Model::Part& part : piece.model->parts) {
                    ++meshes;
                    vertices += part.vertices.size();
                    indices += part.indices.size();
                    const bool isPlaced = piece.placement != Mat4(1);
                    for (std::size_t i = 0; isPlaced && i < part.vertices.size(); ++i)
                        box.add(transformPoint(piece.placement, part.vertices[i].position));
                }
                box.add(piece.placement == Mat4(1) ? piece.model->bounds : Box());
            }
            QCOMPARE(concat(row[0].toStdString(), ' ', meshes, ' ', vertices, ' ', indices / 3),
                     row.mid(0, 4).join(' ').toStdString());
            QVERIFY2(row[4] == "-" || (isNear(box.low, pointOf(row[4].split(' ')), 0.01) &&
                                       isNear(box.high, pointOf(row[5].split(' ')), 0.01)),
                     qPrintable(row[0]));
        }
    }

    void raysMeetTheGroundWhereTheyShould() {
        std::map<std::string, std::array<Terrain, 2>> grounds;
        const std::vector<QStringList> rows = rowsOf("rays.tsv");
        QVERIFY(rows.size() > 40);
        for (const QStringList& row : rows) {
            const std::string stage = row[0].toStdString();
            if (!grounds.contains(stage))
                grounds.emplace(stage, std::array{Terrain::of(sceneryOf(stage).terrain),
                                                  Terrain::of(sceneryOf(stage).collision)});
            for (int kind = 0; kind < 2; ++kind) {
                const auto hit = grounds.at(stage)[kind].hit({pointOf(row.mid(3)), {0, -1, 0}});
                QVERIFY2(hit ? row[6 + kind] != "-" &&
                                   std::abs(hit->position.y - row[6 + kind].toDouble()) < 0.01
                             : row[6 + kind] == "-",
                         qPrintable(row.join(' ')));
            }
        }
    }

    void everyMaterialHasItsPicture() {
        const QStringList formats{"DXT1", "DXT3", "DXT5", "DXGI98", "raw32"};
        std::set<const char*> measured;
        for (const QStringList& row : rowsOf("materials.tsv")) {
            const MaterialFile file =
                readMaterial(fileNamed(row[0]).view, [](auto&) { return std::nullopt; });
            QCOMPARE(concat(int{file.material.isTwoSided}, ' ', int{file.material.isAdditive}, ' ',
                            file.picture.empty() ? "-" : file.picture),
                     row.mid(2, 3).join(' ').toStdString());
            if (row[5] == "-")
                continue;
            const QString archive = row[0].section(':', 0, 0), member = ':' + row[4] + ".dds";
            SharedText bytes = fileNamed(archive + member);
            for (const char* other : {"_trr_cmn.pac", "_trr_s00.pac", "_obj.pac"}) {
                if (bytes.view.empty())
                    bytes = fileNamed(archive.section('/', 0, -2) + '/' +
                                      archive.section('/', -2, -2) + other + member);
            }
            const TextureFile texture = readTexture(bytes);
            const Texture& shape = texture.picture.shape;
            QCOMPARE(concat(texture.package.empty() ? "" : "NTSI ",
                            formats[static_cast<int>(shape.format)].toStdString(), ' ', shape.width,
                            'x', shape.height),
                     row.mid(5, 2).join(' ').replace("DXGI99", "DXGI98").toStdString());
            if (const auto mean = measured.insert(bytes.view.data()).second
                                      ? meanColourOf(texture.picture)
                                      : std::nullopt) {
                for (int channel = 0; channel < 4; ++channel)
                    QVERIFY2(std::abs((*mean)[channel] -
                                      row[7].section(' ', channel, channel).toDouble()) <= 2,
                             qPrintable(row[0]));
            }
        }
        QVERIFY(measured.size() > 200);
    }

    void stagesAreTexturedAndTheirSkiesAreKnown() {
        for (const auto& [stage, layout] : layouts) {
            QCOMPARE(sceneryOf(stage).problems.size(), stage == "shadow-w02a10" ? 5U : 0U);
            std::size_t untextured = 0;
            for (const Piece& piece : sceneryOf(stage).terrain) {
                untextured += piece.model->parts.at(0).material->texture ? 0 : 1;
                const double radius = piece.bounds().radius();
                QVERIFY2(piece.role == Piece::Role::Sky ? radius > 1000 : radius < 2000,
                         piece.name.c_str());
            }
            QCOMPARE(untextured, stage == "shadow-w02a10" ? 2U : 0U);
        }
    }

    void collisionIsFoundUnderANameThatEndsInCol() {
        const Scenery& scenery = sceneryOf("samples/w8d05_trr_density.pac");
        QCOMPARE(scenery.collision.size(), 98U);
        QVERIFY(scenery.problems.empty());
    }

    void objectsHaveTheirModels() {
        const ObjectModels shadow =
            loadObjectModels(layoutOf("shadow-w02a10"), {{"BigBridge"}, {"Ring"}});
        QCOMPARE(shadow.byType.at("Ring")->name, "cmn_obj_ring");
        QVERIFY(shadow.byName.at("BigBridge")->parts.at(0).material->texture);
        const ObjectModels frontiers =
            loadObjectModels(layoutOf("frontiers-w8d01"), {{}, {"FireworkCactus"}});
        QVERIFY(frontiers.byType.at("FireworkCactus")->parts.at(0).material->texture);
    }

    void theGroundCheckIsQuietUntilObjectsAreMoved() {
        qputenv("SETPIECE_TEMPLATES", QByteArray::fromStdString(corpus("templates")));
        const Looks looks;
        for (const auto& [stage, layout] : layouts) {
            Document document = opened({layoutOf(stage)});
            const Level& level = document.level();
            Checker checker;
            checker.useGround(level,
                              std::make_shared<Terrain>(Terrain::of(sceneryOf(stage).terrain)),
                              std::make_shared<Terrain>(Terrain::of(sceneryOf(stage).collision)));
            const auto count = [&](std::string_view code) {
                return static_cast<std::size_t>(
                    std::ranges::count_if(checker.problems(level), [&](auto* problem) {
                        return problem->rule->code == code;
                    }));
            };
            QCOMPARE(count("floating"), 0U);
            QCOMPARE(count("buried"), stage == "gens-ghz200" ? 3U : 0U);
            Objects standing = level.allObjects();
            std::erase_if(standing, [&](ObjectId id) { return !looks.of(level.type(id)).stands; });
            for (const auto& [shift, code] : {std::pair{2.0, "floating"}, {-3.0, "buried"}}) {
                const Mat4 move = translation({0, shift, 0});
                change(document,
                       [&](Transaction& edit) { transformObjects(edit, standing, move); });
                checker.checkAll(level, nullptr);
                QVERIFY(count(code) >= standing.size() * 3 / 4);
            }
        }
    }
};

QTEST_GUILESS_MAIN(RealStagesTest)
#include "RealStagesTest.moc"
