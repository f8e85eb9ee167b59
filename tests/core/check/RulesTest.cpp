#include "core/edit/ValueEdits.h"
#include "core/types/Template.h"
#include "tests/support/DocumentSupport.h"
#include "tests/support/EditSupport.h"

#include <set>

using namespace setpiece;
using namespace setpiece::test;

namespace {

struct Case {
    const char* code;
    std::vector<std::string> layers;
    /// `LINE:COLUMN message` of the first problem with that code.
    std::string found;
    /// A part of the first layer after the fix, if the rule has one.
    const char* fixed = nullptr;
};

std::vector<std::string> objects(std::string_view text) {
    return {concat("{version: 1, objects: [\n", text, "\n]}")};
}

std::vector<std::string> ring(std::string_view parameters) {
    return objects(concat("{type: 'Ring', parameters: {\n", parameters, "\n}}"));
}

std::shared_ptr<const Template> ringTemplate() {
    return Template::read(
        parseView("{objects: {Ring: {struct: 'S'}}, enums: {E: {values: {Gold: "
                  "{value: 0}}}}, structs: {S: {fields: ["
                  "{name: 'count', type: 'uint8'}, {name: 'look', type: 'E'}, "
                  "{name: 'speed', type: 'float32'}, {name: 'at', type: 'vector3'}]}}}"));
}

std::vector<Case> pathCases() {
    const std::string path =
        "{name: 'P', type: 'Path', parameters: {setParameter: {pathUID: 4, nodeList: [@1]}}}\n";
    const std::string node = "{id: @1, type: 'PathNode'}\n";
    return {
        {"node-in-no-path", objects(node),
         "2:1 \"PathNode\": No path in an open layer lists this node."},
        {"node-in-two-paths", objects(node + path + path),
         "2:1 \"PathNode\": Both \"P\" and \"P\" list this node, so moving one bends the other."},
        {"repeated-path-number", objects(path + path),
         "3:27 \"P\": Its number is also that of \"P\", so objects that name it may follow the "
         "wrong one."},
    };
}

std::vector<Case> structureCases() {
    return {
        {"missing-version",
         {"{\"objects\": []}"},
         "1:1 The file has no \"version\", which HSON requires.",
         "{\"version\": 1, \"objects\": []}"},
        {"bare-text-runs-on", objects("{type: 'T', a: rail,\n}"),
         "2:13 \"T\": \"a\" is the text \"rail,\", comma included: bare text runs to the end of "
         "its line. Put it in quotes."},
        {"nearly-a-number", objects("{type: 'T', a: .5\n}"),
         "2:13 \"T\": \"a\" is the text \".5\", which only looks like a number. Write 0.5 for the "
         "number, or put the text in quotes."},
        {"newer-version",
         {"version: 2"},
         "1:1 The file is HSON version 2, and is read as version 1."},
        {"wrong-shape", {"version: 1.5"}, "1:1 version must be a whole number, 1 or more."},
        {"wrong-shape", {"objects: [\n]\nmetadata: {name: 5}"}, "3:12 metadata/name must be text."},
        {"wrong-shape", {"objects: {}"}, "1:1 objects must be a list, in [ ]."},
        {"wrong-shape", objects("{type: 'T', rotation: [0, 0, 0]}"),
         "2:13 \"T\": rotation must be a quaternion: a list of four finite numbers."},
        {"wrong-shape", objects("{type: ''}"),
         "2:2 \"(no type)\": type must be text that is not empty."},
        {"wrong-shape", objects("7"),
         "2:1 \"(no type)\": Each entry of \"objects\" must be an object, but this is a number."},
        {"bad-date",
         {"metadata: {date: 'today'}"},
         "1:12 The date must be in RFC 3339 form, like 2024-05-31T18:30:00Z."},
        {"malformed-id", objects(concat("{id: '", Uuid().toString(), "', type: 'T'}")),
         "2:2 \"T\": id must not be all zeros, which means \"no object\".", "{id: @a, type"},
        {"id-without-braces", objects(concat("{id: '", idText(1).substr(1, 36), "', type: 'T'}")),
         "2:2 \"T\": id needs braces around the UUID.", "{id: @1, type"},
        {"missing-type", objects("{name: 'a'}"),
         "2:1 \"a\": It has no type, and is not an instance of an object that has one."},
        {"illegal-name", ring("g: {'': 1}"), "3:5 \"Ring\": A name must not be empty."},
        {"illegal-name",
         {"a/b: 1"},
         "1:1 The name \"a/b\" holds a slash, which separates the steps of a path."},
        {"duplicate-key", ring("a: 1, b: 2, a: 3"),
         "3:13 \"Ring\": The key \"a\" is there more than once. The last one counts.",
         "\nb: 2, a: 3\n"},
        {"not-a-number", objects("{name: Infinity\nv: [\n-inf,\nNaN\n]}"),
         "4:1 \"Infinity\": \"v/0\" is \"-inf,\", which JSON cannot hold as a number. It is read "
         "as text.",
         "{name: Infinity\nv: [\n0.0,\n0.0\n]}"},
        {"rotation-not-unit", objects("{type: 'T', rotation: [0, 3, 0, 4]}"),
         "2:13 \"T\": The rotation is not of unit length, and is shown normalised.",
         "[0, 0.6, 0, 0.8]"},
        {"identical-objects",
         objects("{name: 'a', type: 'T', parameters: {n: 1, m: 2}}, {type: 'T', parameters: {n: "
                 "2}},\n{type: 'T', parameters: {m: 2.0, n: 1}}"),
         "3:1 \"T\": It is in the same place as \"a\", with the same type and parameters."},
    };
}

std::vector<Case> referenceCases() {
    return {
        {"duplicate-id", objects("{id: @1, name: 'a'},\n{id: @1, name: 'b'}"),
         "3:2 \"b\": Its id is also the id of \"a\".", "{id: @1, name: 'a'},\n{id: @a,"},
        {"id-in-other-layer",
         {"objects: [{id: @1, name: 'a'}]", "objects: [{id: @1, name: 'b'}]"},
         "1:12 \"b\": Its id is also the id of \"a\" in layer0.hson."},
        {"dangling-parent", objects("{parentId: @1, type: 'T'}"),
         concat("2:2 \"T\": Its parent ", idText(1), " does not exist."), "\n{type: 'T'}"},
        {"dangling-source", objects("{instanceOf: @1, type: 'T'}"),
         concat("2:2 \"T\": It is an instance of ", idText(1), ", which does not exist."),
         "\n{type: 'T'}"},
        {"parent-cycle",
         objects("{parentId: @2, id: @1, name: 'a'},\n{parentId: @1, id: @2, name: 'b'}"),
         "2:2 \"a\": It is its own ancestor, through its parent \"b\".",
         "{id: @1, name: 'a'},\n{parentId: @1,"},
        {"parent-cycle", objects("{id: @1, parentId: @2, name: 'a'},\n{id: @2, instanceOf: @1}"),
         "3:1 \"a\": It is its own ancestor, through its parent \"a\".",
         "{id: @2, parentId: @null, instanceOf: @1}"},
        {"instance-cycle",
         objects("{instanceOf: @2, id: @1, name: 'a'},\n{instanceOf: @1, id: @2, name: 'b'}"),
         "2:2 \"a\": It is an instance of itself, through \"b\".",
         "{id: @1, name: 'a'},\n{instanceOf: @1,"},
        {"cross-layer-reference",
         {"objects: [{parentId: @1, name: 'a'}]", "objects: [{id: @1}]"},
         "1:12 \"a\": Its parent is in another layer, layer1.hson, where other tools will not find "
         "it."},
        {"forward-reference", objects("{instanceOf: @2},\n{id: @2, parentId: @1},\n{id: @1}"),
         "2:2 \"(no type)\": Its source comes later in the file, which libHSON refuses.",
         "{id: @1},\n{id: @2, parentId: @1},\n{instanceOf: @2}\n"},
        {"unresolved-link", ring("to: [@1]"),
         concat("3:6 \"Ring\": The link \"to/0\" leads nowhere: no open layer has ", idText(1),
                '.')},
    };
}

std::vector<Case> toolCases() {
    return {
        {"hjson-syntax",
         {"{\"objects\": [\n{},\n]}"},
         "2:3 The file uses Hjson syntax, first a trailing comma. HedgeLib and libHSON read only "
         "strict JSON: export a strict copy for them."},
        {"not-plain-utf8",
         {"\xEF\xBB\xBF{}"},
         "1:1 The file starts with a byte-order mark, which HedgeLib and libHSON refuse.",
         "{}"},
        {"decimal-version",
         {"{version: 1.0}"},
         "1:2 HedgeLib and libHSON refuse the version when it is written 1.0.",
         "{version: 1}"},
        {"null-value", ring("a: null"),
         "3:1 \"Ring\": \"parameters/a\" is null, which HedgeLib and libHSON refuse."},
        {"null-parent", objects(concat("{parentId: '", Uuid().toString(), "', type: 'T'}")),
         "2:2 \"T\": Its parentId is all zeros, which libHSON refuses.", "\n{type: 'T'}"},
        {"unknown-type", objects("{type: 'ring'}"),
         "2:2 \"ring\": The type \"ring\" is not in the template. Did you mean \"Ring\"?"},
        {"unknown-parameter", ring("sped: 1"),
         "3:1 \"Ring\": The parameter \"sped\" is not in the template. Did you mean \"speed\"?"},
        {"wrong-kind", ring("speed: true"),
         "3:1 \"Ring\": The parameter \"speed\" should be a number, but is \"true\"."},
        {"unknown-enum-name", ring("look: Golt"),
         "3:1 \"Ring\": The parameter \"look\" is \"Golt\", which is not one of its choices. Did "
         "you mean \"Gold\"?"},
        {"integer-does-not-fit", ring("count: 256"),
         "3:1 \"Ring\": The parameter \"count\" is 256, which does not fit uint8."},
        {"decimal-for-integer", ring("count: 2.0, speed: 2.0"),
         "3:1 \"Ring\": The parameter \"count\" is an integer written 2.0, which libHSON refuses.",
         "count: 2, speed: 2.0"},
    };
}

std::vector<Problem> problemsWith(const Level& level, std::string_view code) {
    std::vector<Problem> problems = problemsOf(level, ringTemplate());
    std::erase_if(problems, [&](const Problem& problem) { return problem.rule->code != code; });
    return problems;
}

void findFixAndRecheck(const Case& test) {
    Level level = levelOf(test.layers);
    const std::vector<Problem> problems = problemsWith(level, test.code);
    QVERIFY2(!problems.empty(), test.code);
    const Problem& first = problems.front();
    const TextPosition at = level.locate(first.layer, first.object, first.offset);
    QCOMPARE(concat(at.line, ':', at.column, ' ', first.message), test.found);
    QCOMPARE(first.fixable, test.fixed != nullptr);
    if (!test.fixed)
        return;
    perform(level, [&](Transaction& edit) { fixProblems(edit, problems); });
    VERIFY_CONTAINS(contractIds(textOf(level)), test.fixed);
    QVERIFY2(problemsWith(level, test.code).empty(), test.code);
}

} // namespace

