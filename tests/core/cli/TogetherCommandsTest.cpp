// First, or moc stumbles over <concepts>.
#include <QTest>

#include "core/edit/Structure.h"
#include "core/storage/archive/ArFiles.h"
#include "core/storage/mods/Install.h"
#include "core/versions/OtherVersions.h"
#include "core/versions/Unmerged.h"
#include "tests/support/ArchiveSupport.h"
#include "tests/support/DocumentSupport.h"

#include <QDir>
#include <QProcess>
#include <QStandardPaths>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string layerOf(std::string_view objects) {
    return expandIds(concat("{\"version\": 1, \"objects\": [\n", objects, "\n]}\n"));
}

std::string ringAt(unsigned number, int x) {
    return concat("{\"id\": @", number, ", \"name\": \"R", number,
                  "\", \"type\": \"Ring\", \"position\": [", x, ", 0, 0]}");
}

std::string xmlObject(std::string_view type, int number, int x, std::string_view more = {}) {
    return concat("  <", type, ">\n", more, "    <Position><x>", x,
                  "</x><y>0</y><z>0</z></Position>\n    <SetObjectID>", number,
                  "</SetObjectID>\n  </", type, ">\n");
}

std::string xmlOf(std::string_view objects) {
    return concat("<SetObject>\n", objects, "</SetObject>\n");
}

void editFile(const std::string& path, const std::function<void(Document&)>& work) {
    Document document = opened({path});
    work(document);
    QCOMPARE(saveAll(document), "");
}

void lift(const std::string& path, ObjectId id, const char* height) {
    editFile(path, [&](Document& document) { change(document, id, "position/1", height); });
}

double heightIn(const std::string& path, ObjectId id) {
    return opened({path}).level().local(id).position.y;
}

} // namespace

#define REQUIRE_GIT()                                                                              \
    if (QStandardPaths::findExecutable("git").isEmpty())                                           \
    QSKIP("git is not installed")

class TogetherCommandsTest : public QObject {
    Q_OBJECT

    std::optional<Machine> m_machine;
    const std::string m_gedit = bytesOf(fixture("gedit/workshop.gedit"));

    [[nodiscard]] std::string at(std::string_view name) const { return m_machine.value() / name; }

    /// `STATUS|results|messages`
    std::string run(const QString& program, const std::vector<std::string>& words) const {
        QStringList arguments;
        for (const std::string& word : words)
            arguments << QString::fromStdString(word);
        QProcess process;
        process.setWorkingDirectory(QString::fromStdString(at("")));
        process.start(program, arguments);
        process.waitForFinished(-1);
        return concat(process.exitCode(), '|', process.readAllStandardOutput().toStdString(), '|',
                      process.readAllStandardError().toStdString());
    }
    std::string hson(const std::vector<std::string>& words) const {
        return run(SETPIECE_BIN_DIR "/hson", words);
    }
    std::string git(const std::vector<std::string>& words) const { return run("git", words); }

    void commitAll() const {
        git({"add", "-A"});
        QVERIFY(git({"commit", "-m", "work"}).starts_with("0|"));
    }

    /// Commits what is there, then each side's work on its branch, and merges theirs into ours.
    std::string mergeBranches(const std::function<void()>& ours,
                              const std::function<void()>& theirs, bool hasDrivers = true) const {
        git({"init", "-b", "ours"});
        git({"config", "user.name", "Test"});
        git({"config", "user.email", "test@example.invalid"});
        if (hasDrivers)
            hson({"git-setup"});
        commitAll();
        git({"checkout", "-b", "theirs"});
        theirs();
        commitAll();
        git({"checkout", "ours"});
        ours();
        commitAll();
        return git({"merge", "--no-edit", "theirs"});
    }

private slots:
    void init() {
        m_machine.reset();
        m_machine.emplace();
        qputenv("GIT_CONFIG_NOSYSTEM", "1");
        qputenv("GIT_CONFIG_GLOBAL", at("no-such-config").c_str());
    }

