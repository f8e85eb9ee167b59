#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/setxml/SetXmlFormat.h"
#include "core/types/Template.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

// Files that no tool wrote, or that one wrote wrongly: each opens, and comes back byte for byte.
namespace {

constexpr std::string_view rotation = "<Rotation><x>0</x><y>0</y><z>0</z><w>1</w></Rotation>";
constexpr std::string_view position = "<Position><x>1</x><y>2</y><z>3</z></Position>";

std::string bell(std::string_view children, std::string_view number = "7") {
    return concat("<Bell>", children, position, rotation, "<SetObjectID>", number,
                  "</SetObjectID></Bell>");
}

std::string fileWith(std::string_view objects) {
    return concat("<SetObject>\n", objects, "\n</SetObject>\n");
}

std::string declaring(std::string_view encoding, std::string_view text) {
    return concat("<?xml version=\"1.0\" encoding=\"", encoding, "\"?>\n",
                  fileWith(bell(concat("<A>", text, "</A>"))));
}

std::string element(int index, std::string_view place = position) {
    return concat("<Element><Index>", index, "</Index>", place, rotation, "</Element>");
}

Imported imported(const std::string& xml, const FormatOptions& options = {}) {
    return SetXmlFormat().read(SharedText::of(xml), options);
}

std::string written(const Level& level) {
    return SetXmlFormat().write(level, 0, {}, {}).bytes;
}

std::string edited(const std::string& xml, const Work& work) {
    Level level = levelOf({imported(xml).text});
    perform(level, work);
    return written(level);
}

std::string withValue(const std::string& xml, std::string_view path, std::string_view value) {
    return edited(xml, [&](Transaction& edit) {
        setValue(edit, {{0}}, splitPath(path), parseArgument(value));
    });
}

std::string replaced(std::string text, std::string_view old, std::string_view with) {
    return text.replace(text.find(old), old.size(), with);
}

} // namespace

class SetXmlOdditiesTest : public QObject {
    Q_OBJECT
private slots:
    void opensAndComesBack_data() {
        QTest::addColumn<QByteArray>("xml");
        QTest::addColumn<QString>("path");
        QTest::addColumn<QString>("value");
        QTest::addColumn<QString>("complaint");
        const auto row = [](const char* name, const std::string& xml, const char* path,
                            const char* value, const char* complaint = "") {
            QTest::newRow(name) << QByteArray::fromStdString(xml) << path << value << complaint;
        };
        const auto parameter = [&](const char* children, const char* value,
                                   const char* complaint = "") {
            row(children, fileWith(bell(children)), "0/parameters/A", value, complaint);
        };
        parameter("<A>22,5</A>", "22.5", "decimal comma");
        parameter("<A><x>4,5</x><y> 2 </y><z>+0</z></A>", "[4.5, 2, 0]", "decimal comma");
        parameter("<A> .5 </A>", "0.5");
        parameter("<A>007</A>", "'007'");
        parameter("<A>1</A><A>2</A>", "1", "more than once");
        parameter("<!-- a --><A b='c' ><![CDATA[<]]>&#65;<!-- d --></A ><?e f?>", "'<A'");
        parameter("<A><SetObjectID>007</SetObjectID></A>",
                  "'{00000007-0000-0000-0000-000000000000}'");
        const std::string one = fileWith(bell(""));
        row("NaN", replaced(one, "<x>1", "<x>-1.#IND"), "0/position", "[0, 2, 3]",
            "not a finite number");
        row("no component", replaced(one, "<y>2</y>", ""), "0/position", "[1, 0, 3]", "no y");
        row("no transform", fileWith("<Bell/>"), "0/rotation", "[0, 0, 0, 1]", "no SetObjectID");
        row("not unit", replaced(one, "<w>1", "<w>67"), "0/rotation", "[0, 0, 0, 67]");
        row("id 0", fileWith(bell("", "0")), "0/type", "Bell");
        row("bad id", fileWith(bell("", "-1")), "0/type", "Bell", "whole number");
        row("repeated id", fileWith(bell("") + bell("") + bell("")), "2/type", "Bell",
            "same SetObjectID, 7");
        row("wrong Count",
            fileWith(
                bell(concat("<MultiSetParam>", element(5), "<Count>9</Count></MultiSetParam>"))),
            "1/position/0", "1", "is \"9\", but it places 2 objects");
        row("lists itself",
            fileWith(
                bell(concat("<MultiSetParam>", element(0), "<Count>1</Count></MultiSetParam>"))),
            "1", "null");
        row("around the objects",
            concat("<!-- a -->\n<SetObject b=\"c\"><!-- d -->", bell(""),
                   "<LayerDefine/><LayerDefine/>\r", bell("", "8"),
                   "<!-- <Off/> --></SetObject >\n\n<!-- e -->"),
            "1/type", "Bell");
        row("empty", "<!-- a --><SetObject  />  ", "0", "null");
        row("UTF-16", encodeText(declaring("utf-16", "島"), Encoding::Utf16Be), "0/parameters/A",
            "島");
        row("Shift_JIS", declaring("Shift_JIS", "\x83\x5C\x83\x6A\xED\x40"), "0/parameters/A",
            "ソニ纊");
        row("GBK", declaring("GBK", "\xB5\xAF\xBB\xC9"), "0/parameters/A", "弹簧");
        row("windows-1252", declaring("windows-1252", "\x80\xE9"), "0/parameters/A", "€é");
    }

