#include "tests/support/TestSupport.h"

#include <QDir>
#include <QProcess>

using namespace setpiece;
using namespace setpiece::test;

namespace {

struct Outcome {
    int status;
    std::string results;
    std::string messages;

    /// `STATUS|results|messages`
    [[nodiscard]] std::string all() const { return concat(status, '|', results, '|', messages); }
};

std::string replaced(std::string text, std::string_view old, std::string_view with) {
    return text.replace(text.find(old), old.size(), with);
}

} // namespace

class HsonCommandTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;
    QString m_locale;
    const std::string m_courtyard = bytesOf(fixture("hson/courtyard.hson"));

    Outcome hson(const QStringList& words, const std::string& input = {}) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("DISPLAY");
        environment.insert("LC_ALL", m_locale);
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(m_folder->path());
        process.start(SETPIECE_BIN_DIR "/hson", words);
        process.write(QByteArray::fromStdString(input));
        process.closeWriteChannel();
        const bool exited =
            process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
        return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
                process.readAllStandardError().toStdString()};
    }

    std::string file(const char* name) { return bytesOf(m_folder->filePath(name).toStdString()); }

    void put(std::string_view name, std::string_view text) {
        writeFile(*m_folder, name, expandIds(text));
    }

    /// For calls without a space in any word.
    Outcome run(const char* call) { return hson(QString(call).split(' ')); }

