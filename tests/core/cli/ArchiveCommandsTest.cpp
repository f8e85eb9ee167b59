// First, or moc stumbles over <concepts>.
#include <QTest>

#include "core/document/Archives.h"
#include "core/document/Narrowing.h"
#include "core/document/Saving.h"
#include "core/edit/ValueEdits.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/mods/Mod.h"
#include "core/types/Template.h"
#include "tests/support/ArchiveSupport.h"

#include <QDir>
#include <QProcess>

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// `STATUS|results|messages`
std::string hson(const std::vector<std::string>& words) {
    QStringList arguments;
    for (const std::string& word : words)
        arguments << QString::fromStdString(word);
    QProcess process;
    process.start(SETPIECE_BIN_DIR "/hson", arguments);
    process.waitForFinished(-1);
    return concat(process.exitCode(), '|', process.readAllStandardOutput().toStdString(), '|',
                  process.readAllStandardError().toStdString());
}

Document opened(const std::string& path) {
    Document document;
    document.open(LayerPlaces::of({{path}}), {});
    return document;
}

std::string firstIdIn(const std::string& path) {
    const Document document = opened(path);
    return document.level().record(document.level().allObjects().at(0)).id.toString();
}

} // namespace

class ArchiveCommandsTest : public QObject {
    Q_OBJECT

    Machine m_machine;
    const std::string m_gedit = bytesOf(fixture("gedit/workshop.gedit"));
    const std::string m_xml = bytesOf(fixture("setxml/meadow.set.xml"));

private slots:
    void setPassesOverABadMemberAndKeepsIt() {
        const std::string pac =
            putFile(m_machine / "a.pac", richPacOf({{"a.gedit", m_gedit}, {"b.gedit", "BINA?"}}));
        const Members before = membersOf(pac);
        const std::string id = firstIdIn(pac);
        VERIFY_CONTAINS(hson({"set", pac, id, "position/1", "77.5"}), "0||");
        VERIFY_CONTAINS(hson({"get", pac + "/a.gedit", id, "position/1"}), "0|77.5\n");
        QVERIFY(
            std::ranges::equal(std::span(before).subspan(1),
                               std::span<const Members::value_type>(membersOf(pac)).subspan(1)));
        VERIFY_CONTAINS(hson({"check", pac}), concat("1|", pac, "/b.gedit"));
    }

    void oneValueIsReadFromItsLayerAloneWhereTheOthersHaveNoSay() {
        const std::string types = fixture("templates/workshop.json");
        const std::string lone = m_machine / "lone.gedit";
        const std::string nail =
            putFile(m_machine / "lone.hson", "{objects: [{type: 'Nail', name: 'Lone'}]}");
        QCOMPARE(hson({"convert", nail, lone, "--template", types}), "0||");
        const std::string pac =
            putFile(m_machine / "n.pac", pacOf({{"a.gedit", m_gedit}, {"b.gedit", bytesOf(lone)}}));
        const auto layersRead = [&](const std::string& object, std::string_view property) {
            return narrowedTo(LayerPlaces::of({{pac}}), Uuid::parse(object), object, property,
                              {Template::load(types), true})
                .layers.size();
        };
        QCOMPARE(layersRead(firstIdIn(pac), "parameters"), 1);
        QCOMPARE(layersRead(firstIdIn(pac), "id"), 2);
        QCOMPARE(layersRead("Lone", "position"), 1);
        // Its own bytes fit both layouts alike.
        QCOMPARE(layersRead("Lone", "parameters"), 2);
    }

    void setWritesAWholeCopy() {
        const std::string ar =
            writeAr(m_machine / "in/#s", {{{"a.hkx", "h"}}, {{"setdata_a.set.xml", m_xml}}});
        const Members before = filesUnder(m_machine / "in");
        const std::string id = firstIdIn(ar);
        QCOMPARE(hson({"set", ar, id, "position/0", "9", "-o", m_machine / "#o.ar.00"}), "0||");
        VERIFY_CONTAINS(hson({"get", m_machine / "#o.arl", id, "position/0"}), "0|9");
        QCOMPARE(membersOf(m_machine / "#o.arl").size(), 2);
        QVERIFY(filesUnder(m_machine / "in") == before);
    }

    void convertGoesBothWays() {
        const std::string original = richPacOf({{"a.gedit", m_gedit}});
        const std::string pac = putFile(m_machine / "c.pac", original);
        const std::string folder = m_machine / "layers";
        const std::string types = fixture("templates/workshop.json");
        VERIFY_CONTAINS(hson({"convert", pac, folder, "--to", "hson", "--template", types}), "0||");
        QCOMPARE(filesUnder(folder).size(), 1);
        putFile(folder + "/new.gedit", m_gedit);
        putFile(folder + "/bad.hson", "{objects: [");
        VERIFY_CONTAINS(hson({"convert", folder, pac, "--template", types}), "left as it was");
        QVERIFY(bytesOf(pac) == original);
        QFile::remove(QString::fromStdString(folder + "/bad.hson"));
        VERIFY_CONTAINS(hson({"convert", folder, pac, "--template", types}), "0||");
        QCOMPARE(membersOf(pac).size(), 4);
        QCOMPARE(opened(pac).level().objectCount(), 2 * opened(folder).level().objectCount());
        VERIFY_CONTAINS(hson({"convert", folder, m_machine / "none.pac"}), "no such file");
    }

