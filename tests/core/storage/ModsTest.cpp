// First, or moc stumbles over <concepts>.
#include <QTest>

#include "core/storage/ArchiveStore.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/mods/Ini.h"
#include "core/storage/mods/Loading.h"
#include "core/text/Encoding.h"
#include "tests/support/ArchiveSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

const Members layout{{"w1_a.gedit", "a"}};

Mod modAt(const std::string& path) {
    return Mod::at(path).value_or(Mod());
}

std::string levelsOf(const std::string& folder) {
    const Mod mod = modAt(folder);
    std::string text;
    for (const StageFile& level : mod.levels())
        text += concat(mod.relative(level.path), '|', level.game->name, '|', level.whyInactive,
                       level.fault, '\n');
    return text;
}

std::string warningsOf(const std::string& archive) {
    std::string text;
    for (const std::string& warning : loadWarnings(ArchiveStore(archive)))
        text += warning + '\n';
    return text;
}

} // namespace

class ModsTest : public QObject {
    Q_OBJECT
private slots:
    void looseLayoutsAreLevelsToo() {
        const QTemporaryDir folder;
        for (const char* inner :
             {"disk/patch/set", "disk/patch/look", "off/disk/patch/set", "scripts/town"})
            QVERIFY(QDir(folder.path()).mkpath(inner));
        writeFile(folder, "mod.ini", "[Main]\nIncludeDir0=.\nIncludeDirCount=1");
        for (const char* name :
             {"disk/patch/set/w1_obj_00.orc", "disk/patch/set/w1_obj_01.orc",
              "disk/patch/set/w2_obj_00.orc", "disk/patch/look/w1.orc",
              "off/disk/patch/set/w1_obj_00.orc", "scripts/town/a.set", "scripts/town/b.set"})
            writeFile(folder, name, "x");
        QCOMPARE(
            levelsOf(folder.path().toStdString()),
            "disk/patch/set/w1_obj_00.orc|Lost World|\ndisk/patch/set/w2_obj_00.orc|Lost World|\n"
            "off/disk/patch/set/w1_obj_00.orc|Lost World|mod.ini does not include its folder\n"
            "scripts/town|Sonic '06|\n");
        QCOMPARE(modAt(folder.path().toStdString()).levels()[0].layers.size(), 2U);
    }

    void levelsAreFoundFromAboveAndInsideAMod() {
        const Machine machine;
        putFile(machine / "zip/m/mod.ini", modIni({"on"}));
        for (const char* folder : {"zip/m/on", "zip/m/off", "zip/loose"})
            putFile(machine / folder + "/raw/gedit/w1_gedit.pac", pacOf(layout));
        const auto under = [&](const char* folder) {
            std::string text;
            for (const StageFile& level : levelsUnder(machine / folder))
                text += concat(level.path.substr((machine / "zip/").size(), 5), '|',
                               level.whyInactive, '\n');
            return text;
        };
        QCOMPARE(under("zip"),
                 "loose|it is in no mod\nm/off|mod.ini does not include its folder\nm/on/|\n");
        QCOMPARE(under("zip/m/on/raw/gedit"), "m/on/|\n");
    }

    void iniIsReadAsPeopleWriteIt() {
        const std::string text = "; note\r\n[ MAIN ]\r\nIncludeDir1 = \".\\Config\\Off\\\"\r\n"
                                 "junk\r\nincludedir0=plain ; why\r\nIncludeDir2=\"unused\"\r\n"
                                 "IncludeDirCount=\"2\"\r\n[Desc]\r\nTitle=\"A \"B\"; é\"";
        for (const Encoding encoding :
             {Encoding::Utf8, Encoding::Utf8WithMark, Encoding::Utf16Le}) {
            const Ini ini(encodeText(text, encoding));
            QCOMPARE(ini.list("main", "includedir"),
                     (std::vector<std::string>{"plain", ".\\Config\\Off\\"}));
            QCOMPARE(ini.value("desc", "title"), "A \"B\"; é");
        }
        QCOMPARE(Ini("[Desc]\nTitle=Caf\xE9").value("desc", "title"), "Café");
        QCOMPARE(Ini("[Main]\nACount=4000000000\nA7=x").list("main", "a").size(), 1);
    }

