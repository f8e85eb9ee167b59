#include "core/text/Number.h"
#include "core/text/TextEditor.h"
#include "tests/support/TestSupport.h"

using namespace setpiece;
using namespace setpiece::test;
using namespace std::string_literals;

namespace {

std::string asJson(std::string_view text) {
    TextStyle style = TextStyle::singleLine();
    style.spaced = false;
    return writeValue(parseValue(text), style);
}

/// `LINE:COLUMN message` for bytes that cannot be opened as a layer.
std::string complaint(const std::string& bytes) {
    try {
        LayerFile::read(SharedText::of(bytes));
    } catch (const Error& error) {
        return concat(error.position.line, ':', error.position.column, ' ', error.what());
    }
    return {};
}

std::string utf16(const std::string& text, bool bigEndian, bool mark) {
    std::string bytes;
    for (const QChar unit :
         (mark ? QString(QChar::ByteOrderMark) : QString()) + QString::fromStdString(text)) {
        bytes += static_cast<char>(bigEndian ? unit.row() : unit.cell());
        bytes += static_cast<char>(bigEndian ? unit.cell() : unit.row());
    }
    return bytes;
}

Value objectsIn(const std::string& bytes) {
    Value objects = Value::array();
    for (const RecordPtr& record : LayerFile::read(SharedText::of(bytes)).records)
        objects.add({}, record->parse().toValue());
    return objects;
}

} // namespace

class ParserTest : public QObject {
    Q_OBJECT
private slots:
    void aCommentPartsTwoValues() {
        for (const char* text : {"{a: 1 /* c */ b: 2}", "a: 1 /* c */ b: 2", "{a: 1/**/b: 2}"})
            QCOMPARE(parseValue(text), parseValue("{a: 1, b: 2}"));
        TextEditor editor("{a: 1 /* c */ b: 2 /* d */ c: [3 /* e */ 4]}");
        editor.remove({"b"});
        editor.insertItem({"c"}, 1, Value::integer(5));
        editor.set({"a"}, Value::string("x"));
        QCOMPARE(parseValue(editor.text()), parseValue("{a: 'x', c: [3, 5, 4]}"));
    }

    void readsEveryHjsonForm() {
        QCOMPARE(asJson("# a\n// b\n/* c */ a: 1 # d"), "{\"a\":1}");
        QCOMPARE(asJson("a: x, y # z  \nb: 'it\\'s'"), "{\"a\":\"x, y # z\",\"b\":\"it's\"}");
        QCOMPARE(asJson("[\n1\n2,\n3 apples\ntrue story\n01\nnull,]"),
                 "[1,2,\"3 apples\",\"true story\",\"01\",null]");
        QCOMPARE(asJson("a:\r\n  '''\r\n  one\r\n   two\r\n  '''"), "{\"a\":\"one\\n two\"}");
        QCOMPARE(asJson("{a: 1, b: 2, a: 3}"), "{\"a\":3,\"b\":2}");
        QCOMPARE(asJson("\"\\ud83d\\ude00 \\ud83d \\u001b\""), "\"😀 \\ud83d \\u001b\"");
        QCOMPARE(asJson(""), "{}");
    }

    void bothFixturesHoldTheSameObjects() {
        QCOMPARE(objectsIn(bytesOf(fixture("hson/courtyard.hjson"))),
                 objectsIn(bytesOf(fixture("hson/courtyard.hson"))));
    }

    void notesTheFirstUseOfHjson() {
        const auto use = [](std::string_view text) {
            const HjsonUse found = parseView(text).hjson;
            return found.what ? concat(found.offset, ' ', found.what) : "";
        };
        QCOMPARE(use("[1, \"#\"]"), "");
        QCOMPARE(use("[1,]"), "2 a trailing comma");
        QCOMPARE(use("[1\n2]"), "3 a missing comma");
        QCOMPARE(use("[1 /**/, 'a']"), "3 a comment");
        QCOMPARE(use("{a: 1}"), "1 a key without quotes");
    }

