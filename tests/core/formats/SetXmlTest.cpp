#include "core/formats/setxml/SetXmlFormat.h"
#include "core/types/Template.h"
#include "tests/support/TestSupport.h"

#include <QRegularExpression>

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr std::string_view placement = "<Position><x>1</x><y>2</y><z>3</z></Position>"
                                       "<Rotation><x>0</x><y>0</y><z>0</z><w>1</w></Rotation>";

Imported imported(const std::string& xml, const FormatOptions& options = {}) {
    return SetXmlFormat().read(SharedText::of(xml), options);
}

Exported exported(const Level& level, LayerId layer = 0) {
    return SetXmlFormat().write(level, layer, {}, {});
}

std::string thereAndBack(const std::string& xml) {
    return exported(levelOf({imported(xml).text})).bytes;
}

std::string fileWith(std::string_view children) {
    return concat("<SetObject>\n<Bell>", placement, "<SetObjectID>7</SetObjectID>\n", children,
                  "</Bell></SetObject>");
}

std::string meadow() {
    return bytesOf(fixture("setxml/meadow.set.xml"));
}

Value objectsOf(const std::string& xml) {
    return *parseValue(imported(xml).text).find("objects");
}

Value at(const Value& value, std::string_view path) {
    const Value* found = value.at(splitPath(path));
    return found ? *found : Value();
}

std::string squeezed(const std::string& xml) {
    return QString::fromStdString(xml).remove(QRegularExpression("\\s")).toStdString();
}

/// The meadow with these objects added, as an editor would leave it.
Level meadowWith(std::string_view objects) {
    std::string text = imported(meadow()).text;
    return levelOf({text.insert(text.rfind(']'), concat(',', objects))});
}

} // namespace

class SetXmlTest : public QObject {
    Q_OBJECT
private slots:
    void readsValuesByShape() {
        const Value objects = objectsOf(meadow());
        QCOMPARE(at(objects, "0/id").text(), std::string("{00000064-0000-0000-0000-000000000000}"));
        QCOMPARE(at(objects, "0/position"), parseValue("[1.5, 2, -3]"));
        const Value bell = at(objects, "0/parameters");
        QCOMPARE(at(bell, "Cue"), Value::string("4002_chime"));
        QCOMPARE(at(bell, "Code"), Value::string("007"));
        QCOMPARE(at(bell, "Note"), Value::string("a < b & c"));
        QCOMPARE(at(bell, "Loud"), Value::boolean(true));
        QCOMPARE(at(bell, "m_Param.Pitch"), Value::number(5.8981e-8));
        QCOMPARE(at(bell, "Nobody"), Value::string(""));
        QCOMPARE(at(bell, "Target"), at(objects, "1/id"));
        QCOMPARE(at(bell, "Chain/0"), at(objects, "1/id"));
        QCOMPARE(at(bell, "Route"), parseValue("[[1, 0, 0], [2, 0, 0]]"));
        QCOMPARE(at(bell, "Start"), parseValue(R"({"Mode": "Stand", "Time": 0})"));
        QCOMPARE(at(objects, "3/instanceOf"), at(objects, "1/id"));
        QCOMPARE(at(objects, "3/position"), parseValue("[0, 1, 4]"));
    }