    void onlyTheFirstIncludedCopyIsActive() {
        const Machine machine;
        putFile(machine / "m/Mod.ini", modIni({".\\HARD\\", "gone", "."}));
        for (const char* folder : {"m/hard/RAW/gedit", "m/easy/raw/gedit", "m/raw/gedit", "m"})
            putFile(machine / concat(folder, "/w1_gedit.pac"), pacOf(layout));
        putFile(machine / "m/raw/gedit/w2_gedit.pac", pacOf(layout, "405"));
        putFile(machine / "m/raw/gedit/w3_gedit.pac", pacOf({}));
        putFile(machine / "m/raw/gedit/w4_gedit.pac", "");
        QCOMPARE(
            folded(levelsOf(machine / "m")),
            folded("easy/raw/gedit/w1_gedit.pac|Frontiers|mod.ini does not include its folder\n"
                   "hard/RAW/gedit/w1_gedit.pac|Frontiers|\n"
                   "raw/gedit/w1_gedit.pac|Frontiers|hard/RAW/gedit/w1_gedit.pac comes before it\n"
                   "raw/gedit/w2_gedit.pac|Shadow Generations|\n"
                   "raw/gedit/w4_gedit.pac|Frontiers|The file is empty.\n"
                   "w1_gedit.pac|Frontiers|it is not in raw/gedit, where the game looks\n"));
        VERIFY_CONTAINS(warningsOf(machine / "m/easy/raw/gedit/w1_gedit.pac"), "will not load");
        QCOMPARE(warningsOf(machine / "m/hard/RAW/gedit/w1_gedit.pac"), "");
    }

    void anOlderUnleashedModIncludesItself() {
        const Machine machine;
        putFile(machine / "m/mod.ini", "[Details]\nTitle=Old\n");
        writeAr(machine / "m/#Act", {{{"a.set.xml", ""}}});
        writeAr(machine / "m/off/#Act", {{{"a.set.xml", ""}}});
        putFile(machine / "m/+#Hub.ar.00", arOf({{"a.set.xml", ""}}));
        QCOMPARE(levelsOf(machine / "m/mod.ini"),
                 "#Act.ar.00|Unleashed|\n+#Hub.ar.00|Unleashed|an append needs its .arl\n"
                 "off/#Act.ar.00|Unleashed|mod.ini does not include its folder\n");
    }

    void looseFilesAndUnnamedLayersAreWarnedOf() {
        const Machine machine;
        putFile(machine / "m/mod.ini", modIni({"."}));
        const std::string archive =
            writeAr(machine / "m/disk/bb/#ghz200",
                    {{{"setdata_base.set.xml", ""},
                      {"Medal.set.xml", ""},
                      {"Stage.stg.xml", "<FileName> medal.set.xml</FileName>"
                                        "<!-- <FileName>extra.set.xml</FileName> -->"}}});
        QCOMPARE(warningsOf(archive), "");
        commit(archive, {{"extra.set.xml", ""}});
        VERIFY_CONTAINS(warningsOf(archive), "\"extra.set.xml\", since the stage does not name it");
        putFile(machine / "m/Work/#ghz200/setdata_base.set.xml", "");
        VERIFY_CONTAINS(folded(warningsOf(archive)), "work/#ghz200/setdata_base.set.xml overrides");

        const ArchiveStore blind(writeAr(machine / "+#Act", {{{"a.set.xml", ""}}}));
        VERIFY_CONTAINS(newLayerWarning(blind, "b.set.xml"), "only if the stage names it");
    }

    void anAppendIsShownOverTheGamesArchive() {
        const Machine machine;
        putFile(machine / "game/UnleashedRecomp.exe", "");
        writeAr(machine / "game/game/#Act", {{{"old.set.xml", "0"}}});
        writeAr(machine / "game/dlc/Pack/#Act", {{{"a.set.xml", "1"}, {"b.set.xml", "2"}}});
        putFile(machine / "m/mod.ini", modIni({"."}));
        const std::string append = writeAr(machine / "m/+#Act", {{{"a.set.xml", "3"}}});
        QCOMPARE(membersOf(append).size(), 1);

        Install::pointAt(machine / "game/dlc");
        const Members own = filesUnder(machine / "game");
        QCOMPARE(membersOf(append), (Members{{"a.set.xml", "3"}, {"b.set.xml", "2"}}));
        commit(append, {{"b.set.xml", "4"}});
        QVERIFY(bytesOf(append) == arOf({{"a.set.xml", "3"}, {"b.set.xml", "4"}}));
        VERIFY_CONTAINS(errorOf([&] { commit(append, {}, {"b.set.xml"}); }), "cannot remove");
        QVERIFY(filesUnder(machine / "game") == own);
    }