    void levelsListsAMod() {
        putFile(m_machine / "m/mod.ini", modIni({"on"}));
        putFile(m_machine / "m/on/raw/gedit/w_gedit.pac", pacOf({{"a.gedit", m_gedit}}));
        writeAr(m_machine / "m/off/bb/#s", {{{"a.set.xml", m_xml}}});
        QCOMPARE(hson({"levels", m_machine / "m"}),
                 "0|off/bb/#s.ar.00\tGenerations\tinactive\n"
                 "on/raw/gedit/w_gedit.pac\tFrontiers\tactive\n|");
        VERIFY_CONTAINS(hson({"check", m_machine / "m/off/bb/#s.arl"}), "[not-loaded]");
        VERIFY_CONTAINS(hson({"levels", m_machine / "m/on"}), "1||");
    }

    void checkTakesEachLevelOfAMod() {
        putFile(m_machine / "two/mod.ini", modIni({"."}));
        putFile(m_machine / "two/raw/gedit/a_gedit.pac", pacOf({{"a.gedit", m_gedit}}));
        putFile(m_machine / "two/raw/gedit/b_gedit.pac", pacOf({{"b.gedit", m_gedit}}));
        // As one level, their ids would clash.
        VERIFY_CONTAINS(hson({"check", m_machine / "two"}), "0|");
        VERIFY_CONTAINS(hson({"resolve", m_machine / "two"}), "This is a mod.");
        const std::string bad =
            putFile(m_machine / "two/raw/gedit/c_gedit.pac", pacOf({{"c.gedit", "BINA?"}}));
        const std::string outcome = hson({"check", m_machine / "two"});
        QVERIFY2(outcome.starts_with("1|"), outcome.c_str());
        VERIFY_CONTAINS(outcome, bad + "/c.gedit");
    }

    void noGameFileIsExportedAmongAGamesOwnFiles() {
        putFile(m_machine / "game/image/x64/raw/gedit/w1_gedit.pac", pacOf({{"a.gedit", m_gedit}}));
        const Members before = filesUnder(m_machine / "game");
        const std::string loose = putFile(m_machine / "loose.gedit", m_gedit);
        VERIFY_CONTAINS(hson({"convert", loose, m_machine / "game/image/x64/raw/gedit/a.gedit"}),
                        "never written");
        QVERIFY(filesUnder(m_machine / "game") == before);
    }

    void anArchiveWithoutLayoutsFails() {
        const std::string outcome =
            hson({"find", putFile(m_machine / "e.pac", richPacOf({})), "a"});
        VERIFY_CONTAINS(outcome, "1||");
        VERIFY_CONTAINS(outcome, "has no layouts");
    }

    void inRealModsAMoveChangesOneValueAndGoesBack() {
        REQUIRE_CORPUS();
        int moved = 0;
        for (const std::string& folder : foldersIn(corpus("mods"))) {
            const std::optional<Mod> mod = Mod::at(folder);
            for (const StageFile& stage : mod ? mod->levels() : std::vector<StageFile>()) {
                const std::string copy = m_machine / concat(moved, fileNameOf(stage.path));
                ArchiveStore(stage.path).copyTo(copy);
                const Members before = membersOf(copy);
                Document document = opened(copy);
                Level& level = document.level();
                if (level.objectCount() == 0)
                    continue;
                const Objects all = level.allObjects();
                const ObjectId id = *std::ranges::find_if(all, [&](ObjectId one) {
                    return level.parent(one) == noObject &&
                           std::ranges::none_of(
                               all, [&](ObjectId other) { return level.parent(other) == one; }) &&
                           level.record(one).has(Property::Position);
                });
                const SyntaxTree tree = level.record(id).parse();
                const Value old = tree.root().at({"position", "1"}).toValue();
                const auto move = [&](const Value& height) {
                    Transaction edit(level);
                    setValue(edit, {{id}}, {"position", "1"}, height);
                    (void)edit.commit();
                    return save(document, pendingSaves(document)).errors.empty();
                };
                QVERIFY(move(Value::number(4321.5)));
                const Members after = membersOf(copy);
                const auto [was, is] = std::ranges::mismatch(before, after);
                QVERIFY2(was != before.end() && std::equal(was + 1, before.end(), is + 1),
                         copy.c_str());
                const std::string &a = was->second, &b = is->second;
                const auto same =
                    std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin() +
                    (std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin());
                // A .gedit has the height twice, 24 bytes apart: in the world and in the parent.
                QVERIFY2(std::ssize(b) - same <= 28, copy.c_str());
                QVERIFY(move(old));
                QVERIFY2(membersOf(copy) == before, copy.c_str());
                ++moved;
            }
        }
        QCOMPARE(moved, 12);
    }
};

QTEST_GUILESS_MAIN(ArchiveCommandsTest)
#include "ArchiveCommandsTest.moc"
