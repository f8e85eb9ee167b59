#include "core/edit/ValueEdits.h"
#include "core/edit/Expression.h"
#include "core/types/PropertyRows.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr ObjectId source = 0;
constexpr ObjectId instance = 1;

Level family() {
    return levelWith("{id: @1, type: 'T', parameters: {speed: 2.5, g: {n: 1}, list: [1, 2]}},\n"
                     "{instanceOf: @1}");
}

std::string bodyOf(const Level& level, ObjectId id) {
    return contractIds(level.record(id).item.body);
}

Work setting(Subject subject, std::string_view path, std::string_view value) {
    return [subject = std::move(subject), path = splitPath(path),
            value = parseArgument(expandIds(value))](Transaction& edit) {
        setValue(edit, subject, path, value);
    };
}

Work resetting(ObjectId id, std::string_view path) {
    return [id, path = splitPath(path)](Transaction& edit) { resetValue(edit, {{id}}, path); };
}

} // namespace

class ValueEditsTest : public QObject {
    Q_OBJECT
private slots:
    void aNameThatLooksLikeAnIdIsNoReference() {
        Level level = levelWith("{id: @1, name: @1}");
        const Uuid old = level.record(0).id;
        perform(level, [](Transaction& edit) {
            const Value fresh = edit.freshId(0);
            edit.edit(0, [&](TextEditor& text) {
                exchangeIds(text, [&](const Uuid&, Property) { return &fresh; });
            });
        });
        QCOMPARE(level.name(0), old.toString());
        QVERIFY(level.record(0).id != old);
    }

    void anOverrideHoldsOnlyWhatItMustAndResetTakesItAway() {
        Level level = family();
        perform(level, setting({{instance}}, "parameters/speed", "3"));
        perform(level, setting({{instance}}, "parameters/g/n", "4.0"));
        perform(level, setting({{instance}}, "parameters/list/1", "7"));
        QCOMPARE(bodyOf(level, instance),
                 "{instanceOf: @1, parameters: {speed: 3.0, g: {n: 4}, list: [1, 7]}}");
        for (const char* path : {"parameters/list/1", "parameters/g/n", "parameters/speed"})
            perform(level, resetting(instance, path));
        QCOMPARE(bodyOf(level, instance), "{instanceOf: @1}");
    }

    void oneComponentOfADefaultGoesInTheSpecificationsOrder() {
        Level level = levelWith("{type: 'T', mine: 1}");
        perform(level, setting({{0}}, "scale/1", "2"));
        perform(level, setting({{0}}, "name", "A"));
        QCOMPARE(bodyOf(level, 0), "{name: 'A', type: 'T', scale: [1.0, 2.0, 1.0], mine: 1}");
        perform(level, resetting(0, "scale/1"));
        QCOMPARE(bodyOf(level, 0), "{name: 'A', type: 'T', mine: 1}");
    }

    void settingYLeavesEveryXAlone() {
        Level level =
            levelWith("{position: [1.50, 0, 0]},\n{position: [2e0, 0.5, 0]},\n{position: 'bad'}");
        perform(level, [](Transaction& edit) {
            updateValue(edit, {{0, 1, 2}}, {"position", "1"}, {},
                        [](const Value& y) { return Expression("+=5").apply(y); });
        });
        QCOMPARE(
            objectsText(level),
            "{position: [1.50, 5, 0]},\n{position: [2e0, 5.5, 0]},\n{position: [0.0, 5.0, 0.0]}");
    }

    void membersAndItems() {
        Level level = family();
        perform(level, [](Transaction& edit) {
            addMember(edit, {{source}}, {"parameters", "new one"}, Value::boolean(true));
            renameMember(edit, {{source}}, {"parameters", "speed"}, "pace");
            removeValue(edit, {{source}}, {"parameters", "g"});
            insertItem(edit, {{instance}}, {"parameters", "list"}, 99, Value::integer(3));
            moveItem(edit, {{instance}}, {"parameters", "list"}, 2, 0);
            removeValue(edit, {{instance}}, {"parameters", "list", "1"});
        });
        QCOMPARE(objectsText(level),
                 "{id: @1, type: 'T', parameters: {pace: 2.5, list: [1, 2], \"new one\": true}},\n"
                 "{instanceOf: @1, parameters: {list: [3, 2]}}");
    }

