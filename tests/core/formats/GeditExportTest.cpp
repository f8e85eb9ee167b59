#include "core/binary/Bina.h"
#include "core/formats/gedit/GeditFormat.h"
#include "core/types/Template.h"
#include "tests/support/TestSupport.h"

#include <QSet>

using namespace setpiece;
using namespace setpiece::test;

namespace {

FormatOptions workshop(StructLayout layout = StructLayout::Pc) {
    return {Template::load(fixture("templates/workshop.json")), layout};
}

Exported exported(std::string_view objects, StructLayout layout = StructLayout::Pc) {
    return GeditFormat().write(levelWith(objects), 0, workshop(layout), {});
}

Level reimported(const Exported& file) {
    return levelOf({GeditFormat().read(SharedText::of(file.bytes), workshop()).text});
}

Value parameterOf(const Level& level, ObjectId id, std::string_view path) {
    const SyntaxTree tree = level.record(id).parse();
    return tree.root().find("parameters").at(splitPath(path)).toValue();
}

std::string hexOf(std::string_view bytes) {
    return QByteArray(bytes.data(), std::ssize(bytes)).toHex().toStdString();
}

} // namespace

class GeditExportTest : public QObject {
    Q_OBJECT
private slots:
    void writesAnEmptyLayer() {
        const std::string bytes = exported("").bytes;
        QCOMPARE(bytes.size(), 112U);
        QCOMPARE(bytes.substr(0, 8), std::string("BINA210L"));
        QCOMPARE(bytes.find_first_not_of('\0', 0x25), std::string::npos);
    }

