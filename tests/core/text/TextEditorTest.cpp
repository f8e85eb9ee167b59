#include "core/text/TextEditor.h"
#include "tests/support/RandomText.h"
#include "tests/support/TestSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string edited(std::string_view text, const std::function<void(TextEditor&)>& work) {
    const SyntaxTree tree = parseView(text);
    TextStyle style;
    style.learn(tree.root(), text);
    TextEditor editor(text, style);
    work(editor);
    return std::string(editor.text());
}

std::string withValue(std::string_view text, std::string_view path, std::string_view value) {
    return edited(text, [&](TextEditor& e) { e.set(splitPath(path), parseArgument(value)); });
}

std::string without(std::string_view text, std::string_view path) {
    return edited(text, [&](TextEditor& e) { e.remove(splitPath(path)); });
}

qsizetype remarksIn(std::string_view text) {
    return QByteArrayView(text).count("remark");
}

/// Makes the same random edit in the text and in `expected`. Returns whether comments may go.
bool editBoth(TextEditor& editor, Value& expected, Dice& dice) {
    const ValuePath path = dice.pathInto(expected);
    Value& target = *expected.at(path);
    Value& holder = *expected.at(parentPath(path));
    auto& items = target.children();
    const Value value = dice.value(2);
    const std::string key = dice.key();
    const std::size_t choice = path.empty() ? 3 + dice.below(2) : dice.below(5);
    if (choice == 0) {
        editor.remove(path);
        holder.children().erase(holder.children().begin() + (&target - holder.children().data()));
        return true;
    }
    if (choice == 1 && holder.is(Kind::Object) && !holder.find(key)) {
        editor.rename(path, key);
        holder.add(key, Value(target));
        holder.remove(path.back());
    } else if (choice == 3 && target.is(Kind::Object) && !target.find(key)) {
        editor.set(childPath(path, key), value);
        target.add(key, value);
    } else if (choice == 3 && target.is(Kind::Array)) {
        const std::size_t index = dice.below(items.size() + 1);
        editor.insertItem(path, index, value);
        items.insert(items.begin() + static_cast<std::ptrdiff_t>(index), value);
    } else if (choice == 4 && target.is(Kind::Array) && !items.empty()) {
        const std::size_t from = dice.below(items.size());
        editor.moveItem(path, from, 0);
        const auto moved = items.begin() + static_cast<std::ptrdiff_t>(from);
        std::rotate(items.begin(), moved, moved + 1);
    } else if (path.empty()) {
        Value members = Value::object();
        members.add(key, value);
        members.set(dice.key(), parseValue("{a: 1, b: 'x'}"));
        editor.merge(members, TextEditor::Existing::Replace);
        expected.overlay(members);
        return true;
    } else {
        const bool wasContainer = target.isContainer();
        editor.set(path, value);
        target.assign(value);
        return wasContainer;
    }
    return false;
}

} // namespace

class TextEditorTest : public QObject {
    Q_OBJECT
private slots:
    void changesOnlyTheValue() {
        QCOMPARE(withValue("{ a : 1.50 ,/*x*/ b:2 # y\n}", "b", "7"),
                 "{ a : 1.50 ,/*x*/ b:7 # y\n}");
        QCOMPARE(withValue("{p: [ 1.50, 2e0,3 ]}", "p", "[1.5, 2, 4]"), "{p: [ 1.50, 2e0,4 ]}");
        QCOMPARE(withValue("{a: 1, a: 2}", "a", "3"), "{a: 1, a: 3}");
    }

    void numbersKeepTheirKind() {
        QCOMPARE(withValue("[2.5]", "0", "3"), "[3.0]");
        QCOMPARE(withValue("[420]", "0", "421.0"), "[421]");
        QCOMPARE(withValue("[420]", "0", "0.5"), "[0.5]");
        QCOMPARE(withValue("[9007199254740992]", "0", "9007199254740993"), "[9007199254740993]");
        QCOMPARE(withValue("[1]", "0", "18446744073709551615"), "[18446744073709551615]");
    }

    void quotesWhatWouldReadDifferently() {
        QCOMPARE(withValue("a: old\n", "a", "two words"), "a: two words\n");
        QCOMPARE(withValue("a: 'old'\n", "a", "it's"), "a: 'it\\'s'\n");
        for (const std::string_view text :
             {"true", "1,2", "5", "", " x", "# x", "// x", "{x", "3 # x", "NaN"})
            QCOMPARE(withValue("a: old\n", "a", concat('"', text, '"')),
                     concat("a: \"", text, "\"\n"));
        QCOMPARE(withValue("{a: 1, b: 2}", "a", "word"), "{a: \"word\", b: 2}");
        QCOMPARE(withValue("a: 1\nb: 2\n", "#c", "3"), "a: 1\nb: 2\n\"#c\": 3\n");
    }

    void replacingNaNGivesBackItsComma() {
        QCOMPARE(withValue("[\n  NaN,\n  2\n]", "0", "1"), "[\n  1,\n  2\n]");
    }