    void illegalValuesAreRefusedWithTheReason() {
        Level level = family();
        const auto refusal = [&](const Work& work) { return refusalOf(level, work); };
        QCOMPARE(refusal(setting({{source}}, "position", "[1, 2]")),
                 "position must be a list of three finite numbers.");
        QCOMPARE(refusal(setting({{source}}, "type", "''")),
                 "type must be text that is not empty.");
        QCOMPARE(refusal(resetting(source, "type")),
                 "An object needs a type unless it is an instance.");
        QCOMPARE(refusal(resetting(source, "id")),
                 "Other objects refer to this id, so it cannot be removed.");
        QCOMPARE(refusal(setting({{instance}}, "id", "@1")), "\"T\" has that id already.");
        QCOMPARE(refusal(setting({{source, instance}}, "id", "@5")),
                 "Each object needs an id of its own. Edit them one at a time.");
        QCOMPARE(refusal(setting({{source}}, "parameters//x", "1")), "A name must not be empty.");
        QCOMPARE(refusal(setting({}, "name", "x")), "Nothing is selected.");
        const Value slashed = parseValue("{'a/b': 1}");
        VERIFY_CONTAINS(refusal([&](Transaction& e) { addMember(e, {{source}}, {"x"}, slashed); }),
                        "holds a slash");
        VERIFY_CONTAINS(
            refusal([&](Transaction& e) { insertItem(e, {{source}}, {"x"}, 0, slashed); }),
            "holds a slash");
        VERIFY_CONTAINS(refusal([](Transaction& e) { addMember(e, {{source}}, {"scale"}, {}); }),
                        "is a standard property");
        VERIFY_CONTAINS(refusal([](Transaction& e) {
                            removeValue(e, {{instance}}, {"parameters", "g"});
                        }),
                        "is inherited");
        perform(level, setting({{instance}}, "parameters/own", "1"));
        QCOMPARE(refusal([](Transaction& e) {
                     renameMember(e, {{instance}}, {"parameters", "own"}, "speed");
                 }),
                 "There is already a member named \"speed\".");
    }

    void noEditMakesACycle() {
        Level level = levelWith("{id: @1, type: 'T'}, {id: @2, instanceOf: @1}");
        for (const char* key : {"parentId", "instanceOf"})
            QCOMPARE(refusalOf(level, setting({{source}}, key, "@2")),
                     "That would make an object its own ancestor, or an instance of itself.");
        QVERIFY(!level.layer(0).isModified());
    }

    void theRootHasItsOwnRules() {
        Level level = levelOf({"{\n  \"version\": 1,\n  \"objects\": []\n}"});
        const Subject root{{}, 0};
        perform(level, setting(root, "metadata/name", "Hill"));
        QCOMPARE(textOf(level), "{\n  \"version\": 1,\n  \"metadata\": {\n    \"name\": \"Hill\"\n "
                                " },\n  \"objects\": []\n}");
        VERIFY_CONTAINS(refusalOf(level, setting(root, "metadata/date", "2024-02-30T00:00:00Z")),
                        "RFC 3339");
        QCOMPARE(refusalOf(level, setting(root, "metadata", "{author: 5}")),
                 "metadata/author must be text.");
        QCOMPARE(refusalOf(level, setting(root, "version", "1.5")),
                 "version must be a whole number, 1 or more.");
        QCOMPARE(refusalOf(level, [&](Transaction& e) { removeValue(e, root, {"version"}); }),
                 "An HSON file needs its version.");
    }

    void flagsAreWrittenOnlyWhereNeeded() {
        Level level = levelWith("{id: @1, type: 'T'},\n{instanceOf: @1}");
        const auto exclude = [&](const Objects& objects, bool value) {
            perform(level, [&](Transaction& edit) {
                setFlag(edit, objects, Property::IsExcluded, value);
            });
            return objectsText(level);
        };
        QCOMPARE(exclude({instance, source}, true),
                 "{id: @1, type: 'T', isExcluded: true},\n{instanceOf: @1}");
        QCOMPARE(exclude({instance}, false),
                 "{id: @1, type: 'T', isExcluded: true},\n{instanceOf: @1, isExcluded: false}");
        QCOMPARE(exclude({source}, false),
                 "{id: @1, type: 'T'},\n{instanceOf: @1, isExcluded: false}");
    }

