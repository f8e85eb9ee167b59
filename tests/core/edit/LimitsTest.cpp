#include "core/edit/Clipboard.h"
#include "core/edit/Copying.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/Conversion.h"
#include "core/model/Query.h"
#include "tests/support/EditSupport.h"

#include <QFile>

using namespace setpiece;
using namespace setpiece::test;

// Nothing is timed. At these sizes recursion overflows the stack, and quadratic work runs into the
// test runner's time limit.
namespace {

#ifdef _GLIBCXX_ASSERTIONS
// The sanitizers make stack frames and times several times larger.
constexpr unsigned many = 20'000;
#else
constexpr unsigned many = 100'000;
#endif
constexpr unsigned manyParameters = 3 * many;

std::string joined(unsigned count, const std::function<std::string(unsigned)>& item) {
    std::string text;
    for (unsigned i = 1; i <= count; ++i)
        text += concat(i > 1 ? ",\n" : "", item(i));
    return text;
}

/// Object 0 depends on 1, and so on: the worst order for everything that reads from the front.
Level chainOf(std::string_view key) {
    return levelWith(joined(many, [&](unsigned i) {
        return i == many
                   ? concat("{id: @", i, ", type: 'T', position: [1, 0, 0], parameters: {n: 1}}")
                   : concat("{id: @", i, ", ", key, ": @", i + 1, ", type: 'T'}");
    }));
}

void commit(Level& level, const Work& work) {
    Transaction edit(level);
    work(edit);
    edit.commit();
}

std::size_t countOf(const std::vector<Problem>& problems, std::string_view code) {
    return static_cast<std::size_t>(
        std::ranges::count(problems, code, [](const Problem& p) { return p.rule->code; }));
}

Exported strictly(const Level& level) {
    Exported result = convertLayer(level, 0, "out.hson", {}, Strictness::Strict);
    for (const Notice& notice : result.notices)
        (void)level.locate(0, notice.object, 0);
    return result;
}

std::string nestedLists(std::size_t depth) {
    return std::string(depth, '[') + std::string(depth, ']');
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT
private slots:
    void aChainOfParents() {
        Level level = chainOf("parentId");
        VERIFY_NEAR(level.position(0), Vec3(1, 0, 0));
        QCOMPARE(strictly(level).written, many);
        commit(level, [&](Transaction& edit) { fixProblems(edit, problemsOf(level)); });
        QCOMPARE(level.object(0).row, many - 1);
        VERIFY_CONTAINS(refusalOf(level, [](Transaction& e) { reparent(e, {many - 1}, 0); }),
                        "own ancestor");
        commit(level, [](Transaction& edit) { duplicate(edit, {many - 1}); });
        commit(level, [](Transaction& edit) { reparent(edit, {many - 1}, 2 * many - 1); });
        QCOMPARE(level.object(0).row, 2 * many - 1);
        commit(level, [](Transaction& edit) { deleteObjects(edit, {many}); });
        QCOMPARE(level.objectCount(), 0U);
    }

    void aChainOfInstances() {
        Level level = chainOf("instanceOf");
        QCOMPARE(countOf(problemsOf(level), "identical-objects"), many - 1);
        QCOMPARE(findObjects(level, "n=1").size(), many);
        QCOMPARE(strictly(level).written, many);
        const Objects all = level.allObjects();
        commit(level, [&](Transaction& edit) { duplicate(edit, all); });
        commit(level, [&](Transaction& edit) {
            transformObjects(edit, all, translation({1, 0, 0}));
        });
        VERIFY_NEAR(level.position(0), Vec3(2, 0, 0));
        commit(level, [&](Transaction& edit) { reparent(edit, {many - 1}, many); });
        QCOMPARE(level.parent(0), many);
        commit(level, [&](Transaction& edit) {
            deleteObjects(edit, {all.begin() + 1, all.end()});
        });
        VERIFY_NEAR(level.position(0), Vec3(2, 0, 0));
    }

    void aChainWhoseValuesGrow() {
        const Level level = levelWith(joined(many, [](unsigned i) {
            return concat("{id: @", i, ", instanceOf: @", i + 1, ", parameters: {p", i, ": 1}}");
        }));
        QCOMPARE(EffectiveValues(level).value(0).find("parameters")->children().size(), many);
        QCOMPARE(findObjects(level, "p500=1").size(), 500U);
    }

    void aChainWithAnInstanceOnEveryLink() {
        Level level = levelWith(joined(many, [](unsigned i) {
            return i == 1 ? "{id: @1, type: 'T'}"
                          : concat("{id: @", i, ", instanceOf: @", i % 2 == 0 ? i - 1 : i - 2, '}');
        }));
        std::array<Objects, 2> linksAndLeaves;
        for (ObjectId id = 1; id < many; ++id)
            linksAndLeaves[id % 2].push_back(id);
        commit(level, [&](Transaction& edit) {
            transformObjects(edit, linksAndLeaves[1], translation({1, 0, 0}));
        });
        commit(level, [&](Transaction& edit) { deleteObjects(edit, linksAndLeaves[0]); });
        QCOMPARE(level.object(0).instances.size(), many / 2);
    }

    void oneIdForAll() {
        Level level = levelWith(
            joined(many, [](unsigned) { return "{id: @1, type: 'T', parameters: {to: @1}}"; }));
        const std::vector<Problem> problems = problemsOf(level);
        QCOMPARE(countOf(problems, "duplicate-id"), many - 1);
        commit(level, [&](Transaction& edit) { fixProblems(edit, problems); });
        QCOMPARE(linkersOf(level, 0).size(), many);
        QCOMPARE(level.holders(level.record(0).id).size(), 1U);
    }

    void oneParentForAll() {
        Level level = levelWith(joined(many, [](unsigned i) {
            return i == 1 ? "{id: @1}" : i == many ? "{id: @2}" : "{parentId: @1}";
        }));
        commit(level, [&](Transaction& edit) {
            reparent(edit, Objects(level.object(0).children), many - 1);
        });
        QCOMPARE(level.object(many - 1).row, 1U);
        QCOMPARE(level.object(many - 1).children.size(), many - 2);
    }

    void manyCycles() {
        Level level = levelWith(joined(many, [](unsigned i) {
            return concat("{id: @", i + 1, ", parentId: @", (i + 1) ^ 1U, '}');
        }));
        commit(level, [&](Transaction& edit) { fixProblems(edit, problemsOf(level)); });
        QCOMPARE(topmost(level, level.allObjects()).size(), many / 2);
    }

    void manyParametersInOneObject() {
        Level level = levelWith(
            concat("{id: @1, type: 'T', parameters: {",
                   joined(manyParameters,
                          [](unsigned i) {
                              return concat('p', i, ": ", std::array{"@1", "null", "NaN"}[i % 3]);
                          }),
                   "\n}}, {instanceOf: @1, parameters: {own: 1}}"));
        const std::vector<Problem> problems = problemsOf(level);
        QCOMPARE(countOf(problems, "null-value"), manyParameters / 3);
        QVERIFY(!strictly(level).failed());
        commit(level, [&](Transaction& edit) {
            fixProblems(edit, problems);
            makeIndependent(edit, {1});
            changeId(edit, 0, Value::string(idText(2)));
            pasteParameters(edit, parametersText(level, 0), {1});
            duplicate(edit, {0});
        });
        QCOMPARE(linksFrom(level, 1).size(), manyParameters / 3);
        QCOMPARE(linksFrom(level, 2).back().target, 2U);
        QCOMPARE(findObjects(level, concat('p', manyParameters - 1, "=0")).size(), 3U);
    }

    void manyRepeatedKeysInOneObject() {
        Level level = levelWith(concat(
            "{type: 'T',",
            joined(manyParameters, [](unsigned i) { return concat('p', i / 2, ": 1"); }), '}'));
        commit(level, [&](Transaction& edit) { fixProblems(edit, problemsOf(level)); });
        QVERIFY(!level.record(0).oddities.repeatedKey);
    }

    void nesting() {
        const std::string refusal = "Values are nested deeper than the limit of 512 levels.";
        QCOMPARE(errorOf([] { parseValue(nestedLists(512)); }), "");
        VERIFY_CONTAINS(errorOf([] { parseValue(nestedLists(513)); }), refusal);
        VERIFY_CONTAINS(errorOf([] { parseValue("a: " + nestedLists(many)); }), refusal);
        Level level = levelWith("{type: 'T'}");
        const auto setting = [](const ValuePath& path, std::size_t depth) -> Work {
            return [=](Transaction& edit) {
                setValue(edit, {{0}}, path, parseValue(nestedLists(depth)));
            };
        };
        QCOMPARE(refusalOf(level, setting({"a"}, 510)), refusal);
        QCOMPARE(refusalOf(level, setting(ValuePath(2000, "a"), 1)), refusal);
        perform(level, setting({"a"}, 509));
        QVERIFY(!strictly(level).failed());
    }

    void fileSize() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "huge.hson", "");
        QVERIFY(QFile::resize(QString::fromStdString(path), maxFileSize + 1));
        VERIFY_CONTAINS(errorOf([&] { readFile(path); }), "larger than the limit of 1 GiB");
    }
};

QTEST_GUILESS_MAIN(LimitsTest)
#include "LimitsTest.moc"
