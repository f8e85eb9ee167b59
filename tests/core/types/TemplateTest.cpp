#include "core/types/Template.h"
#include "tests/support/TestSupport.h"

#include <algorithm>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string withStructs(std::string_view structs) {
    return concat("{objects: {}, structs: {", structs, "}}");
}

std::string withField(std::string_view members) {
    return withStructs(concat("S: {fields: [{name: 'f', ", members, "}]}"));
}

std::size_t countFields(const Template& types, bool (*matches)(const Field&)) {
    std::size_t count = 0;
    for (const auto& [name, type] : types.objects) {
        if (type.parameters)
            count += std::ranges::count_if(type.parameters->allFields,
                                           [&](const Field* field) { return matches(*field); });
    }
    return count;
}

} // namespace

class TemplateTest : public QObject {
    Q_OBJECT
private slots:
    void readsTypesAndFields() {
        const auto types = Template::load(fixture("templates/workshop.json"));
        QCOMPARE(types->format, std::string("gedit_v3"));
        QVERIFY(!types->find("drill") && !types->find("Nail")->parameters);
        QCOMPARE(types->find("Drill")->category, std::string("Tools/Powered"));
        QCOMPARE(types->find("Gauge")->category, std::string("Meters"));
        QCOMPARE(types->find("Echo")->parameters->allFields.size(), 2U);
        const auto field = [&](const char* type, const char* name) {
            return types->field(*types->find(type), name);
        };
        QCOMPARE(field("Gauge", "level")->maximum, Value::integer(10));
        QCOMPARE(field("Gauge", "gear")->enumType->named("Fast")->description,
                 std::string("Full speed"));
        QCOMPARE(field("Shelf", "motors")->arraySize, 2U);
        QVERIFY(field("Riddle", "answer")->base == Base::Undefined);
        QVERIFY(field("Nail", "tags")->structType->find("RangeSpawning"));
        QCOMPARE(types->find("Fan")->parameters->fallback(),
                 parseValue(R"({"speed": 2.5, "gear": "Fast", "sound": "hum"})"));
        QCOMPARE(field("Shelf", "pegs")->fallback(), parseValue("[0, 0, 0]"));
    }

    void readsTheTagsOfTheAddOnVariant() {
        const auto types = Template::read(parseView(R"({"objects": {},
            "structs": {"M": {"fields": [{"name": "res", "type": "string"}]}},
            "tags": {"Model": {"struct": "M"}}})"));
        QVERIFY(types->tags.structType->find("Model")->structType->find("res"));
        QVERIFY(types->tags.structType->find("RangeSpawning"));
    }

    void knowsTheRangesOfIntegers() {
        QVERIFY(fits("-128", Base::Int8) && !fits("128", Base::Int8));
        QVERIFY(fits("255.0", Base::Uint8) && !fits("-1", Base::Uint8) &&
                !fits("0.5", Base::Int32));
        QVERIFY(fits("18446744073709551615", Base::Uint64));
        QVERIFY(!fits("18446744073709551616", Base::Uint64));
        QVERIFY(!fits("9223372036854775808", Base::Int64));
    }

    void loadsTheRealTemplates() {
        REQUIRE_CORPUS();
        const auto load = [](const char* game) {
            return Template::load(corpus(concat("templates/", game, ".json")));
        };
        for (const auto& [game, format, objects] : {std::tuple{"frontiers", "gedit_v3", 536U},
                                                    {"forces", "gedit_v2", 400U},
                                                    {"lostworld", "sobj_v2", 667U},
                                                    {"colors", "sobj_v1", 208U},
                                                    {"scu", "sobj_v1", 214U}}) {
            const auto types = load(game);
            QCOMPARE(types->format, std::string(format));
            QCOMPARE(types->objects.size(), objects);
            for (const auto& [name, type] : types->objects)
                QVERIFY(!type.parameters || type.parameters->fallback().is(Kind::Object));
        }
        const auto colors = load("colors");
        QVERIFY(countFields(*colors, [](const Field& f) { return f.base == Base::Undefined; }) > 0);
        QVERIFY(countFields(*colors, [](const Field& f) { return f.arraySize > 0; }) > 0);
        QVERIFY(!colors->objects.begin()->second.category.empty());
        QVERIFY(countFields(*load("lostworld"),
                            [](const Field& f) { return !f.defaultValue.is(Kind::Null); }) > 0);
        const auto frontiers = load("frontiers");
        const StructType& roller = *frontiers->find("DashRoller")->parameters;
        QCOMPARE(roller.allFields.size(),
                 roller.parent->allFields.size() + roller.fields.size() - 3);
    }

    void refusesBrokenTemplates_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const std::string& text, const char* message) {
            QTest::newRow(message) << QByteArray::fromStdString(text) << message;
        };
        row(R"({"version": 1, "objects": []})", "not a type template");
        row(R"({"objects": {"A": {"struct": "S"}}})", R"(1:30: error: The struct "S" is not)");
        row(R"({"objects": {"A": 1}})", "Expected a group");
        row(R"({"objects": {}, "enums": {"E": {"type": "bool"}}})", "integer types");
        row(R"({"objects": {}, "enums": {"E": {"values": {"A": 1}}}})", "needs a whole");
        row(withStructs(R"("A": {"parent": "B"}, "B": {"parent": "A"})"), "its own ancestor");
        row(withField(R"("type": "S")"), "contains itself");
        row(withField(R"("alignment": 4)"), "needs a \"name\" and a \"type\"");
        row(withField(R"("type": "bool", "alignment": 3)"), "power of two");
        row(withField(R"("type": "array", "subtype": "bool", "array_size": 1e9)"), "array's size");
        row(withStructs(
                R"("A": {"fields": [{"name": "f", "type": "array", "subtype": "B", "size": 999}]},
            "B": {"fields": [{"name": "f", "type": "array", "subtype": "bool", "size": 999}]})"),
            "more than the limit");
        std::string chain = R"("S0": {})";
        for (int i = 1; i < 100; ++i)
            chain += concat(", S", i, ": {parent: 'S", i - 1, "'}");
        row(withStructs(chain), "nested deeper");
    }

    void refusesBrokenTemplates() {
        QFETCH(QByteArray, text);
        QFETCH(QString, message);
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "broken.json", text.toStdString());
        const auto load = [&] { Template::load(path); };
        VERIFY_CONTAINS(errorOf(load), path);
        VERIFY_CONTAINS(errorOf(load), message.toStdString());
    }
};

QTEST_GUILESS_MAIN(TemplateTest)
#include "TemplateTest.moc"