    void linksGiveIdsAndFollowThem() {
        Level level = levelWith("{type: 'T'},\n{type: 'U'}");
        perform(level, [](Transaction& edit) {
            setLink(edit, {{1}}, {"parameters", "to"}, 0);
            setLink(edit, {{1}}, {"parentId"}, 0);
            setLink(edit, {{1}}, {"parameters", "none"}, noObject);
        });
        QCOMPARE(
            objectsText(level),
            "{id: @a, type: 'T'},\n{parentId: @a, type: 'U', parameters: {to: @a, none: @null}}");
        perform(level, [](Transaction& edit) { changeId(edit, 0, Value::string(idText(7))); });
        QCOMPARE(
            objectsText(level),
            "{id: @7, type: 'T'},\n{parentId: @7, type: 'U', parameters: {to: @7, none: @null}}");
    }

    void reshapingKeepsWhatItCan() {
        const auto as = [](std::string_view value, ValueShape shape) {
            return writeValue(reshaped(parseArgument(value), shape), TextStyle::singleLine());
        };
        QCOMPARE(as("2.6", ValueShape::Integer), "3");
        QCOMPARE(as("'7'", ValueShape::Decimal), "7.0");
        QCOMPARE(as("[1, 2]", ValueShape::Text), "\"[1, 2]\"");
        QCOMPARE(as("[1, 2]", ValueShape::Vector), "[1.0, 2.0, 0.0]");
        QCOMPARE(as("[1]", ValueShape::Group), "{\"item0\": 1}");
        QCOMPARE(as("5", ValueShape::List), "[5]");
        QCOMPARE(as("5", ValueShape::Boolean), "true");
        QCOMPARE(contractIds(as("5", ValueShape::Link)), "@null");
    }

    void expressions() {
        const auto result = [](std::string_view typed, const char* current = "10") {
            return Expression(typed).apply(Value::spelled(current)).text();
        };
        QCOMPARE(result(" 1,5 "), "1.5");
        QCOMPARE(result("-5"), "-5");
        QCOMPARE(result("-= 5"), "5");
        QCOMPARE(result("*=2+1"), "30.0");
        QCOMPARE(result("(3 + 4) / -2 * 2"), "-7.0");
        QCOMPARE(result("0.1+.2"), "0.3");
        QCOMPARE(result("+=2", "9007199254740993"), "9007199254740995");
        QCOMPARE(errorOf([&] { result("/=0"); }), "error: That divides by zero.");
        QCOMPARE(errorOf([&] { result("1e308*10"); }), "error: The number is too large.");
        for (const std::string& typed :
             std::vector<std::string>{"", "+=", "nan", "1 2", "(1", std::string(9999, '(')})
            VERIFY_CONTAINS(errorOf([&] { result(typed); }), "is not a number");
    }

    void settingOneComponentOfADamagedVectorKeepsTheSoundOnes() {
        Level level = levelWith("{id: @1, position: [10.5, null, 30.50], scale: [2, 3], rotation: "
                                "[1e999, 0, 'z', 1, 9]},\n{instanceOf: @1}");
        perform(level, setting({{instance}}, "position/0", "7"));
        QCOMPARE(bodyOf(level, instance), "{instanceOf: @1, position: [7.0, 0.0, 30.50]}");
        for (const char* path : {"position/1", "scale/1", "rotation/1"})
            perform(level, setting({{source}}, path, "5"));
        QCOMPARE(
            parseValue(level.record(source).item.body),
            parseValue(expandIds(
                "{id: @1, position: [10.5, 5, 30.5], scale: [2, 5, 1], rotation: [0, 5, 0, 1]}")));
    }

    void aNumberTooLargeForADoubleIsRefused() {
        Level level = family();
        for (const char* path : {"parameters/speed", "parameters/new"}) {
            for (const char* value : {"1e999", "{a: [1e999]}"})
                QCOMPARE(refusalOf(level, setting({{source}}, path, value)),
                         "\"1e999\" is too large for a number.");
        }
    }
};

QTEST_GUILESS_MAIN(ValueEditsTest)
#include "ValueEditsTest.moc"