class RulesTest : public QObject {
    Q_OBJECT
private slots:
    void everyRuleFindsItsFaultAndEveryFixMendsIt() {
        std::set<std::string_view> tried;
        for (const auto& cases : {structureCases(), referenceCases(), pathCases(), toolCases()}) {
            for (const Case& test : cases) {
                findFixAndRecheck(test);
                tried.insert(test.code);
            }
        }
        // Those need a game file or scenery, and have their cases under tests/core/document and in
        // GroundRulesTest.
        QCOMPARE(tried.size(), allRules().size() - mediumRules().size() - groundRules().size());
    }

    void aWrongVectorIsToldWhatIsWrongWithIt() {
        const auto message = [](std::string_view parameters) {
            return problemsOf(levelOf(ring(parameters)), ringTemplate()).back().message;
        };
        VERIFY_CONTAINS(message("at: [1, 2]"), "a list of 3 numbers, but is a list of 2 items.");
        VERIFY_CONTAINS(message("at: [1, 2, true]"), "an item that is not a finite number.");
    }

    void soundFilesHaveNoProblems() {
        for (const char* name : {"hson/courtyard.hson", "hson/courtyard.hjson"}) {
            Level level = std::move(opened({fixture(name)}).level());
            QCOMPARE(level.objectCount(), 4U);
            QCOMPARE(problemsOf(level).size(), 0U);
        }
    }

