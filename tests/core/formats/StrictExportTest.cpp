#include "core/formats/StrictExport.h"
#include "core/edit/Structure.h"
#include "core/formats/Conversion.h"
#include "core/types/Template.h"
#include "tests/support/EditSupport.h"

#include <QProcess>
#include <QStandardPaths>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string noticesOf(const Exported& result) {
    std::string text;
    for (const Notice& notice : result.notices)
        text += concat(notice.isError ? "error: " : "", notice.message, '\n');
    return text;
}

/// The exported objects, one a line, and then the notices.
std::string exported(const Level& level) {
    const Exported result = exportStrict(level, 0, nullptr);
    const Value root = parseValue(result.bytes);
    TextStyle style = TextStyle::singleLine();
    style.keys = Quoting::None;
    style.strings = Quoting::Single;
    std::string text;
    for (const Value& object : root.find("objects")->children())
        text += contractIds(writeValue(object, style)) + '\n';
    return (result.failed() ? "" : text) + noticesOf(result);
}

/// The system's own comes first, since that is the one that its packages are for.
QString python() {
    const QString system = QStandardPaths::findExecutable("python3", {"/usr/bin"});
    return system.isEmpty() ? QStandardPaths::findExecutable("python3") : system;
}

bool passesSchema(std::string_view bytes) {
    const QTemporaryDir folder;
    QProcess validator;
    validator.start(python(), {"-m", "jsonschema", "-i",
                               QString::fromStdString(writeFile(folder, "level.json", bytes)),
                               QString::fromStdString(corpus("../spec/hson.schema.json"))});
    return validator.waitForFinished(-1) && validator.exitCode() == 0;
}

} // namespace

class StrictExportTest : public QObject {
    Q_OBJECT
private slots:
    void writesAPlainJsonRoot() {
        const Exported result =
            exportStrict(levelOf({"\xEF\xBB\xBF# hi\nmine: 1\nversion: 1.0\n"}), 0, nullptr);
        QCOMPARE(result.bytes,
                 concat("{\n  \"$schema\": \"", schemaAddress,
                        "\",\n  \"version\": 1,\n  \"objects\": [],\n  \"mine\": 1\n}\n"));
        QCOMPARE(noticesOf(result), "Comments were dropped.\n");
    }

    void saysWhatItDrops() {
        QCOMPARE(exported(levelWith(
                     "{type: 'T', name: null, a: 1, a: [null, 2], position: [\nNaN,\n1,\n2]}")),
                 "{type: 'T', a: [2], position: [0.0, 1, 2]}\n"
                 "\"T\": Only the last \"a\" was kept.\n"
                 "\"T\": \"position/0\" was not a finite number, and became 0.\n"
                 "\"T\": \"name\" was null, and was dropped.\n"
                 "\"T\": \"a/0\" was null, and was dropped.\n");
    }

    void putsParentsAndSourcesFirst() {
        QCOMPARE(exported(levelWith("{instanceOf: @2}, {id: @2, parentId: @1, type: 'B'}, {id: @1, "
                                    "type: 'A', parentId: @9}")),
                 "{id: @1, type: 'A'}\n{id: @2, parentId: @1, type: 'B'}\n{instanceOf: @2}\n"
                 "Objects were reordered so that each follows its parent and its source.\n"
                 "\"A\": Its parent does not exist, so parentId was dropped.\n");
    }

    void aNullParentOverrideBecomesAnIndependentObject() {
        VERIFY_CONTAINS(exported(levelWith(concat("{id: @1, type: 'A'}, {id: @2, parentId: @1, "
                                                  "type: 'B'}, {instanceOf: @2, parentId: '",
                                                  Uuid().toString(), "'}"))),
                        "\n{type: 'B'}\n\"B\": It was written with all that it inherits, and is no "
                        "longer an instance.\n");
    }

    void relativesInOtherLayersAreWrittenIn() {
        VERIFY_CONTAINS(
            exported(levelOf(
                {"objects: [{instanceOf: @2, position: [1, 0, 0]}]",
                 "objects: [{id: @1, position: [0, 5, 0]}, {id: @2, parentId: @1, type: 'B'}]"})),
            "{type: 'B', position: [1.0, 5.0, 0.0], rotation: [0.0, 0.0, 0.0, 1.0], scale: [1.0, "
            "1.0, 1.0]}\n");
    }

