#include "core/edit/Copying.h"
#include "core/edit/Clipboard.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// The lines that `work` adds to a level that has one object a line.
std::string added(Level& level, const Work& work) {
    const std::size_t before = level.objectCount();
    perform(level, work);
    std::string text = objectsText(level);
    for (std::size_t line = 0; line < before; ++line)
        text.erase(0, text.find('\n') + 1);
    return text;
}

Work duplicating(Objects objects, CopyKind kind = CopyKind::Copy) {
    return
        [objects = std::move(objects), kind](Transaction& edit) { duplicate(edit, objects, kind); };
}

Work pasting(std::string text, std::optional<Vec3> centre = {}) {
    return [text = std::move(text), centre](Transaction& edit) { paste(edit, text, 0, centre); };
}

Level strictLevel() {
    return levelWith("{\"type\": \"Old\"}");
}

} // namespace

class CopyingTest : public QObject {
    Q_OBJECT
private slots:
    void referencesAmongTheCopiesLeadToTheCopiesAndOthersStay() {
        Level level = levelWith("{id: @9, type: 'Far'},\n{id: @2, parentId: @1, type: 'B', "
                                "parameters: {to: [@1, @9]}},\n"
                                "{id: @1, name: 'A7', type: 'A'},\n{instanceOf: @2}");
        QCOMPARE(added(level, duplicating({2})),
                 "{id: @a, name: 'A8', type: 'A'},\n{id: @b, parentId: @a, type: 'B', parameters: "
                 "{to: [@a, @9]}},\n"
                 "{id: @c, instanceOf: @b}");
    }

    void inheritedLinksAreRedirectedByOverrides() {
        Level level = levelWith("{id: @1, type: 'T', parameters: {n: 1, g: {to: @2, m: 1}, list: "
                                "[5, @2]}},\n{id: @2, instanceOf: @1}");
        QCOMPARE(added(level, duplicating({1})),
                 "{id: @a, instanceOf: @1, parameters: {g: {to: @a}, list: [5, @a]}}");
    }

    void instancesOfAGroupFormAGroup() {
        Level level = levelWith("{id: @1, type: 'A', position: [1, 2, 3], parameters: {to: "
                                "@2}},\n{id: @2, parentId: @1, type: 'B'}");
        QCOMPARE(added(level, duplicating({0}, CopyKind::Instance)),
                 "{id: @a, instanceOf: @1, position: [1.0, 2.0, 3.0], parameters: {to: @b}},\n{id: "
                 "@b, parentId: @a, instanceOf: @2}");
    }

    void namesAreNeverRepeated() {
        const Level level = levelWith(
            "{name: 'x18446744073709551615'}, {name: 'x999999999'}, {name: 'x1000000000'}");
        NamePool names(level);
        QCOMPARE(names.unique("y"), "y");
        QCOMPARE(names.unique("y"), "y2");
        QCOMPARE(names.next("x"), "x1000000001");
    }

    void pasteTakesBareObjectsAndListsWithTrailingCommas() {
        for (const char* text :
             {"{\"type\": \"A\"},", "[{type: 'A'},],\n", "type: A", "{objects: [{type: 'A'}]}"}) {
            Level level = strictLevel();
            QCOMPARE(added(level, pasting(text)), "{\"id\": @a, \"type\": \"A\"}");
        }
        Level level = strictLevel();
        QCOMPARE(
            added(level,
                  pasting("{type: 'A', position: [0, 0, 0]}, {type: 'B', position: [2, 0, 0]},",
                          Vec3(10, 0, 0))),
            "{\"id\": @a, \"type\": \"A\", \"position\": [9, 0, 0]},\n{\"id\": @b, \"type\": "
            "\"B\", \"position\": [11, 0, 0]}");
        QCOMPARE(perform(level, pasting("{type: 'A'} # why")),
                 "Comments were left out, to keep the layer strict JSON.");
        QVERIFY(!parseView(textOf(level)).hjson.what);
        for (const char* text : {"", "hello", "[1, 2]", "{type: "})
            VERIFY_CONTAINS(refusalOf(level, pasting(text)),
                            "The clipboard does not hold HSON objects");
    }

    void pastedObjectsStandAloneWhereTheirRelativesAreAbsent() {
        Level level = levelWith("{id: @1, type: 'P', position: [10, 0, 0]},\n{id: @2, parentId: "
                                "@1, type: 'T', parameters: {n: 1}},\n"
                                "{instanceOf: @2, position: [1, 0, 0]}");
        for (const Objects& objects : {Objects{2}, Objects{1, 2}}) {
            Level other = strictLevel();
            perform(other, pasting(clipboardText(level, objects)));
            const ObjectId pasted = other.allObjects().back();
            VERIFY_NEAR(other.position(pasted), Vec3(11, 0, 0));
            QCOMPARE(*EffectiveValues(other).value(pasted).find("parameters"),
                     parseValue("{n: 1}"));
            QCOMPARE(problemsOf(other).size(), 0U);
        }
        QCOMPARE(added(level, pasting(clipboardText(level, {2}))),
                 "{id: @a, instanceOf: @2, position: [1, 0, 0]}");
    }

    void parametersAloneAreLaidOverWhatIsThere() {
        Level level = levelWith("{parameters: {a: 1, g: {x: 2}}},\n{parameters: {a: 0.5, /* c */ "
                                "g: {y: 3}}},\n{type: 'T'}");
        const std::string text = parametersText(level, 0);
        perform(level, [&](Transaction& edit) { pasteParameters(edit, text, {1, 2}); });
        VERIFY_CONTAINS(objectsText(level), "\n{parameters: {a: 1.0, /* c */ g: {y: 3, x: "
                                            "2}}},\n{type: 'T', parameters: {a: 1, g: {x: 2}}}");
        QCOMPARE(refusalOf(level, [](Transaction& e) { pasteParameters(e, "hello", {1}); }),
                 "The clipboard does not hold parameters.");
        QCOMPARE(refusalOf(level, [](Transaction& e) { pasteParameters(e, "{'': 1}", {1}); }),
                 "A name must not be empty.");
    }

    void theClipboardOfANewerVersionIsRefused() {
        Level level = strictLevel();
        VERIFY_CONTAINS(
            refusalOf(level, pasting("{setpiece: {version: 2}, objects: [{type: 'T'}]}")),
            "a newer version");
    }
};

QTEST_GUILESS_MAIN(CopyingTest)
#include "CopyingTest.moc"