    void opensAndComesBack() {
        QFETCH(QByteArray, xml);
        QFETCH(QString, path);
        QFETCH(QString, value);
        QFETCH(QString, complaint);
        const Imported file = imported(xml.toStdString());
        const Value objects = *parseValue(file.text).find("objects");
        const Value* found = objects.at(splitPath(path.toStdString()));
        QCOMPARE(found ? *found : Value(), parseArgument(value.toStdString()));
        QCOMPARE(file.oddities.empty(), complaint.isEmpty());
        if (!complaint.isEmpty())
            VERIFY_CONTAINS(file.oddities[0].cause, complaint.toStdString());
        QCOMPARE(written(levelOf({file.text})), xml.toStdString());
    }

    void anEditChangesOnlyItsOwnText() {
        const std::string xml =
            fileWith(bell("<A u='m'> 2,5 </A><!-- why --><B>1,5</B><C/>\n\t<D>1</D>"));
        QCOMPARE(withValue(xml, "parameters/A", "3.5"), replaced(xml, "2,5", "3.5"));
        QCOMPARE(withValue(xml, "parameters/C", "a<b"), replaced(xml, "<C/>", "<C>a&lt;b</C>"));
        QCOMPARE(withValue(xml, "position/1", "9"), replaced(xml, "<y>2", "<y>9"));
        QCOMPARE(withValue(xml, "type", "Gong"),
                 replaced(replaced(xml, "<Bell", "<Gong"), "</Bell", "</Gong"));
        QCOMPARE(withValue(xml, "parameters/E", "1"), replaced(xml, "</D>", "</D><E>1</E>"));
        QCOMPARE(edited(xml,
                        [](Transaction& edit) {
                            removeValue(edit, {{0}}, {"parameters", "B"});
                        }),
                 replaced(xml, "<B>1,5</B>", ""));
    }

    void commentsOutliveTheObjectsBesideThem() {
        const std::string xml = fileWith(
            concat("<!-- a -->\n", bell(""), "\n<!-- b -->\n", bell("", "8"), '\n', bell("", "9")));
        QCOMPARE(edited(xml, [](Transaction& edit) { deleteObjects(edit, {1}); }),
                 replaced(xml, bell("", "8") + '\n', ""));
        QCOMPARE(edited(xml,
                        [](Transaction& edit) {
                            deleteObjects(edit, {0, 1, 2});
                        }),
                 fileWith("<!-- a -->\n<!-- b -->"));
        const std::string filled = edited("<!-- a --><SetObject  />", [](Transaction& edit) {
            createObject(edit, 0, "Ring", {}, {});
        });
        QVERIFY(filled.starts_with("<!-- a --><SetObject  >"));
        QCOMPARE(levelOf({imported(filled).text}).objectCount(), 1U);
    }

    void anObjectThatListsItselfMovesItsElementAndCountsItsCopies() {
        const std::string xml = fileWith(
            bell(concat("<MultiSetParam>", element(0), "<Count>1</Count></MultiSetParam>")));
        QCOMPARE(withValue(xml, "position/0", "5"),
                 replaced(replaced(xml, "<x>1", "<x>5"), "<x>1", "<x>5"));
        const std::string more =
            edited(xml, [](Transaction& edit) { duplicate(edit, {0}, CopyKind::Instance); });
        VERIFY_CONTAINS(more, "<Index>1</Index>");
        VERIFY_CONTAINS(more, "<Count>2</Count>");
    }

    void aCopyOfAnObjectThatSharesItsNumberGetsItsOwn() {
        const std::string xml =
            edited(fileWith(bell("") + bell("")), [](Transaction& edit) { duplicate(edit, {1}); });
        QCOMPARE(QByteArray::fromStdString(xml).count(">7<"), 2);
    }

    void whatTheCodePageLacksIsWrittenAsAReference() {
        const std::string xml = withValue(declaring("windows-1252", "a"), "parameters/A", "é島");
        QCOMPARE(xml, declaring("windows-1252", "\xE9&#23798;"));
        VERIFY_CONTAINS(errorOf([] {
                            blamingFile("f",
                                        [] { return imported(declaring("Shift_JIS", "\x83<")); });
                        }),
                        "f:3:10: error: The file declares the encoding \"Shift_JIS\"");
    }

    void aTemplateTellsTextFromNumbers() {
        const std::string xml = fileWith(
            concat("<Fan><sound>1001</sound><speed>+2</speed>", position, rotation, "</Fan>"));
        const std::string text =
            imported(xml, {Template::load(fixture("templates/workshop.json"))}).text;
        QCOMPARE(*parseValue(text).at(splitPath("objects/0/parameters")),
                 parseValue("{sound: '1001', speed: 2}"));
        QCOMPARE(written(levelOf({text})), xml);
    }

    void valuesAreFoundByLine() {
        const Locator locate =
            SetXmlFormat().locator(SharedText::of(fileWith(bell("\n<A>\n <B/></A>\n"))));
        const Uuid id{std::uint64_t{7} << 32U, 0};
        QCOMPARE(locate(id, {}), (TextPosition{2, 1}));
        QCOMPARE(locate(id, {"parameters", "A", "B"}), (TextPosition{4, 2}));
        QCOMPARE(locate(id, {"position", "1"}), (TextPosition{5, 19}));
    }
};

QTEST_GUILESS_MAIN(SetXmlOdditiesTest)
#include "SetXmlOdditiesTest.moc"