    void whatAnInstanceTakesOverIsMendedToo() {
        const Level level = levelOf(
            {"objects: [{instanceOf: @3, type: 'T', parameters: {own: 'NaN'}}]",
             "objects: [{id: @1, type: 'U', parameters: {\nspeed: NaN\nword: NaN\nown: NaN\nn: "
             "3.0\ngone: null}}, "
             "{id: @2, instanceOf: @1}, {id: @3, instanceOf: @2, parameters: {word: 'NaN'}}]"});
        const Exported result =
            exportStrict(level, 0,
                         Template::read(parseView("{objects: {T: {struct: 'S'}}, structs: {S: "
                                                  "{fields: [{name: 'n', type: 'int32'}]}}}")));
        QCOMPARE(writeValue(*parseValue(result.bytes).at({"objects", "0", "parameters"}),
                            TextStyle::singleLine()),
                 R"({"speed": 0.0, "word": "NaN", "own": "NaN", "n": 3})");
        VERIFY_CONTAINS(noticesOf(result),
                        "\"T\": \"parameters/speed\" was not a finite number, and became 0.\n"
                        "\"T\": \"parameters/gone\" was null, and was dropped.\n");
    }

    void rewritingAsHjsonTellsOfRepeatedKeys() {
        const Exported result =
            convertLayer(levelOf({"{m: 1, m: 2, objects: [{type: 'T', g: {a: 1, a: 2}}]}"}), 0,
                         "out.hjson", {}, Strictness::AsItIs);
        QCOMPARE(
            noticesOf(result),
            "The key \"m\" is there more than once. The last one counts. The others were dropped.\n"
            "\"T\": The key \"a\" is there more than once. The last one counts. The others were "
            "dropped.\n");
    }

    void whatOnlyAPersonCanMendFailsTheExport() {
        QCOMPARE(exported(levelWith("{id: @1, type: 'T', parentId: @1}")),
                 "error: \"T\": It is its own ancestor, through its parent \"T\".\n");
        VERIFY_CONTAINS(exported(levelWith("{name: 'a', instanceOf: null}")),
                        "error: \"a\": It would be left without a type.");
        VERIFY_CONTAINS(exported(levelWith("null")), "error: \"(no type)\"");
        VERIFY_CONTAINS(exported(levelOf({"objects: [{instanceOf: @1}]",
                                          "objects: [{id: @1, type: 'T', scale: 2}]"})),
                        "error: \"T\": scale must be a list of three finite numbers.");
    }

    void conversionKeepsTheBytesUnlessTheSyntaxChanges() {
        const std::string text = "\xEF\xBB\xBF{\"version\": 1.0, \"a\": \"b\",}";
        const auto converted = [](const std::string& input, std::string_view target) {
            return convertLayer(levelOf({input}), 0, target, {}, Strictness::AsItIs).bytes;
        };
        QCOMPARE(converted(text, "out.HSON"), text);
        QCOMPARE(converted(text, "out.hjson"), "{\n  version: 1.0\n  a: b\n}\n");
        QCOMPARE(converted("{\"a\": 1} // kept", "out.hjson"), "{\"a\": 1} // kept");
        VERIFY_CONTAINS(errorOf([&] { converted(text, "out.txt"); }), "The name must end in .hson");
    }

    void newAndExportedFilesPassTheSchema() {
        REQUIRE_CORPUS();
        if (python().isEmpty())
            QSKIP("There is no python3 to run the validator");
        Level level;
        level.addLayers({{Layer(), LayerFile::empty()}});
        QVERIFY2(passesSchema(textOf(level)), "Is python3-jsonschema installed?");
        perform(level, [](Transaction& edit) {
            const ObjectId parent =
                createObject(edit, 0, "Lift", {{1, 2, 3}, fromEuler({0, 1, 0})}, {});
            reparent(edit, {createObject(edit, 0, "Ring", {}, parseValue("{a: [1]}"))}, parent);
        });
        QVERIFY(passesSchema(textOf(level)));
        for (const std::string& text :
             {bytesOf(fixture("hson/courtyard.hjson")),
              expandIds("objects: [{type: 'T', name: null, parentId: @1}]")})
            QVERIFY(passesSchema(exportStrict(levelOf({text}), 0, nullptr).bytes));
        QVERIFY(!passesSchema("{\"version\": 1, \"objects\": [{}]}"));
    }
};

QTEST_GUILESS_MAIN(StrictExportTest)
#include "StrictExportTest.moc"