    void tellsListsFromATemplate() {
        const FormatOptions options{
            Template::read(parseView(R"({"objects": {"Bell": {"struct": "B"}},
            "structs": {"B": {"fields": [
                {"name": "Nobody", "type": "array", "subtype": "object_reference"},
                {"name": "Target", "type": "array", "subtype": "object_reference"}]}}})"))};
        const std::string text = imported(meadow(), options).text;
        QCOMPARE(at(parseValue(text), "objects/0/parameters/Nobody"), Value::array());
        QCOMPARE(at(parseValue(text), "objects/0/parameters/Target").children().size(), 1U);
        QCOMPARE(exported(levelOf({text})).bytes, meadow());
    }

    void givesBackTheSameBytes() {
        for (const std::string& xml :
             {meadow(), bytesOf(fixture("setxml/harbour.set.xml")), "\xEF\xBB\xBF" + meadow(),
              std::string("<?xml version=\"1.0\" ?>\r\n<SetObject />\r\n"),
              std::string("<SetObject/>")}) {
            QVERIFY(imported(xml).oddities.empty());
            QVERIFY(!parseView(imported(xml).text).hjson.what);
            QCOMPARE(thereAndBack(xml), xml);
        }
    }

    void givesBackRealFiles() {
        REQUIRE_CORPUS();
        int files = 0;
        for (const char* stage : {"bpc", "cpz200", "ghz200", "unleashed"}) {
            for (const std::string& path : filesIn(corpus(concat("setxml/", stage)))) {
                if (!hasExtension(path, ".set.xml"))
                    continue;
                const Imported file = imported(bytesOf(path));
                const Exported back = exported(levelOf({file.text}));
                QVERIFY2(file.oddities.empty() && back.isWhole, path.c_str());
                QVERIFY2(back.bytes == bytesOf(path), path.c_str());
                ++files;
            }
        }
        QVERIFY(files > 0);
    }

    void keepsOddButLegalContent() {
        for (const char* children :
             {"<A> 1 </A>", "<A>1e999</A>", "<A>a&#13;b</A>", "<名前>値</名前>", "<a:b>null</a:b>",
              "<A><SetObjectID>-1</SetObjectID></A>", "<A><x>1</x><y>2</y></A>",
              "<A><w>0.5</w><x>1</x><y>2</y><z>3</z></A>",
              "<MultiSetParam><Count>1</Count></MultiSetParam>"})
            VERIFY_CONTAINS(squeezed(thereAndBack(fileWith(children))), squeezed(children));
    }

    /// Users have such files, so the fixture is never rewritten.
    void whatVersionOneImportedStillGivesItsFile() {
        QCOMPARE(exported(levelOf({bytesOf(fixture("setxml/harbour.version1.hson"))})).bytes,
                 bytesOf(fixture("setxml/harbour.set.xml")));
    }

    void anObjectWithoutAnIdKeepsItsNumberWhenAnotherGoes() {
        const Value all =
            objectsOf(exported(levelWith("{type: 'A'}, {type: 'B'}, {type: 'B'}")).bytes);
        const Value fewer = objectsOf(exported(levelWith("{type: 'B'}, {type: 'B'}")).bytes);
        QCOMPARE(at(fewer, "0/id"), at(all, "1/id"));
        QCOMPARE(at(fewer, "1/id"), at(all, "2/id"));
        QVERIFY(at(all, "1/id") != at(all, "2/id"));
    }

    void writesTheRotationThatIsShown() {
        const Level level = levelWith(R"({"id": @1, "type": "A", "scale": [-1, 1, 1]},
            {"type": "Spring", "parentId": @1, "rotation": [0, 0, 0.382683, 0.92388]},
            {"type": "DashRing", "parentId": @1, "rotation": [0.2, 0.5, 0.1, 0.8], "scale": [1, -1, -1]},
            {"id": "{88888888-0000-4000-8000-000000000001}", "type": "A", "rotation": [0, 1, 0, 1]})");
        const Exported file = exported(level);
        VERIFY_CONTAINS(file.notices.at(1).message, "mirrored");
        const Level read = levelOf({imported(file.bytes).text});
        for (const ObjectId id : {1, 2, 3}) {
            VERIFY_NEAR(Vec3(read.world(id)[1]), Vec3(level.world(id)[1]));
            VERIFY_NEAR(Vec3(read.world(id)[2]), Vec3(level.world(id)[2]));
            QVERIFY(std::abs(glm::length(read.local(id).rotation) - 1) < 1e-6);
        }
    }

    void refusesBadFiles_data() {
        QTest::addColumn<QByteArray>("xml");
        QTest::addColumn<QString>("message");
        const auto row = [](const std::string& xml, const char* message) {
            QTest::newRow(message) << QByteArray::fromStdString(xml) << message;
        };
        row("{}", "not XML");
        row(std::string("BINA\0\0\0\1", 8), "binary");
        row("<SonicPath/>", "1:1: error: Expected the root element");
        row(meadow().substr(0, 300), "cut off");
        row("<SetObject>\n<a></b></SetObject>", "2:7: error: This is not well-formed");
        row("<!DOCTYPE SetObject [<!ENTITY e SYSTEM 'other.txt'>]><SetObject>&e;</SetObject>",
            "DOCTYPE");
        row("<?xml version='1.0' encoding='KOI8-U'?>" + fileWith("<A>é</A>"), "only ASCII");
        row("<SetObject>\n<A/>\n<!-- -->\n<B/>>\n</SetObject>",
            "4:5: error: \"SetObject\" should hold only");
        row(fileWith("<A>&nbsp;</A>"), "not well-formed XML");
        row(fileWith(concat("<A", QByteArray(" b='>'").repeated(257).toStdString(), "/>")),
            "limit of 256 attributes");
        row(fileWith("<A>text<B/></A>"), "only elements");
        row(fileWith(QByteArray("<a>").repeated(100'000).toStdString()), "limit of 512");
        row(fileWith(
                (QByteArray("<a>").repeated(510) + QByteArray("</a>").repeated(510)).toStdString()),
            "As HSON");
    }

    void refusesBadFiles() {
        QFETCH(QByteArray, xml);
        QFETCH(QString, message);
        VERIFY_CONTAINS(
            errorOf([&] { blamingFile("f", [&] { return imported(xml.toStdString()); }); }),
            message.toStdString());
    }

    void takesTheDeepestNestingThereAndBack() {
        const QByteArray deep = QByteArray("<a>").repeated(506) + "<x>1</x><y>2</y><z>3</z>" +
                                QByteArray("</a>").repeated(506);
        VERIFY_CONTAINS(squeezed(thereAndBack(fileWith(deep.toStdString()))), deep.toStdString());
    }

    void addsANewInstanceToTheMultiSet() {
        const Exported file = exported(meadowWith(
            R"({"id": @1, "instanceOf": "{00000065-0000-0000-0000-000000000002}", "position": [9, 9, 9]})"));
        QCOMPARE(file.written, 5U);
        VERIFY_CONTAINS(squeezed(file.bytes), "<Index>3</Index><Position><x>9</x>");
        VERIFY_CONTAINS(file.bytes, "<Count>4</Count>");
    }

    void writesCopiesAndLinkedOrChangedInstancesInFull() {
        Value copy = at(objectsOf(meadow()), "1");
        copy.set("id", Value::string(idText(1)));
        const Exported file = exported(meadowWith(writeValue(copy, {}) + R"(,
            {"id": @2, "instanceOf": @1},
            {"id": @3, "instanceOf": "{00000065-0000-0000-0000-000000000000}", "parameters": {"Next": @2}})"));
        QVERIFY(file.notices.empty());
        const Value objects = objectsOf(file.bytes);
        QCOMPARE(objects.children().size(), 7U);
        QVERIFY(imported(file.bytes).oddities.empty());
        QCOMPARE(QByteArray::fromStdString(file.bytes).count("<MultiSetParam>"), 1);
        QCOMPARE(at(objects, "6/parameters/Next"), at(objects, "5/id"));
        QCOMPARE(at(objects, "6/parameters/Range"), Value::integer(100));
    }

    void agreesOnNumbersAcrossLayersAndEdits() {
        const std::string linker =
            R"({"objects": [{"id": @1, "type": "A", "parameters": {"To": @2}}]})";
        const Value first = objectsOf(
            exported(levelOf({linker, R"({"objects": [{"id": @2, "type": "B"}]})"})).bytes);
        const Value second = objectsOf(
            exported(levelOf({linker, R"({"objects": [{"type": "C"}, {"id": @2, "type": "B"}]})"}),
                     1)
                .bytes);
        QCOMPARE(at(first, "0/parameters/To"), at(second, "1/id"));
        QVERIFY(at(first, "0/id") != at(second, "0/id") && at(first, "0/id") != at(second, "1/id"));
    }

    void bakesParentsAndSkipsExcludedObjects() {
        const Exported file = exported(levelWith(R"(
            {"id": @1, "type": "A", "isExcluded": true, "position": [10, 0, 0], "rotation": [0, 1, 0, 0]},
            {"type": "B", "name": "b", "parentId": @1, "position": [1, 0, 0], "scale": [2, 2, 2],
             "parameters": {"To": @1, "not a tag": 1}},
            {"instanceOf": @1, "isExcluded": false})"));
        QCOMPARE(file.excluded, 1U);
        QCOMPARE(file.notices.size(), 5U);
        const Value objects = objectsOf(file.bytes);
        QCOMPARE(at(objects, "0/position"), parseValue("[9, 0, 0]"));
        QCOMPARE(at(objects, "0/rotation"), parseValue("[0, 1, 0, 0]"));
        QCOMPARE(at(objects, "1/type"), Value::string("A"));
    }

    void refusesWhatXmlCannotHold() {
        for (const char* object : {R"({"type": "two words"})", R"({"type": "LayerDefine"})",
                                   R"({"type": "A", "geditParametersUnread": true})",
                                   R"({"type": "A", "parameters": {"Position": 1}})",
                                   R"({"type": "A", "parameters": {"B": null}})",
                                   R"({"type": "A", "parameters": {"B": ["x"]}})",
                                   R"({"type": "A", "parameters": {"B": "\u0001"}})"}) {
            const Exported file = exported(levelWith(object));
            QVERIFY2(file.failed() && file.bytes.empty() && file.notices[0].object == 0, object);
        }
    }

    void ignoresNotesThatMakeNoSense() {
        const Exported file = exported(levelOf({R"({"setXml": {"declaration": "<a>", "indent": "<",
            "head": "<SetObject><Ring/>", "tail": "<!--", "gaps": [{"text": "<Ring/>"}]},
            "objects": [{"type": "A", "setXml": {"order": 1, "source": "<A", "forms": {"Position": "w=< x x"}}}]})"}));
        QCOMPARE(objectsOf(file.bytes).children().size(), 1U);
        QCOMPARE(at(objectsOf(file.bytes), "0/position"), parseValue("[0, 0, 0]"));
    }
};

QTEST_GUILESS_MAIN(SetXmlTest)
#include "SetXmlTest.moc"