    void fixingAllLeavesOnlyWhatNeedsAPerson() {
        Level level = levelOf({bytesOf(fixture("hson/faults.hson"))});
        perform(level, [&](Transaction& edit) { fixProblems(edit, problemsOf(level)); });
        std::string codes;
        for (const Problem& problem : problemsOf(level))
            codes += concat(problem.rule->code, ' ');
        QCOMPARE(codes,
                 "bad-date forward-reference null-parent illegal-name null-value wrong-shape ");
    }

    void problemsFollowEditsOfOtherObjects() {
        Level level = levelWith("{id: @1, name: 'a', type: 'A'},\n{id: @1, type: 'B'}");
        Checker checker;
        checker.checkAll(level, nullptr);
        Transaction edit(level);
        setValue(edit, {{0}}, {"name"}, Value::string("renamed"));
        edit.commit();
        QVERIFY(checker.update(level, edit.report()));
        VERIFY_CONTAINS(describeProblems(level, checker), "also the id of \"renamed\"");
        QVERIFY(!checker.update(level, edit.report()));
    }

    void bareTextThatMayMisleadIsPointedOut() {
        const auto findings = [](const char* value) {
            Level level;
            const std::string text = concat("version: 1\nobjects: [{type: 'T', a: ", value, "\n}]");
            level.addLayers({{{.path = "a.hjson"}, LayerFile::read(SharedText::of(text))}});
            std::string all;
            for (const Problem& problem : problemsOf(level))
                all += problem.message;
            return all;
        };
        VERIFY_CONTAINS(findings("rail_01,"), "comma included");
        for (const char* value : {"rail // note", "rail # note", "rail /* note */"})
            VERIFY_CONTAINS(findings(value), "comment included");
        for (const auto& [value, number] :
             {std::pair{".5", "0.5"}, {"+5", "5"}, {"0x10", "16"}, {"40f", "40"}, {"-5.", "-5.0"}})
            VERIFY_CONTAINS(findings(value), concat("Write ", number, " for the number"));
        for (const char* value :
             {"'rail_01,'", "'.5'", "4002_ring", "http://host/a#b", "1 // note", "w1/a"})
            QCOMPARE(findings(value), "");
    }