private slots:
    void init() {
        m_locale = "C";
        QDir(m_folder.emplace().path()).mkdir("level");
        writeFile(*m_folder, "a.hson", m_courtyard);
        writeFile(*m_folder, "a.hjson", bytesOf(fixture("hson/courtyard.hjson")));
        writeFile(*m_folder, "level/one.hson",
                  expandIds("{\"version\": 1, \"objects\": [{\"id\": @1, \"type\": \"A\"}]}"));
        writeFile(*m_folder, "level/two.hjson",
                  expandIds("version: 1\nobjects: [\n{type: 'B', parentId: @9}\n]"));
    }

    void helpAndVersion() {
        QCOMPARE(hson({"--version"}).all(), "0|hson " SETPIECE_VERSION "\n|");
        for (const char* command : {"print", "check", "resolve", "get", "set", "find", "convert"}) {
            VERIFY_CONTAINS(hson({"--help"}).all(), concat("\n  ", command, ' '));
            VERIFY_CONTAINS(hson({command, "--help"}).all(), concat("0|Usage: hson ", command));
        }
    }

    void wrongCallsExitWith2() {
        for (const char* call :
             {"", "frob", "print a.hson", "print a.hson --to xml", "print a.hson --to", "check",
              "check a.hson --nope", "get a.hson Lift", "resolve a.hson b.hson",
              "convert a.hson a.txt", "convert level out", "convert a.hson b.hson --layout wide",
              "set a.hson Lift name x --layout wii", "convert level - --to hjson",
              "convert a.hson b.hson --to gedit", "find a.hson is:hiden"}) {
            const Outcome outcome = hson(QString(call).split(' ', Qt::SkipEmptyParts));
            QVERIFY2(outcome.status == 2 && outcome.results.empty() && !outcome.messages.empty(),
                     call);
        }
    }

    void print() {
        QCOMPARE(hson({"print", "-", "--to", "json"}, "a: b # c\nn: [1.50]").all(),
                 "0|{\n  \"a\": \"b # c\",\n  \"n\": [1.50]\n}\n|");
        QCOMPARE(hson({"print", "-", "--to=hjson"}, "[\"x\", \"true\"]").all(),
                 "0|[\n  x\n  \"true\"\n]\n|");
        QCOMPARE(hson({"print", "-", "--to", "json"}, "[1,,]").all(),
                 "1||-:1:4: error: Expected a value, but found \",\".\n[1,,]\n   ^\n");
        const std::string missing = hson({"print", "none.json", "--to", "json"}).all();
        VERIFY_CONTAINS(missing, "1||none.json:1:1: error: Cannot read the file");
        QVERIFY(missing.ends_with(".\n") && !missing.ends_with("..\n"));
    }

    void check() {
        QCOMPARE(hson({"check", "a.hson"}).all(), "0||");
        QCOMPARE(hson({"check", "a.hjson", "--json"}).all(), "0|[]\n|");
        const std::string message = concat("\"B\": Its parent ", idText(9), " does not exist.");
        QCOMPARE(hson({"check", "level", "a.hson"}).all(),
                 concat("1|level/two.hjson:3:13: error: ", message, " [dangling-parent]\n|"));
        QCOMPARE(parseValue(hson({"check", "level", "--json"}).results),
                 parseValue(concat("[{file: 'level/two.hjson', line: 3, column: 13, severity: "
                                   "'error', code: 'dangling-parent', message: '",
                                   message, "'}]")));
        const Outcome broken = hson({"check", "-", "none.hson", "--json"}, "{");
        QCOMPARE(broken.status, 1);
        QCOMPARE(parseValue(broken.results).at({"0", "code"})->text(), "syntax");
        QCOMPARE(parseValue(broken.results).at({"1", "code"})->text(), "unreadable");
        VERIFY_CONTAINS(
            hson({"check", "a.hson", "--template",
                  QString::fromStdString(fixture("templates/workshop.json"))})
                .all(),
            "0|a.hson:12:7: warning: \"Lift\": The type \"Platform\" is not in the template.");
    }

    void resolve() {
        const Outcome outcome = hson({"resolve", "a.hson"});
        QCOMPARE(outcome.status, 0);
        const Value instance = parseValue(outcome.results).children().at(2);
        QCOMPARE(instance.find("file")->text(), "a.hson");
        QCOMPARE(*instance.find("world"),
                 parseValue("[-2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -2, 0, 6, 1, 0, 1]"));
        QCOMPARE(instance.at({"object", "parameters", "uses"})->text(), "3");
        QVERIFY(!instance.at({"object", "scale"}));
        const Outcome broken = hson({"resolve", "level"});
        QCOMPARE(broken.status, 1);
        QCOMPARE(parseValue(broken.results).children().size(), 2U);
        VERIFY_CONTAINS(broken.messages, "level/two.hjson:3:13: error: ");
    }

    void get() {
        QCOMPARE(hson({"get", "a.hson", "Spring2", "parameters/tags/RangeSpawning/rangeIn"}).all(),
                 "0|100.0\n|");
        QCOMPARE(hson({"get", "a.hjson", QString::fromStdString(idText(2)), "position/1"}).all(),
                 "0|0.5\n|");
        QCOMPARE(hson({"get", "a.hson", "Spring1", "scale"}).all(), "0|[1.0, 1.0, 1.0]\n|");
        QCOMPARE(hson({"get", "a.hson", "Café ばね", "myTool/serial"}).all(),
                 "0|9007199254740993\n|");
        QCOMPARE(hson({"get", "a.hson", "Lift", "x"}).all(),
                 "1||a.hson:9:5: error: \"Lift\" has no value at \"x\".\n");
        QCOMPARE(hson({"get", "a.hson", "No", "x"}).all(),
                 "1||a.hson:1:1: error: No object has the id or name \"No\".\n");
        VERIFY_CONTAINS(
            hson({"get", "-", "a", "name"}, "objects: [{name: 'a'}, {name: 'a'}]").all(),
            "1||-:1:24: error: 2 objects answer to");
    }

    void set() {
        QCOMPARE(
            hson({"set", "a.hson", "Spring1", "parameters/firstSpeed", "-3", "-o", "b.hson"}).all(),
            "0||");
        QCOMPARE(file("b.hson"), replaced(m_courtyard, "30.5", "-3.0"));
        QCOMPARE(hson({"set", "a.hson", "Lift", "position", "[1, 2]"}).all(),
                 "1||a.hson:9:5: error: position must be a list of three finite numbers.\n");
        QCOMPARE(hson({"set", "a.hson", "Lift", "position", "[1, 2"}).status, 1);
        QCOMPARE(
            hson({"set", "a.hson", "Lift", "parentId", QString::fromStdString(idText(3))}).status,
            1);
        QCOMPARE(hson({"set", "a.hson", "Lift", "name", "x", "-o", "no/b.hson"}).status, 1);
        QCOMPARE(file("a.hson"), m_courtyard);
        hson({"set", "a.hson", "Spring1", "parameters/visual", "Sky blue"});
        hson({"set", "a.hson", "Lift", "position", "[10, 2, 0]"});
        hson({"set", "a.hson", "Café ばね", "isEditorVisible", "true"});
        QCOMPARE(file("a.hson"), replaced(replaced(replaced(m_courtyard, "Normal", "Sky blue"),
                                                   "10.0, 0.0", "10.0, 2.0"),
                                          "false", "true"));
    }

    void referencesFollowANewId() {
        QCOMPARE(hson({"set", "a.hson", "Lift", "id", QString::fromStdString(idText(7))}).all(),
                 "0||");
        QCOMPARE(hson({"check", "a.hson"}).all(), "0||");
        QCOMPARE(hson({"get", "a.hson", "Spring1", "parentId"}).results, expandIds("@7\n"));
    }

    void find() {
        QCOMPARE(hson({"find", "a.hson", "type:Spring firstSpeed>20"}).all(),
                 "0|a.hson:17:5:\tSpring1\tSpring\t{ABCDEF00-0000-0000-0000-000000000002}\n|");
        QCOMPARE(hson({"find", "level", "-layer:one"}).all(), "0|level/two.hjson:3:1:\t\tB\t\n|");
        QCOMPARE(hson({"find", "a.hson", "nothing"}).all(), "0||");
        QCOMPARE(hson({"find", "-", "T"}, "objects: [{type: 'T\\u001b[2J'}]").results,
                 "-:1:11:\t\tT\\u001b[2J\t\n");
    }

    void convert() {
        QCOMPARE(hson({"convert", "a.hjson", "b.hjson"}).all(), "0||");
        QCOMPARE(file("b.hjson"), file("a.hjson"));
        QCOMPARE(hson({"convert", "a.hjson", "b.hson"}).all(),
                 "0||a.hjson:1:1: warning: Comments were dropped.\n");
        QCOMPARE(parseValue(file("b.hson")), parseValue(m_courtyard));
        QVERIFY(!parseView(file("b.hson")).hjson.what);
        QCOMPARE(hson({"convert", "-", "c.hson", "--strict"}, "objects: [{}]").status, 1);
        QVERIFY(!QFile::exists(m_folder->filePath("c.hson")));
        QCOMPARE(hson({"convert", "level", "out", "--to", "hson"}).status, 0);
        QCOMPARE(file("out/one.hson"), file("level/one.hson"));
        QCOMPARE(hson({"check", "out"}).all(), "0||");
    }

    void gameFormatsByExtension() {
        const QString types = QString::fromStdString(fixture("templates/workshop.json"));
        const QString source = QString::fromStdString(fixture("gedit/workshop.hson"));
        QCOMPARE(hson({"convert", source, "w.gedit"}).status, 1);
        for (const char* layout : {"pc", "packed"}) {
            QCOMPARE(hson({"convert", source, "w.gedit", "--template", types, "--layout", layout})
                         .status,
                     0);
            QCOMPARE(hson({"convert", "w.gedit", "w.hson", "--template", types, "--layout", layout})
                         .status,
                     0);
            QCOMPARE(hson({"check", "w.hson", "--template", types}).status, 0);
        }
        QCOMPARE(
            hson({"convert", QString::fromStdString(fixture("setxml/meadow.set.xml")), "m.hson"})
                .status,
            0);
        QCOMPARE(hson({"convert", "m.hson", "m.set.xml"}).status, 0);
    }

    void aGameFileIsALayerInEveryCommand() {
        const std::string original = bytesOf(fixture("gedit/workshop.gedit"));
        writeFile(*m_folder, "w.gedit", original);
        writeFile(*m_folder, "t.json", bytesOf(fixture("templates/workshop.json")));
        QCOMPARE(run("set w.gedit Drill position/1 2.5").all(), "0||");
        QCOMPARE(run("get w.gedit Drill position/1").all(), "0|2.5\n|");
        VERIFY_CONTAINS(run("set w.gedit Drill parameters/bit 1").all(), "carried as bytes");
        QCOMPARE(run("set w.gedit Drill parameters/bit 300 --template t.json").status, 1);
        VERIFY_CONTAINS(run("set w.gedit Drill isExcluded true").messages,
                        "kept in w.gedit.setpiece");
        VERIFY_CONTAINS(run("find w.gedit is:excluded").results, "w.gedit:1:1:\tDrill");
        QCOMPARE(run("set w.gedit Drill isExcluded false").all(), "0||");
        QCOMPARE(run("set w.gedit Drill position/1 0 -o copy.gedit").all(), "0||");
        QVERIFY(file("copy.gedit") == original && file("w.gedit") != original);
        VERIFY_CONTAINS(run("check w.gedit --template t.json --layout packed").results,
                        "pc layout fits 4");

        writeFile(*m_folder, "m.set.xml", bytesOf(fixture("setxml/meadow.set.xml")));
        const std::string xml = file("m.set.xml");
        put("odd.set.xml", replaced(xml, "<x>1.5<", "<x>1,5<"));
        VERIFY_CONTAINS(run("check odd.set.xml").results, "read it differently. [import]");
        VERIFY_CONTAINS(
            run("find m.set.xml type:Bell").results,
            concat("m.set.xml:", TextPosition{1, 1}.after(xml.substr(0, xml.find("<Bell>"))).line,
                   ':'));
        QCOMPARE(run("set m.set.xml 00000064-0000-0000-0000-000000000000 position/0 8.25").all(),
                 "0||");
        QCOMPARE(file("m.set.xml"), replaced(xml, "<x>1.5<", "<x>8.25<"));
    }

    void textThatWasMeantAsSomethingElseIsPointedOut() {
        put("b.hjson",
            "version: 1\nobjects: [{type: 'T', name: 'N', parameters: {\na: 20\nb: rail,\n}}]");
        VERIFY_CONTAINS(run("convert b.hjson b.set.xml").messages, "b.hjson:4:1: warning");
        VERIFY_CONTAINS(run("set b.hjson N parameters/a .5").messages, "Write 0.5");
    }

    void aFolderNamedLikeStandardInputIsNotRead() {
        QDir(m_folder->path()).mkdir("-");
        QCOMPARE(hson({"check", "-"}, m_courtyard).all(), "0||");
    }

    void aBadGameFileIsUnreadable() {
        put("b.set.xml", "<SetObject><Ring>");
        VERIFY_CONTAINS(run("check b.set.xml").results, "[unreadable]");
    }

    void whatAMissingSourceWouldGiveIsNotGuessed() {
        const std::string text = expandIds("objects: [{id: @1, instanceOf: @9, scale: [2, 2, 2]}, "
                                           "{name: 'N', instanceOf: @1, parameters: {a: 1}}]");
        put("i.hson", text);
        for (const char* call :
             {"get i.hson N position", "get i.hson N isExcluded", "get i.hson N parameters/b",
              "set i.hson N position/1 5", "set i.hson N parameters/v/1 5",
              "set i.hson N parameters/v/1/x 5"})
            VERIFY_CONTAINS(run(call).all(), concat("1||i.hson:1:", text.find("{name") + 1,
                                                    ": error: \"N\" inherits from ", idText(9)));
        QCOMPARE(file("i.hson"), text);
        VERIFY_CONTAINS(run("get i.hson N parameters").messages, "may have more members");
        for (const char* call : {"set i.hson N scale/1 5", "set i.hson N position [1,2,3]",
                                 "set i.hson N parameters/g/b 5"})
            QCOMPARE(run(call).all(), "0||");
        QCOMPARE(run("get i.hson N scale").all(), "0|[2, 5, 2]\n|");
    }

    void setWarnsOfWhatIsProbablyNotMeant() {
        for (const char* key : {"parentId", "instanceOf"})
            VERIFY_CONTAINS(hson({"set", "a.hson", "Lift", key, QString::fromStdString(idText(9)),
                                  "-o", "b.hson"})
                                .all(),
                            "0||a.hson:9:5: warning: No object in this file has the id");
        VERIFY_CONTAINS(run("set a.hson Lift parameters/v/1 5").all(),
                        "0||a.hson:9:5: warning: There is no list at");
        VERIFY_CONTAINS(run("set a.hjson Lift name L -o b.hson").all(),
                        "0||b.hson:1:1: warning: The file keeps its Hjson syntax");
        QCOMPARE(run("set a.hjson Lift name L -o b.hjson").all(), "0||");
    }

    void aMisspeltKeyGetsASuggestion() {
        QCOMPARE(run("set a.hson Spring1 parameters/firstspeed 4 -o b.hson").all(),
                 "0||a.hson:17:5: warning: \"parameters/firstspeed\" is a new key. Did you mean "
                 "\"firstSpeed\"?\n");
        VERIFY_CONTAINS(file("b.hson"), "\"firstspeed\": 4");
        VERIFY_CONTAINS(run("set a.hson Spring2 parameters/tag/x 4 -o b.hson").messages,
                        "Did you mean \"tags\"?");
        VERIFY_CONTAINS(run("set a.hson Spring1 Scale [2,2,2] -o b.hson").messages,
                        "Did you mean \"scale\"?");
        VERIFY_CONTAINS(run("get a.hson Spring1 postion/1").messages,
                        "has no value at \"postion/1\". Did you mean \"position\"?");
        for (const char* call :
             {"set a.hson Spring1 scale [2,2,2]", "set a.hson Spring1 parameters/colour 4",
              "set a.hson Spring1 parameters/x 4", "set a.hson Spring1 parameters/y 4"})
            QCOMPARE(run(call).all(), "0||");
    }

    void theSyntaxOfStandardInputIsToldFromItsText() {
        QCOMPARE(hson({"convert", "-", "b.hson"}, file("a.hjson")).all(),
                 "0||-:1:1: warning: Comments were dropped.\n");
        QVERIFY(!parseView(file("b.hson")).hjson.what);
        QCOMPARE(hson({"convert", "-", "-", "--to", "hson"}, m_courtyard).results, m_courtyard);
        QCOMPARE(hson({"convert", "-", "-", "--to", "hjson"}, "a:   1").results, "a:   1");
    }

    void hsonWinsOverAGameFileOfItsName() {
        QCOMPARE(run("convert level level --to set.xml").status, 0);
        QCOMPARE(
            hson({"set", "level/one.hson", QString::fromStdString(idText(1)), "type", "Edited"})
                .all(),
            "0||");
        const std::string master = file("level/one.hson");
        QCOMPARE(run("convert level level --to set.xml").status, 0);
        VERIFY_CONTAINS(file("level/one.set.xml"), "<Edited>");
        put("level/one.set.xml", "stale");
        for (const char* call : {"convert level out --to hson --strict",
                                 "convert level out --to hjson", "convert level level --to hson"}) {
            const Outcome outcome = run(call);
            QCOMPARE(outcome.status, 0);
            VERIFY_CONTAINS(
                outcome.messages,
                "level/one.set.xml:1:1: warning: It was passed over in favour of one.hson.");
        }
        VERIFY_CONTAINS(file("out/one.hson"), "Edited");
        VERIFY_CONTAINS(file("out/one.hjson"), "Edited");
        QCOMPARE(file("level/one.hson"), master);
    }

    void twoSourcesOfOneNameStopOnlyEachOther() {
        put("level/two.hson", "{}");
        const std::string annotated = file("level/two.hjson");
        VERIFY_CONTAINS(run("convert level out --to set.xml").all(),
                        "1||level/two.hjson:1:1: error: Both this and two.hson");
        QCOMPARE(QDir(m_folder->filePath("out")).entryList(QDir::Files),
                 QStringList{"one.set.xml"});
        QCOMPARE(run("convert level level --to hjson").status, 0);
        QCOMPARE(file("level/two.hjson"), annotated);
    }

    void layersThatMayNeedAnUnreadFileAreNotConverted() {
        put("level/broken.hson", "{");
        put("level/child.hson", "{objects: [{id: @2, type: 'C', parentId: @8, isExcluded: true}]}");
        put("level/grandchild.hson", "{objects: [{type: 'G', parentId: @2}]}");
        put("level/instance.hson", "{objects: [{type: 'I', instanceOf: @8}]}");
        const auto written = [&](const char* folder) {
            return QDir(m_folder->filePath(folder)).entryList(QDir::Files).join(' ');
        };
        const Outcome outcome = run("convert level game --to set.xml");
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.messages, "level/grandchild.hson:1:12: error: \"G\" depends on");
        QCOMPARE(written("game"), "child.set.xml one.set.xml");
        QCOMPARE(run("convert level strict --to hson --strict").status, 1);
        QCOMPARE(written("strict"), "one.hson");
        QCOMPARE(run("convert level plain --to hson").status, 1);
        QCOMPARE(written("plain"), "child.hson grandchild.hson instance.hson one.hson");
    }

    void aGameFileThatStaysInItsFormatIsCopied() {
        const std::string xml = replaced(bytesOf(fixture("setxml/meadow.set.xml")), "</SetObject>",
                                         "<!-- mine --></SetObject>");
        QDir(m_folder->path()).mkdir("game");
        writeFile(*m_folder, "game/m.set.xml", xml);
        const std::string path = m_folder->filePath("game/m.set.xml").toStdString();
        const FileStamp before = FileStamp::of(path);
        for (const char* call :
             {"convert game/m.set.xml m.set.xml", "convert game out --to set.xml",
              "convert game game/. --to set.xml"})
            QCOMPARE(run(call).all(), "0||");
        QCOMPARE(file("m.set.xml"), xml);
        QCOMPARE(file("out/m.set.xml"), xml);
        QCOMPARE(FileStamp::of(path), before);

        put("bad.set.xml", "<SetObject>");
        QCOMPARE(run("convert bad.set.xml m.set.xml").status, 1);
        QCOMPARE(file("m.set.xml"), xml);
    }

    void theLocaleChangesNothing() {
        writeFile(*m_folder, "島.HSON", m_courtyard);
        for (const char* locale : {"C", "de_DE.UTF-8", "de_DE.ISO-8859-1"}) {
            m_locale = locale;
            QCOMPARE(hson({"set", "島.HSON", "Café ばね", "position/0", "1234.5", "-o", "森.hson"})
                         .all(),
                     "0||");
            QCOMPARE(hson({"get", "森.hson", "Café ばね", "position"}).all(),
                     "0|[1234.5, 0.0, 0.0]\n|");
            VERIFY_CONTAINS(hson({"find", ".", "layer:森 CAFÉ"}).all(),
                            "森.hson:47:5:\tCafé ばね\tRing");
        }
    }
};

QTEST_GUILESS_MAIN(HsonCommandTest)
#include "HsonCommandTest.moc"
