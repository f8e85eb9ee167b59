#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/set06/Set06Format.h"
#include "core/formats/set06/SetFile.h"
#include "core/model/EffectiveValues.h"
#include "tests/support/DocumentSupport.h"
#include "tests/support/EditSupport.h"
#include "tests/support/RandomText.h"

#include <QDirIterator>

#include <set>

using namespace setpiece;
using namespace setpiece::test;
using set06::SetFile;

namespace {

std::string square() {
    return bytesOf(fixture("set06/square.set"));
}

Level levelFrom(const std::string& bytes) {
    return levelOf({Set06Format().read(SharedText::of(bytes), {}).text});
}

/// Each object with those that it links to, all told by type, name and place.
std::multiset<std::string> linksIn(const Level& level) {
    const auto told = [&](ObjectId id) {
        const glm::vec3 place(level.position(id));
        return concat(level.type(id), ' ', level.name(id), ' ', std::to_string(place.x), ' ',
                      std::to_string(place.z));
    };
    std::multiset<std::string> lines;
    for (const ObjectId id : level.allObjects()) {
        std::string line = told(id);
        for (const Link& link : linksFrom(level, id))
            line += link.target == noObject ? "" : " > " + told(link.target);
        lines.insert(line);
    }
    return lines;
}

std::vector<std::string> allFiles() {
    std::vector<std::string> paths{fixture("set06/square.set")};
    for (QDirIterator files(QString::fromStdString(corpus("games/sonic06")), {"*.set"}, QDir::Files,
                            QDirIterator::Subdirectories);
         hasCorpus() && files.hasNext();)
        paths.push_back(files.next().toStdString());
    return paths;
}

} // namespace

class Set06Test : public QObject {
    Q_OBJECT
private slots:
    void linksAndGroupsAreIndicesInTheFile() {
        const SetFile set = SetFile::read(square());
        QCOMPARE(set.objects.size(), 5U);
        QVERIFY((set.objects[3].parameters[1].words == set06::Words{6, 4}));
        QVERIFY((set.objects[3].parameters[3].words == set06::Words{6, UINT32_MAX}));
        QVERIFY((set.objects[0].parameters[1].words == set06::Words{3, 0, 1, 0, 7}));
        QCOMPARE(set.objects[2].fixed[0], 0x40000001U);
        QVERIFY((set.groups.at(0).members == std::vector<std::uint64_t>{1, 2, 4}));
        const Level level = levelFrom(square());
        QCOMPARE(labelsOf(level, linkersOf(level, named(level, "landing"))), "hop Coins");
    }

    void everyFileComesBackFromHson() {
        for (const std::string& path : allFiles()) {
            const Exported again = Set06Format().write(levelFrom(bytesOf(path)), 0, {}, {});
            QVERIFY2(again.bytes == bytesOf(path) && again.isWhole, path.c_str());
        }
    }

    void realFilesHaveTheirKnownValues() {
        REQUIRE_CORPUS();
        const auto read = [](std::string_view name) {
            return levelFrom(bytesOf(corpus(concat("games/sonic06/gfz/", name))));
        };
        const auto parameters = [](const Level& level, ObjectId id) {
            return *level.record(id).parse().toValue().find("parameters");
        };
        const Level xmas = read("xmas/set_gfz_xmas_sonic.set");
        QCOMPARE(xmas.name(0), "player_start21");
        QCOMPARE(parameters(xmas, 0), parseValue("{0: 0, 1: 'sonic_new', 2: false}"));
        VERIFY_NEAR(xmas.position(1), {3060, 166.5, -2754});
        const Level amy = read("act1/set_gfz_amy.set");
        QCOMPARE(amy.objectCount(), 39U + 7U);
        QCOMPARE(amy.name(39), "RedVolcanoMedals");
        QCOMPARE(parameters(amy, 39).find("function")->text(), "FinalDemo1");
        QCOMPARE(linksFrom(amy, 39).back().target, 10U);
        const Level base = read("act1/old/set_gfz_base.set");
        QCOMPARE(parameters(base, 126).find("0")->text(), "3000.0");
        QCOMPARE(linksFrom(base, 126).at(0).target, 249U);
    }

    void linksNameTheSameObjectsAfterAnyChangeOfOrder() {
        unsigned seed = 0;
        for (const std::string& source : allFiles()) {
            const QTemporaryDir folder;
            const std::string path = writeFile(folder, "a.set", bytesOf(source));
            Document document = opened({path});
            const Level& level = document.level();
            Dice dice(++seed);
            change(document, [](Transaction& edit) { deleteObjects(edit, {0}); });
            for (int i = 0; i < 6; ++i) {
                const ObjectId id = dice.pick(level.allObjects());
                change(document, [&](Transaction& edit) {
                    if (i % 3 == 0)
                        duplicate(edit, {id});
                    else if (i % 3 == 1)
                        deleteObjects(edit, {id});
                    else if (id != level.allObjects().front())
                        moveObjects(edit, {id}, 0, level.allObjects().front());
                });
            }
            QCOMPARE(saveAll(document), "");
            QCOMPARE(namesIn(folder), "a.set");
            QVERIFY2(linksIn(opened({path}).level()) == linksIn(level), source.c_str());
        }
    }