    void aRepeatedKeyNamesTheLineOfTheFirst() {
        const Level level = levelWith("{\"type\": \"T\", \"a\": 1,\n\"b\": 2,\n\"a\": 3}");
        VERIFY_CONTAINS(messageOf(level, problemsOf(level).at(0)), "The first is on line 2.");
    }

    void theManualListsEveryRuleAsItIs() {
        const std::string manual = bytesOf(SETPIECE_SOURCE_DIR "/docs/checks.md");
        std::size_t at = 0;
        for (const Rule* rule : allRules()) {
            at =
                manual.find(concat("\n| `", rule->code, "` | ", nameOf(rule->severity), " | "), at);
            QVERIFY2(at != std::string::npos, std::string(rule->code).c_str());
            const std::string row = manual.substr(at, manual.find('\n', at + 1) - at);
            QVERIFY2(row.ends_with(rule->fix ? concat("| ", rule->fixName, " |") : "| |"),
                     row.c_str());
        }
        const qsizetype codesOfTheCommand = 3;
        QCOMPARE(QByteArrayView(manual).count("\n| `"), std::ssize(allRules()) + codesOfTheCommand);
    }

    void theRealLevelHasNoErrors() {
        REQUIRE_CORPUS();
        Level level = std::move(opened({corpus("levels/w1r03")}).level());
        QCOMPARE(level.objectCount(), 10293U);
        for (const Problem& problem : problemsOf(level))
            QVERIFY2(problem.rule->severity != Severity::Error, problem.message.c_str());
    }
};

QTEST_GUILESS_MAIN(RulesTest)
#include "RulesTest.moc"