    void addsInTheStyleThatItFinds() {
        QCOMPARE(withValue("{\r\n\t\"a\": 1\r\n}", "b/c", "x"),
                 "{\r\n\t\"a\": 1,\r\n\t\"b\": {\r\n\t\t\"c\": \"x\"\r\n\t}\r\n}");
        QCOMPARE(withValue("{\"a\":1,\"b\":2}", "c", "[1, 2]"), "{\"a\":1,\"b\":2,\"c\":[1,2]}");
        QCOMPARE(withValue("{\n  a: 1,\n  b: 2,\n}", "c", "3"), "{\n  a: 1,\n  b: 2,\n  c: 3,\n}");
        QCOMPARE(withValue("{\n  a: x\n  b: y\n}", "c", "z"), "{\n  a: x\n  b: y\n  c: z\n}");
    }

    void newTextNeverLandsInACommentOrABareString() {
        QCOMPARE(withValue("{\n  a: 1 // one\n}", "b", "2"), "{\n  a: 1, // one\n  b: 2\n}");
        QCOMPARE(withValue("a: word", "b", "2"), "a: word\nb: 2");
        QCOMPARE(withValue("# only this", "b", "2"), "# only this\n\"b\": 2\n");
        QCOMPARE(withValue("[1, word\n]", "2", "2"), "[1, word\n  2\n]");
    }

    void removingKeepsNeighboursAndComments() {
        QCOMPARE(without("{\n  \"a\": 1,\n  \"b\": 2\n}", "b"), "{\n  \"a\": 1\n}");
        QCOMPARE(without("[1, 2, 3]", "0"), "[2, 3]");
        QCOMPARE(without("[\n  1, 2\n]", "0"), "[\n  2\n]");
        QCOMPARE(without("{ a: 1 }", "a"), "{}");
        QCOMPARE(without("{\n  # top\n  a: 1 # side\n  b: 2\n}", "a"),
                 "{\n  # top\n  # side\n  b: 2\n}");
        QCOMPARE(without("{a: 1, b: 2, a: 3}", "a"), "{b: 2}");
    }

    void commentsTravelWithAMovedItem() {
        QCOMPARE(edited("[\n  1, # one\n  2 # two\n]", [](TextEditor& e) { e.moveItem({}, 0, 1); }),
                 "[\n  2, # two\n  1 # one\n]");
    }

    void aShiftedMultilineStringKeepsItsContent() {
        const std::string text = "{a: 1, b: '''\n          x\n           y\n          '''}";
        QCOMPARE(parseValue(withValue(text, "a", "1000")), parseValue("{a: 1000, b: 'x\\n y'}"));
    }

    void mergesAtEveryDepth() {
        const auto merged = [](TextEditor::Existing existing) {
            return edited("{a: 1.5, g: {x: 1} /* c */}", [&](TextEditor& e) {
                e.merge(parseValue("{a: 2, g: {x: 5, y: 6}, b: [7]}"), existing);
            });
        };
        QCOMPARE(merged(TextEditor::Existing::Keep), "{a: 1.5, g: {x: 1, y: 6}, b: [7] /* c */}");
        QCOMPARE(merged(TextEditor::Existing::Replace),
                 "{a: 2.0, g: {x: 5, y: 6}, b: [7] /* c */}");
    }

    void refusalsSayWhy() {
        QCOMPARE(errorOf([] { withValue("{a: [1]}", "a/5", "1"); }),
                 "error: \"a\" has 1 item, so it has no item \"5\".");
        QCOMPARE(errorOf([] { withValue("{a: 1}", "a/b", "1"); }),
                 "error: \"a\" is a number, so it cannot hold \"b\".");
        QCOMPARE(
            errorOf([] { edited("{a: 1, b: 2}", [](TextEditor& e) { e.rename({"a"}, "b"); }); }),
            "error: There is already a member named \"b\".");
    }

    void randomEditsGiveTheExpectedValue() {
        for (unsigned seed = 0; seed < seedCount(1000); ++seed) {
            Dice dice(seed);
            const auto syntax = static_cast<Syntax>(seed % syntaxCount);
            Value expected = Value::object();
            for (const char* key : {"a", "b", "tags"})
                expected.add(key, dice.value(3));
            std::string text = randomText(expected, syntax, dice);
            QCOMPARE(parseValue(text), expected);
            QCOMPARE(parseValue(writeDocument(expected, TextStyle::hjson())), expected);
            for (int i = 0; i < 10; ++i) {
                bool commentsMayGo = false;
                const std::string before = text;
                const std::string error = errorOf([&] {
                    text = edited(before, [&](TextEditor& e) {
                        commentsMayGo = editBoth(e, expected, dice);
                    });
                });
                const std::string story =
                    concat("seed ", seed, ' ', error, '\n', before, "\nbecame\n", text);
                QVERIFY2(error.empty() && parseValue(text) == expected, story.c_str());
                QVERIFY2(syntax == Syntax::Hjson || !parseView(text).hjson.what, story.c_str());
                QVERIFY2(commentsMayGo || remarksIn(text) == remarksIn(before), story.c_str());
            }
        }
    }
};

QTEST_GUILESS_MAIN(TextEditorTest)
#include "TextEditorTest.moc"