    void idsOutlastEditsOfValues() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "a.set", square());
        Document document = opened({path});
        change(document, 2, "position", "[5, 6, 7]");
        change(document, 3, "parameters/0", "12");
        QCOMPARE(saveAll(document), "");
        const Document read = opened({path});
        for (const ObjectId id : read.level().allObjects())
            QVERIFY(read.level().record(id).id == document.level().record(id).id);
        QCOMPARE(SetFile::read(bytesOf(path)).objects[3].parameters[0].words[0], 2U);
    }

    void parametersKeepTheirKinds() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "a.set", square());
        Document document = opened({path});
        change(document, 4, "parameters/0", "2.5");
        VERIFY_CONTAINS(saveAll(document), "not a whole number");
        QVERIFY(bytesOf(path) == square());
        change(document, 4, "parameters/0", "2");
        change(document, [](Transaction& edit) {
            createObject(edit, 0, "point", {}, parseValue("{0: 4.0}"));
        });
        QCOMPARE(saveAll(document), "");
        QVERIFY((SetFile::read(bytesOf(path)).objects.back().parameters[0].words ==
                 set06::Words{1, 4}));
    }

    void oddValuesAreKeptWithAWarning() {
        SetFile set = SetFile::read(square());
        set.objects[1].fixed[set06::Fixed::rotation] = 0x7FC00001;
        set.objects[2].fixed[set06::Fixed::position] = 0xFF7FFFFF;
        set.objects[1].name = "\x83\x8A";
        set.objects[3].parameters[0].words = {2, 0x7F800000, 0, 9};
        set.objects[3].parameters[1].words[1] = 77;
        set.objects[4].parameters[0].words = {5, 1, 2, 3, 4};
        set.groups[0].members.push_back(std::uint64_t{1} << 40U);
        const std::string bytes = set.write({});
        const Imported read = Set06Format().read(SharedText::of(bytes), {});
        QCOMPARE(read.oddities.size(), 6U);
        VERIFY_CONTAINS(read.oddities[3].cause, "index 77");
        QVERIFY(Set06Format().write(levelOf({read.text}), 0, {}, {}).bytes == bytes);
    }

    void aFileThatIsLaidOutOtherwiseStaysSo() {
        const QTemporaryDir folder;
        const std::string before = square() + "a footer";
        const std::string path = writeFile(folder, "a.set", before);
        Document document = opened({path});
        change(document, 1, "position/1", "2.0");
        QCOMPARE(saveAll(document), "");
        QCOMPARE(bytesOf(path).size(), before.size());
        QCOMPARE(differences(before, bytesOf(path)).size(), 1U);
    }

    void anExcludedObjectOutlastsAnotherProgramThoughItsIdIsTaken() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "a.set", square());
        Document document = opened({path});
        change(document, 1, "isExcluded", "true");
        QCOMPARE(saveAll(document), "");
        SetFile set = SetFile::read(bytesOf(path));
        QVERIFY((set.groups[0].members == std::vector<std::uint64_t>{1, 3}));
        set.objects[0].name = "begin";
        writeFile(folder, "a.set", set.write({}));
        const Document read = opened({path});
        QCOMPARE(read.level().name(0), "begin");
        QVERIFY(read.level().isExcluded(1));
        QVERIFY(!read.level().object(1).sharesId);
        VERIFY_NEAR(read.level().position(1), {100, 0, 0});
        change(document, 0, "name", "begin");
        QVERIFY(linksIn(read.level()) == linksIn(document.level()));
    }

    void layersWithTheSameIdsExchangeObjects() {
        const QTemporaryDir folder;
        Document document =
            opened({writeFile(folder, "a.set", square()), writeFile(folder, "b.set", square())});
        const Level& level = document.level();
        QVERIFY(std::ranges::none_of(problemsOf(level), [](const Problem& problem) {
            return problem.rule->code == "id-in-other-layer";
        }));
        change(document, [](Transaction& edit) { moveObjects(edit, {1, 3}, 1, noObject); });
        QCOMPARE(linksFrom(level, 3).at(0).target, 4U);
        QCOMPARE(linksFrom(level, 5).at(0).target, 1U);
        QCOMPARE(linksFrom(level, 11).at(0).target, 7U);
        QCOMPARE(saveAll(document), "");
    }

    void aCutOffFileIsRefused() {
        for (std::size_t size = 0; size < square().size(); size += 5)
            QVERIFY(!errorOf([&] { levelFrom(square().substr(0, size)); }).empty());
    }
};

QTEST_GUILESS_MAIN(Set06Test)
#include "Set06Test.moc"