    void laysOutRecordTagAndTables() {
        const std::string bytes = exported(R"({"id": "{00112233-4455-6677-8899-AABBCCDDEEFF}",
            "name": "Nail", "type": "Nail", "parameters": {"tags": {"RangeSpawning": {"rangeIn": 1}}}})")
                                      .bytes;
        const std::string_view data = std::string_view(bytes).substr(0x40);
        QCOMPARE(hexOf(data.substr(0x60, 16)), std::string("00112233445566778899aabbccddeeff"));
        QCOMPARE(data[0xF0 + 0x10], '\x08');
        QCOMPARE(hexOf(data.substr(0x110, 8)), std::string("0000803fffff7f7f"));
        QCOMPARE(std::string(data.substr(0x118, 20)), std::string("Nail\0RangeSpawning\0\0", 20));
        QCOMPARE(hexOf(data.substr(0x12C)), std::string("44484642584c4644"));
    }

    void packsInheritedFieldsOnlyInThePackedLayout() {
        for (const auto& [layout, offset] :
             {std::pair{StructLayout::Pc, 16U}, std::pair{StructLayout::Packed, 9U}}) {
            const Exported file =
                exported(R"({"type": "Drill", "parameters": {"bit": 77}})", layout);
            const ByteReader reader = BinaFile(file.bytes).data;
            QCOMPARE(reader.integer(reader.integer(0x40 + 0x90, 8) + offset, 1), 77U);
        }
    }

    void matchesTheStoredFile() {
        const Level level = levelOf({bytesOf(fixture("gedit/workshop.hson"))});
        const Exported file = GeditFormat().write(level, 0, workshop(), {});
        QVERIFY(file.notices.empty());
        QCOMPARE(hexOf(file.bytes), hexOf(bytesOf(fixture("gedit/workshop.gedit"))));
    }

    void fillsInWhatIsMissing() {
        const Level level = reimported(exported(R"({"type": "Fan"}, {"type": "Gauge"},
            {"type": "Shelf", "parameters": {"pegs": [5]}})"));
        QCOMPARE(parameterOf(level, 0, "speed"), Value::number(2.5));
        QCOMPARE(parameterOf(level, 0, "gear"), Value::string("Fast"));
        QCOMPARE(parameterOf(level, 0, "sound"), Value::string("hum"));
        QCOMPARE(parameterOf(level, 1, "tilt"), parseValue("[0, 0, 0, 1]"));
        QCOMPARE(parameterOf(level, 1, "gear"), Value::string("Idle"));
        QCOMPARE(parameterOf(level, 1, "serial"), Value::integer(0));
        QCOMPARE(parameterOf(level, 2, "pegs"), parseValue("[5, 0, 0]"));
        QVERIFY(!level.record(0).id.isNull());
    }

    void takesMembersInAnyOrderAndTheLastOfTwo() {
        const Level level = reimported(exported(
            R"({"type": "Drill", "parameters": {"bit": 1, "phase": 2.0, "power": 3, "bit": 4}})"));
        QCOMPARE(parameterOf(level, 0, "bit"), Value::integer(4));
        QCOMPARE(parameterOf(level, 0, "phase"), Value::integer(2));
        QCOMPARE(parameterOf(level, 0, "power"), Value::integer(3));
    }

    void namesOnlyTheUnnamed() {
        const Level level = reimported(exported(R"({"type": "Nail"}, {"type": "Nail", "name": ""},
            {"type": "Nail"}, {"type": "Fan", "name": "Nail1"})"));
        QCOMPARE(concat(level.name(0), ',', level.name(1), ',', level.name(2)),
                 std::string("Nail0,,Nail2"));
    }

    void resolvesInstancesAndExclusion() {
        const Exported file = exported(R"(
            {"id": @1, "type": "Drill", "isExcluded": true, "position": [5, 0, 0],
             "parameters": {"bit": 1, "phase": 2}},
            {"instanceOf": @1},
            {"instanceOf": @1, "isExcluded": false, "isEditorVisible": false, "parameters": {"bit": 3}},
            {"type": "Gauge", "parentId": @1, "position": [1, 0, 0], "parameters": {"watches": @1}})");
        QCOMPARE(file.written, 2U);
        QCOMPARE(file.excluded, 2U);
        QCOMPARE(file.notices.size(), 2U);
        VERIFY_CONTAINS(file.notices[1].message, "Its parent is excluded");
        QCOMPARE(joinPath(file.notices[0].path), std::string("parameters/watches"));
        const Level level = reimported(file);
        QCOMPARE(parameterOf(level, 0, "bit"), Value::integer(3));
        QCOMPARE(parameterOf(level, 0, "phase"), Value::integer(2));
        QCOMPARE(level.parent(1), noObject);
        VERIFY_NEAR(level.position(1), {6, 0, 0});
    }

    void keepsRotationsAtNinetyDegreesOfPitch() {
        const std::string objects = R"(
            {"id": @1, "type": "Nail", "rotation": [0.4999999701976776, 0.5, 0.5, -0.5]},
            {"parentId": @1, "type": "Nail", "position": [1, 2, 3], "rotation": [2, 2, -2, 2]})";
        const Level before = levelWith(objects);
        const Level after = reimported(exported(objects));
        for (const ObjectId id : before.allObjects())
            VERIFY_NEAR(transformPoint(after.world(id), {1, 2, 4}),
                        transformPoint(before.world(id), {1, 2, 4}));
    }

    void theMarkOfAnUnreadObjectIsInherited() {
        const Exported file = exported(
            R"({"id": @1, "type": "Nail", "isExcluded": true, "geditParametersUnread": true},
               {"instanceOf": @1, "isExcluded": false},
               {"instanceOf": @1, "isExcluded": false, "geditParametersUnread": false})");
        QCOMPARE(file.notices.size(), 1U);
        QCOMPARE(file.notices.front().object, 1U);
    }

    void reportsWhatDoesNotFit_data() {
        QTest::addColumn<QString>("object");
        QTest::addColumn<bool>("isError");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* object, bool isError, const char* message) {
            QTest::newRow(message) << object << isError << message;
        };
        row(R"("type": "Saw")", true, R"(type: The type "Saw" is not in the template)");
        row(R"("type": "Riddle")", true, R"(does not define "NeverDefined")");
        row(R"("position": [0, 0, 0])", true, "has no type");
        row(R"("type": "Nail", "position": [1, 2])", true, "position must be");
        row(R"("type": "Nail", "position": [1e39, 0, 0])", true, "too far out");
        row(R"("type": "Nail", "instanceOf": @9)", true, "instanceOf: No object");
        row(R"("type": "Nail", "id": @1, "parentId": @1)", true, "its own ancestor");
        row(R"("type": "Nail", "id": @1, "instanceOf": @1)", true, "instance of itself");
        row(R"("type": "Fan", "geditParametersUnread": true)", true, "without its parameters");
        row(R"("type": "Nail", "scale": [2, 2, 2])", false, "holds no scale");
        row(R"("type": "Nail", "parentId": @9)", false, "parent does not exist");
        row(R"("type": "Nail", "parameters": {"a": 1})", false,
            "parameters/a: The template has no");
        const auto parameter = [&](const char* type, const char* member, bool isError,
                                   const char* message) {
            row(concat(R"("type": ")", type, R"(", "parameters": {)", member, '}').c_str(), isError,
                message);
        };
        parameter("Saw", R"("geditBytes": ["0g"])", true, "not as they were read");
        parameter("Saw", R"("geditBytes": [{"list": []}])", true, "These bytes are not");
        parameter("Gauge", R"("level": "NaN")", true, "level: Expected a number");
        parameter("Drill", R"("bit": 300)", true, R"(bit: "300" is not a whole number in the)");
        parameter("Drill", R"("bit": 1.5)", true, R"("1.5" is not a whole number)");
        parameter("Drill", R"("bit": -1)", true, "range of uint8");
        parameter("Drill", R"("bit": null)", true, "Expected a number, but found null");
        parameter("Drill", R"("power": 1e999)", true, "too large for a float64");
        parameter("Gauge", R"("level": 1e39)", true, "too large for a float32");
        parameter("Gauge", R"("lit": 1)", true, "lit: Expected true or false");
        parameter("Gauge", R"("gear": "Slow")", true, R"("Slow" is not a name in the enum "Gear")");
        parameter("Gauge", R"("watches": "{12}")", true, "is not an object's id");
        parameter("Gauge", R"("caption": "a\u0000b")", true, "zero byte");
        parameter("Gauge", R"("unit": "kg")", false, "holds one byte");
        parameter("Gauge", R"("dial": [1, 2, 3])", false, "room for 2 values of the 3");
        parameter("Gauge", R"("dial": [1])", false, "It has 1 of 2 components");
        parameter("Gauge", R"("tags": {"Model": {}})", false, "tags/Model: Only the tag");
        parameter("Shelf", R"("pegs": [1, 2, 3, 4])", false, "room for 3 values of the 4");
        parameter("Shelf", R"("drawers": [{}, {"drawers": [{"label": 1}]}])", true,
                  "parameters/drawers/1/drawers/0/label: Expected text");
    }

    void reportsWhatDoesNotFit() {
        QFETCH(QString, object);
        QFETCH(bool, isError);
        QFETCH(QString, message);
        const Exported file = exported(concat(R"({"name": "Bob", )", object.toStdString(), '}'));
        QCOMPARE(file.notices.size(), 1U);
        QCOMPARE(file.failed(), isError);
        QCOMPARE(file.bytes.empty(), isError);
        QCOMPARE(file.notices[0].object, 0U);
        VERIFY_CONTAINS(file.notices[0].message, "Object \"Bob\"");
        VERIFY_CONTAINS(file.notices[0].message, message.toStdString());
    }

    void reportsARepeatedId() {
        const Exported file = exported(R"({"id": @1, "type": "Nail"}, {"id": @1, "type": "Nail"})");
        QCOMPARE(file.written, 2U);
        VERIFY_CONTAINS(file.notices.at(0).message, "same id");
    }

    void namedParametersNeedATemplateOfItsFormat() {
        const Level level = levelWith("{type: 'Fan'}");
        VERIFY_CONTAINS(GeditFormat().write(level, 0, {}, {}).notices.at(0).message,
                        "needs the game's type template");
        const FormatOptions other{
            Template::read(parseView(R"({"format": "sobj_v1", "objects": {}})"))};
        VERIFY_CONTAINS(errorOf([&] { (void)GeditFormat().write(level, 0, other, {}); }),
                        "\"sobj_v1\"");
    }

    void madeUpIdsAreTheSameEachTimeAndAllDiffer() {
        const Level level =
            levelOf(std::vector<std::string>(2, "{objects: [{type: 'Nail'}, {type: 'Nail'}]}"));
        QSet<Uuid> ids;
        for (const LayerId layer : {0, 1, 0, 1}) {
            const Level read = reimported(GeditFormat().write(level, layer, workshop(), {}));
            ids << read.record(0).id << read.record(1).id;
        }
        QCOMPARE(ids.size(), 4);
    }

    void aChildStaysWhereItWasUnderScalesAndGroups() {
        const std::string objects = R"(
            {"id": @1, "type": "Nail", "position": [10, 0, 0], "scale": [2, -2, 2], "rotation": [0, 0.6, 0, 0.8]},
            {"parentId": @2, "type": "Nail", "position": [2, 1, 3], "rotation": [0.6, 0, 0, 0.8]},
            {"parentId": @1, "type": "Nail", "position": [2, 1, 3]},
            {"id": @2, "parentId": @1, "type": "Group", "isExcluded": true, "position": [1, 1, 1]})";
        const Level before = levelWith(objects);
        const Level after = reimported(exported(objects));
        for (const ObjectId id : after.allObjects()) {
            VERIFY_NEAR(after.position(id), before.position(id));
            VERIFY_NEAR(2.0 * Vec3(after.world(id)[1]), Vec3(before.world(id)[1]));
        }
        QCOMPARE(after.parent(1), 0U);
    }
};

QTEST_GUILESS_MAIN(GeditExportTest)
#include "GeditExportTest.moc"