    void diffPrintsJsonAndSetsTheStatus() {
        putFile(at("a.hson"), layerOf(ringAt(1, 0) + ',' + ringAt(2, 0)));
        putFile(at("b.hson"), layerOf(ringAt(1, 3) + ',' + ringAt(3, 0)));
        QCOMPARE(hson({"diff", "a.hson", "a.hson", "--exit-code", "--json"}), "0|[]\n|");
        VERIFY_CONTAINS(hson({"diff", "a.hson", "b.hson"}),
                        "1 object changed, 1 added, 1 removed.");
        const std::string out = hson({"diff", "a.hson", "b.hson", "--json", "--exit-code"});
        QVERIFY(out.starts_with("1|"));
        const Value changes = parseValue(out.substr(2, out.size() - 3));
        QCOMPARE(changes.children().size(), 3U);
        QCOMPARE(changes.children()[0],
                 parseValue(expandIds(R"({change: "changed", layer: "b.hson", id: @1, name: "R1",
                     type: "Ring", path: "position", before: [0, 0, 0], after: [3, 0, 0]})")));
    }

    void aConflictIsListedAndOursStays() {
        putFile(at("base"), layerOf(ringAt(1, 0) + ",\n" + ringAt(2, 0)));
        putFile(at("ours"), layerOf(ringAt(1, 1) + ",\n" + ringAt(2, 0)));
        putFile(at("theirs"), layerOf(ringAt(1, 2) + ",\n" + ringAt(2, 5)));
        QVERIFY(hson({"merge", "base", "ours", "theirs", "--prefer", "theirs", "-o", "out"})
                    .starts_with("0|"));
        QCOMPARE(bytesOf(at("out")), bytesOf(at("theirs")));
        const std::string out = hson({"merge", "base", "ours", "theirs"});
        QVERIFY(out.starts_with("1|"));
        VERIFY_CONTAINS(
            out, "R1 (Ring): Both sides changed position. Ours: [1, 0, 0]. Theirs: [2, 0, 0].");
        QCOMPARE(bytesOf(at("ours")), layerOf(ringAt(1, 1) + ",\n" + ringAt(2, 5)));
    }

    void badInputChangesNothing() {
        putFile(at("base"), layerOf(ringAt(1, 0) + ',' + ringAt(2, 0)));
        putFile(at("ours"), layerOf(ringAt(1, 1) + ',' + ringAt(2, 0)));
        putFile(at("other"), layerOf(ringAt(3, 7) + ',' + ringAt(4, 8)));
        putFile(at("cut"), bytesOf(at("base")).substr(0, 60));
        putFile(at("prose"), "hello: world\n");
        putFile(at("empty"), "");
        const Members before = filesUnder(at(""));
        VERIFY_CONTAINS(hson({"merge", "base", "ours", "other"}), "unrelated levels");
        VERIFY_CONTAINS(hson({"merge", "base", "ours", "cut"}), "1||cut:2:");
        VERIFY_CONTAINS(hson({"merge", "base", "ours", "prose"}),
                        "1||prose:1:1: error: This is not a level");
        VERIFY_CONTAINS(hson({"merge", "base", "ours", "empty"}), "1||empty:1:1: error:");
        for (const char* base : {"empty", "missing"})
            VERIFY_CONTAINS(hson({"merge", base, "ours", "base"}), "The base is missing or empty");
        QVERIFY(filesUnder(at("")) == before);
    }

    void layersAndOtherFilesFollowTheSideThatChangedThem() {
        for (const std::string side : {"base", "ours", "theirs"}) {
            putFile(at(side + "/a.hson"), layerOf(ringAt(1, side == "ours" ? 4 : 0)));
            putFile(at(side + "/notes.txt"), side == "theirs" ? "new" : "old");
            putFile(at(side + (side == "theirs" ? "/c.hson" : "/b.hson")),
                    layerOf(ringAt(side == "theirs" ? 3 : 2, 0)));
        }
        QCOMPARE(hson({"merge", "base", "ours", "theirs", "-o", "out"}), "0||");
        QCOMPARE(filesUnder(at("out")).size(), 3U);
        QCOMPARE(bytesOf(at("out/a.hson")), bytesOf(at("ours/a.hson")));
        QCOMPARE(bytesOf(at("out/c.hson")), bytesOf(at("theirs/c.hson")));
        QCOMPARE(bytesOf(at("out/notes.txt")), "new");
    }

    void membersOfArchivesFollowToo() {
        const std::string xml = xmlOf(xmlObject("Ring", 1, 0));
        writeAr(at("base"), {{{"a.set.xml", xml}, {"old.hkx", "1"}, {"both.xml", "1"}}});
        writeAr(at("ours"), {{{"a.set.xml", xml}, {"old.hkx", "1"}, {"both.xml", "2"}}});
        writeAr(at("theirs"), {{{"a.set.xml", xml}, {"new.dds", "1"}, {"both.xml", "3"}}});
        VERIFY_CONTAINS(hson({"merge", "base.ar.00", "ours.ar.00", "theirs.ar.00"}),
                        "both.xml:1:1: error: conflict");
        QVERIFY(membersOf(at("ours.arl")) ==
                Members({{"a.set.xml", xml}, {"both.xml", "2"}, {"new.dds", "1"}}));

        putFile(at("base.pac"), pacOf({{"a.gedit", m_gedit}}));
        putFile(at("ours.pac"), pacOf({{"a.gedit", m_gedit}}));
        putFile(at("theirs.pac"), richPacOf({{"a.gedit", m_gedit}}));
        lift(at("ours.pac"), 0, "7");
        QCOMPARE(hson({"merge", "base.pac", "ours.pac", "theirs.pac"}), "0||");
        QCOMPARE(heightIn(at("ours.pac"), 0), 7.0);
        QCOMPARE(membersOf(at("ours.pac")).size(), membersOf(at("theirs.pac")).size());
    }

    void aNumberThatBothSidesGaveIsChangedWithItsLinks() {
        const std::string old = xmlObject("Ring", 1, 0);
        putFile(at("base"), xmlOf(old));
        putFile(at("ours"), xmlOf(old + xmlObject("Spring", 2, 10)));
        putFile(at("theirs"),
                xmlOf(concat(old, "  <!-- the door -->\n", xmlObject("Door", 2, 20),
                             xmlObject("Switch", 3, 30,
                                       "    <Target><SetObjectID>2</SetObjectID></Target>\n"))));
        const std::string out = hson({"merge", "base", "ours", "theirs"});
        QVERIFY2(out.starts_with("0|"), out.c_str());
        VERIFY_CONTAINS(out, "renumbered");
        const Document merged = opened({at("ours")});
        const Level& level = merged.level();
        QCOMPARE(level.type(level.find(level.record(3).links.at(0))), "Door");
        QCOMPARE(level.record(1).id.high >> 32U, 2U);
        VERIFY_CONTAINS(bytesOf(at("ours")), "  <!-- the door -->\n  <Door>");
    }

    void copiesAreMatchedByPlaceAndNotByIndex() {
        const auto rings = [](std::initializer_list<int> places) {
            std::string copies = concat("<MultiSetParam><Count>", places.size() + 1, "</Count>");
            for (const int x : places)
                copies += concat("<Element><Position><x>", x,
                                 "</x><y>0</y><z>0</z></Position></Element>");
            return xmlOf(xmlObject("Ring", 1, 0, copies + "</MultiSetParam>\n"));
        };
        putFile(at("base"), rings({1, 2, 3}));
        putFile(at("ours"), rings({2, 3}));
        putFile(at("theirs"), rings({1, 2, 30, 4}));
        putFile(at("expected"), rings({2, 30, 4}));
        QCOMPARE(hson({"merge", "base", "ours", "theirs"}), "0||");
        QCOMPARE(hson({"diff", "expected", "ours"}), "0||");
        QVERIFY(!FileStamp::of(at("ours.setpiece")).exists());
    }

    void aCompanionGoesWithItsFile() {
        for (const char* name : {"base.gedit", "ours.gedit", "theirs.gedit"})
            putFile(at(name), m_gedit);
        lift(at("ours.gedit"), 2, "7");
        editFile(at("theirs.gedit"), [](Document& it) { change(it, 0, "isExcluded", "true"); });
        QCOMPARE(hson({"merge", "base.gedit", "ours.gedit", "theirs.gedit", "-o", "out.gedit"}),
                 "0||");
        QVERIFY(opened({at("out.gedit")}).level().isExcluded(0));
        QCOMPARE(heightIn(at("out.gedit"), 2), 7.0);
    }

    void theGamesCopyAndAnotherModsAreFound() {
        putFile(at("game/SonicFrontiers.exe"), "");
        for (const std::string folder : {"game/image/x64", "mine", "other"})
            putFile(at(folder + "/raw/gedit/w1r03_gedit.pac"), pacOf({{"a.gedit", m_gedit}}));
        for (const std::string mod : {"mine", "other"})
            putFile(at(mod + "/mod.ini"), modIni({"."}));
        lift(at("other/raw/gedit/w1r03_gedit.pac"), 0, "8");
        lift(at("mine/raw/gedit/w1r03_gedit.pac"), 0, "7");
        const Document mine = opened({at("mine/raw/gedit/w1r03_gedit.pac")});
        QCOMPARE(OtherVersion::at(mine, at("other")).level->local(0).position.y, 8.0);
        VERIFY_CONTAINS(errorOf([&] { OtherVersion::ofGame(mine); }), "Find a Game");
        Install::pointAt(at("game"));
        QCOMPARE(Comparison(OtherVersion::ofGame(mine).level, mine.level())
                     .count(ObjectChange::Fate::Changed),
                 1U);
    }

    void gitRebasesAndShowsFilesThatComeAndGo() {
        REQUIRE_GIT();
        const std::string path = putFile(at("a.gedit"), m_gedit);
        mergeBranches([&] { lift(path, 0, "7"); }, [&] { lift(path, 2, "9"); });
        git({"reset", "--hard", "HEAD~1"});
        QVERIFY(git({"rebase", "theirs"}).starts_with("0|"));
        QCOMPARE(heightIn(path, 0) + heightIn(path, 2), 16.0);
        git({"rm", "a.gedit"});
        putFile(at("b.pac"), pacOf({{"b.gedit", bytesOf(fixture("gedit/workshop.gedit"))}}));
        git({"add", "-A"});
        const std::string out = git({"diff", "--cached", "--no-renames"});
        VERIFY_CONTAINS(out, "a.gedit: layer removed\n  removed  ");
        VERIFY_CONTAINS(out, "b.gedit: new layer\n  added    ");
    }

    void gitSetupKeepsOtherSettingsAndRunsTwice() {
        REQUIRE_GIT();
        git({"init"});
        git({"config", "diff.other.command", "kept"});
        putFile(at(".gitattributes"), "*.png binary");
        QVERIFY(hson({"git-setup"}).starts_with("0|"));
        const Members once = filesUnder(at(""));
        const std::string settings = bytesOf(at(".git/config"));
        VERIFY_CONTAINS(hson({"git-setup"}), "already");
        QVERIFY(filesUnder(at("")) == once);
        QCOMPARE(bytesOf(at(".git/config")), settings);
        QVERIFY(bytesOf(at(".gitattributes")).starts_with("*.png binary\n*.hson "));
        QCOMPARE(git({"config", "diff.other.command"}), "0|kept\n|");
    }

    void gitMergesTwoBranchesOfAnArchive_data() {
        QTest::addColumn<QString>("real");
        QTest::newRow("ours") << "";
        QTest::newRow("a real .pac") << "mods/frontiers-treetops/main/raw/gedit/w8d01_gedit.pac";
        QTest::newRow("a real .ar") << "mods/generations-wp/disk/bb/#ghz200.ar.00";
    }

    void gitMergesTwoBranchesOfAnArchive() {
        REQUIRE_GIT();
        QFETCH(QString, real);
        if (!real.isEmpty())
            REQUIRE_CORPUS();
        const std::string name =
            real.isEmpty() ? "it's a.pac" : real.section('/', -1).toStdString();
        const std::string path =
            putFile(at("mod/" + name), real.isEmpty() ? richPacOf({{"a.gedit", m_gedit}})
                                                      : bytesOf(corpus(real.toStdString())));
        const std::optional<ArPath> split = ArPath::of(path);
        if (split)
            putFile(split->list(), bytesOf(ArPath{corpus(real.chopped(3).toStdString())}.list()));
        const std::string out = mergeBranches([&] { lift(path, 0, "1234.5625"); },
                                              [&] { lift(path, 2, "-4321.4375"); });
        QVERIFY2(out.starts_with("0|"), out.c_str());
        QCOMPARE(heightIn(path, 0), 1234.5625);
        QCOMPARE(heightIn(path, 2), -4321.4375);
        QCOMPARE(git({"status", "--porcelain"}), "0||");
        VERIFY_CONTAINS(git({"diff", "HEAD~1"}), "moved by");
        VERIFY_CONTAINS(git({"log", "-p", "-1", "theirs"}), "\n+  position: [");
        if (split)
            QCOMPARE(ArList::read(bytesOf(split->list())).splitSizes.at(0), bytesOf(path).size());
    }

    void gitMergesASplitArchiveAndItsList() {
        REQUIRE_GIT();
        const std::string path = writeAr(
            at("#s"), {{{"a.set.xml", xmlOf(xmlObject("Ring", 1, 0) + xmlObject("Ring", 2, 5))},
                        {"b.hkx", "h"}}});
        const auto add = [&](const char* type) {
            editFile(path, [&](Document& document) {
                change(document, [&](Transaction& edit) { createObject(edit, 0, type, {}, {}); });
            });
        };
        const std::string out = mergeBranches(
            [&] { add("Spring"); },
            [&] { add("AnObjectWhoseNameIsLongEnoughToGiveTheSplitAnotherSizeThanOurs"); });
        QVERIFY2(out.starts_with("0|"), out.c_str());
        QCOMPARE(opened({path}).level().objectCount(), 4U);
        QCOMPARE(ArList::read(bytesOf(at("#s.arl"))).splitSizes.at(0), bytesOf(path).size());
    }

    void whatACompanionHoldsSurvivesGit_data() {
        QTest::addColumn<bool>("hasOneAlready");
        QTest::newRow("one side begins it") << false;
        QTest::newRow("both change it") << true;
    }

    void whatACompanionHoldsSurvivesGit() {
        REQUIRE_GIT();
        QFETCH(bool, hasOneAlready);
        const std::string path = putFile(at("a.gedit"), m_gedit);
        if (hasOneAlready)
            editFile(path, [](Document& it) { change(it, 3, "isEditorVisible", "false"); });
        const std::string out = mergeBranches(
            [&] { lift(path, 2, "7"); },
            [&] {
                lift(path, 0, "9");
                editFile(path, [](Document& it) { change(it, 0, "isEditorVisible", "false"); });
            });
        QVERIFY2(out.starts_with("0|"), out.c_str());
        QCOMPARE(heightIn(path, 2), 7.0);
        QCOMPARE(heightIn(path, 0), 9.0);
        QVERIFY(!opened({path}).level().isVisible(0));
        QCOMPARE(opened({path}).level().isVisible(3), !hasOneAlready);
    }

    void whatTheDriverCannotReadIsAConflict() {
        REQUIRE_GIT();
        const std::string path = putFile(at("a.gedit"), m_gedit);
        const std::string out = mergeBranches([&] { lift(path, 0, "7"); },
                                              [&] { putFile(path, m_gedit.substr(0, 200)); });
        VERIFY_CONTAINS(out, "CONFLICT");
        VERIFY_CONTAINS(out, "a.gedit (theirs):1:1: error:");
        QCOMPARE(heightIn(path, 0), 7.0);
        VERIFY_CONTAINS(git({"log", "-p", "-1", "theirs"}), "+It cannot be read as a level.");
    }

    void aFileWithGitsMarkersIsSettledFromTheIndex() {
        REQUIRE_GIT();
        const std::string path =
            putFile(at("level/a.hson"), layerOf(ringAt(1, 0) + ',' + ringAt(2, 0)));
        VERIFY_CONTAINS(
            mergeBranches([&] { lift(path, 0, "7"); }, [&] { lift(path, 1, "9"); }, false),
            "CONFLICT");
        const std::string marked = bytesOf(path);
        QCOMPARE(Unmerged::among({{at("level")}}).size(), 1U);
        QVERIFY(Unmerged(path, {}).settle({}).conflicts.empty());
        QCOMPARE(heightIn(path, 0) + heightIn(path, 1), 16.0);
        QCOMPARE(bytesOf(path + ".orig"), marked);
        QVERIFY(Unmerged::among({{path}}).empty());
    }
};

QTEST_GUILESS_MAIN(TogetherCommandsTest)
#include "TogetherCommandsTest.moc"