    void steamGamesAreFoundWithTheirMods() {
        const Machine machine;
        QVERIFY(Install::all().empty());
        putFile(machine / "Steam/steamapps/libraryfolders.vdf",
                concat("\"libraryfolders\"\n{\n\t\"1\"\n\t{\n\t\t\"path\"\t\t\"", machine / "Two",
                       "\"\n\t}\n}\n"));
        putFile(machine / "Two/steamapps/appmanifest_1237320.acf",
                "\"installdir\"\t\"Frontiers 2\"");
        const std::string game = machine / "Two/steamapps/common/Frontiers 2";
        putFile(game + "/image/x64/raw/gedit/w1_gedit.pac", pacOf(layout));
        putFile(game + "/Mods/Off/mod.ini", modIni({"."}, "Off"));
        const std::string off = putFile(game + "/Mods/Off/raw/gedit/w1_gedit.pac", pacOf(layout));
        const std::string away = machine / "Two/steamapps/compatdata/1237320/pfx/drive_c/Away";
        putFile(away + "/mod.ini", modIni({"."}, "Away"));
#ifdef Q_OS_WIN
        const std::string written = away;
#else
        const std::string written = "C:\\away";
#endif
        putFile(game + "/Mods/ModsDB.ini", concat("[Main]\nActiveMod0=\"A1\"\nActiveModCount=1\n"
                                                  "[Mods]\nA1=\"",
                                                  written, "\\mod.ini\"\n"));
        const Install install = Install::all().at(0);
        QCOMPARE(install.game, &frontiers);
        QCOMPARE(install.stages().size(), 1);
        const std::vector<Mod> mods = install.mods();
        QCOMPARE(mods.size(), 2);
        QCOMPARE(install.isTurnedOn(mods[0]), true);
        QCOMPARE(install.isTurnedOn(mods[1]), false);
        VERIFY_CONTAINS(warningsOf(off), "is turned on in the mod manager");
        commit(off, {{"w1_a.gedit", "a mod in the game's folder is written"}});
    }

    void theGamesOwnFilesAreNeverWritten() {
        const Machine machine;
        const std::string own =
            putFile(machine / "copy/image/x64/raw/gedit/w1_gedit.pac", pacOf(layout));
        const Members before = filesUnder(machine / "copy");
        VERIFY_CONTAINS(errorOf([&] { commit(own, {{"w1_a.gedit", "b"}}); }), "never written");
        const ArchiveStore other(putFile(machine / "w1_gedit.pac", pacOf({})));
        VERIFY_CONTAINS(errorOf([&] { other.copyTo(own); }), "never written");
#ifdef Q_OS_UNIX
        QFile::link(QString::fromStdString(own), QString::fromStdString(machine / "link.pac"));
        VERIFY_CONTAINS(errorOf([&] { commit(machine / "link.pac", {}); }), "never written");
#endif
        QVERIFY(filesUnder(machine / "copy") == before);

        const std::string unpacked = writeAr(machine / "cpk/bb2/#ssh200", {{{"a.set.xml", ""}}});
        commit(unpacked, {});
        QCOMPARE(Install::pointAt(machine / "cpk").game, &generations);
        VERIFY_CONTAINS(errorOf([&] { commit(unpacked, {}); }), "never written");
        VERIFY_CONTAINS(errorOf([&] { Install::pointAt(machine / "config"); }), "not the folder");
    }

    void aNewModLoadsWhatIsPutInIt() {
        const Machine machine;
        const Mod mod = Mod::create(machine / "mods", "Ünï %1 & Co");
        QCOMPARE(modAt(mod.folder).title, "Ünï %1 & Co");
        QCOMPARE(mod.relative(mod.placeFor("x/bb2/#ssh200.ar.00", generations)),
                 "disk/bb2/#ssh200.ar.00");
        putFile(mod.placeFor("w1_gedit.pac", frontiers), pacOf(layout));
        QCOMPARE(levelsOf(mod.folder), "raw/gedit/w1_gedit.pac|Frontiers|\n");
        VERIFY_CONTAINS(errorOf([&] { Mod::create(machine / "mods", mod.title); }), "already");
        for (const char* bad : {"", "../up", "a\"b", "nul", "dot."})
            VERIFY_CONTAINS(errorOf([&] { Mod::create(machine / "mods", bad); }),
                            "cannot be called");
    }
};

QTEST_GUILESS_MAIN(ModsTest)
#include "ModsTest.moc"