    void namesTheUsualTraps() {
        QCOMPARE(complaint("{\n  id: {11111111-2222-3333-4444-555555555555}\n}"),
                 "2:7 An id needs quotes around it: a bare { starts a group.");
        QCOMPARE(complaint("{\n  tags: [a, b]\n  x: 1\n}"),
                 "2:10 A string without quotes runs to the end of its line, so \"a, b]\" swallowed "
                 "the closing bracket. Put the text in quotes.");
        QCOMPARE(complaint("{\"objects\": [{\n\"position\": [0, NaN, 0]\n}]}"),
                 "2:17 NaN is not a number in JSON or Hjson. Write a finite number.");
        for (const std::string_view opening : {"{", "{objects: ["})
            QCOMPARE(
                complaint(concat(opening, "\n<<<<<<< HEAD\n")),
                "2:1 This is a git conflict marker. Finish the merge, then open the file again.");
        QCOMPARE(complaint("{\n\"objects\": [\n{\"a\": 1},"),
                 "3:10 The file stops half-way: the [ on line 2 is never closed.");
        QCOMPARE(complaint("BINA210L\0\0\0"s),
                 "1:9 This is a binary file, not text: it holds a zero byte.");
        QCOMPARE(complaint("{a: \"x\n}"),
                 "1:5 This string is not closed before the end of its line.");
        QCOMPARE(
            complaint("[1]"),
            "1:1 This is a list, but an HSON file is a group with \"version\" and \"objects\".");
    }

    void linesThatEndInReturnsAreNotMisread() {
        QCOMPARE(
            complaint("# c\rversion: 1\r"),
            "1:1 This comment never ends. The lines end in CR alone: save them with LF or CRLF.");
        QCOMPARE(complaint("{\r\"version\": 1\r}\r"), "");
    }

    void everyTruncationOfStrictJsonIsRefused() {
        const std::string text = bytesOf(fixture("hson/courtyard.hson"));
        for (std::size_t length = 1; length < text.rfind('}'); ++length)
            VERIFY_CONTAINS(complaint(text.substr(0, length)), "half-way");
    }

    void showsTheLineWithACaret() {
        QCOMPARE(errorOf([] {
                     blamingFile("a\x1b.hson",
                                 [] { return parseView("{\n\t\"名\": \"a\" ば\n}"); });
                 }),
                 "a\\u001b.hson:2:11: error: Expected a comma or a new line before \"ば\".\n"
                 " \"名\": \"a\" ば\n"
                 "           ^");
    }

    void filesAsPeopleSaveThemGiveTheSameObjectsAndBytes() {
        for (const char* name : {"hson/courtyard.hson", "hson/courtyard.hjson"}) {
            const std::string clean = bytesOf(fixture(name));
            const std::string crlf =
                QByteArray::fromStdString(clean).replace("\n", "\r\n").toStdString();
            const std::string mixed =
                QByteArray::fromStdString(clean).replace("{\n", "{\r\n").toStdString();
            const std::string tabs =
                QByteArray::fromStdString(clean).replace("  ", "\t").toStdString();
            for (const std::string& bytes :
                 {"\xEF\xBB\xBF" + clean, utf16(clean, false, true), utf16(crlf, true, true),
                  utf16(clean, false, false), utf16(clean, true, false), crlf, mixed, tabs,
                  clean.substr(0, clean.size() - 1)}) {
                QCOMPARE(objectsIn(bytes), objectsIn(clean));
                QVERIFY(LayerFile::read(SharedText::of(bytes)).bytes() == bytes);
            }
        }
    }

    void otherEncodingsAreRefusedByName() {
        const auto refusal = [](std::string_view name) {
            return concat("1:5 The text is not UTF-8; it looks like ", name,
                          ". Save it as UTF-8 in a text editor.");
        };
        QCOMPARE(complaint("a: \"\x82\xCE\x82\xCB\"\n"), refusal("Shift-JIS"));
        QCOMPARE(complaint("a: \"\xE9t\xE9\"\n"),
                 refusal("Windows-1252 or another legacy code page"));
        QCOMPARE(complaint("a: \"\x92tis\"\n"),
                 refusal("Windows-1252 or another legacy code page"));
        QCOMPARE(complaint("\xFF\xFE\0\0{\0\0\0"s),
                 "0:0 The file is UTF-32 text. Save it as UTF-8.");
        QCOMPARE(complaint("\xFF\xFE{\0}"s),
                 "0:0 The file is UTF-16 text, but it is damaged or stops half-way.");
    }

    void numbersAreExact() {
        QCOMPARE(spellFloat(0.1), "0.1");
        QCOMPARE(spellFloat(3.0), "3.0");
        QCOMPARE(spellFloat(1.5e-8), "1.5e-08");
        QCOMPARE(toInt64("-9223372036854775808"), INT64_MIN);
        QVERIFY(!toInt64("9223372036854775808"));
        QCOMPARE(toUint64("18446744073709551615.0"), UINT64_MAX);
        QVERIFY(sameNumber("1e2", "100"));
        QVERIFY(!sameNumber("9007199254740993", "9007199254740992"));
        QCOMPARE(toDouble("1e-999"), 0.0);
        QCOMPARE(roundCoordinate(0.12345678), 0.123457);
    }
};

QTEST_GUILESS_MAIN(ParserTest)
#include "ParserTest.moc"
