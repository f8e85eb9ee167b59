// The property grid's content, and the catalogue that it draws on.
#include "core/types/PropertyRows.h"
#include "core/formats/GameMedium.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

using Editor = PropertyRow::Editor;
using Origin = PropertyRow::Origin;
using Texts = std::vector<std::string>;

std::shared_ptr<const Template> lampTemplate() {
    return Template::read(parse(SharedText::of(R"({"version": 1, "format": "gedit_v3",
        "enums": {"Mode": {"values": {"Off": {"value": 0}, "On": {"value": 1}}}},
        "structs": {"LampData": {"fields": [
            {"name": "mode", "type": "Mode", "default": "On"},
            {"name": "bulbs", "type": "uint8"},
            {"name": "target", "type": "object_reference"},
            {"name": "times", "type": "array", "subtype": "float32", "array_size": 2}]}},
        "objects": {"Lamp": {"struct": "LampData", "category": "Light"}}})")));
}

std::optional<PropertyRow> find(const std::vector<PropertyRow>& rows, const ValuePath& path) {
    for (const PropertyRow& row : rows) {
        if (row.path == path)
            return row;
        if (std::optional<PropertyRow> below = find(row.children, path))
            return below;
    }
    return std::nullopt;
}

std::string labels(const std::vector<PropertyRow>& rows) {
    std::string text;
    for (const PropertyRow& row : rows)
        text += concat(text.empty() ? "" : " ", row.label,
                       row.children.empty() ? "" : concat('(', labels(row.children), ')'));
    return text;
}

struct Grid {
    explicit Grid(std::string_view objects, Objects selected = {0})
        : level(levelWith(objects)), subject{std::move(selected), 0} {}

    [[nodiscard]] std::vector<PropertyRow> rows() const {
        return propertyRows(level, catalogue, subject);
    }
    [[nodiscard]] PropertyRow row(std::string_view path) const {
        return find(rows(), splitPath(path)).value_or(PropertyRow{"missing"});
    }
    [[nodiscard]] Work typing(std::string_view path, const std::string& typed,
                              std::size_t component = 0) const {
        return [this, target = row(path), typed, component](Transaction& edit) {
            commitTyped(edit, subject, target, component, typed);
        };
    }
    void type(std::string_view path, const std::string& typed, std::size_t component = 0) {
        perform(level, typing(path, typed, component));
    }

    Level level;
    Catalogue catalogue{level};
    Subject subject;
};

} // namespace

class PropertyRowsTest : public QObject {
    Q_OBJECT
private slots:
    void undecodedBytesAreOneRemark() {
        Grid grid("{type: 'Lamp', gedit: {a: 1}, parameters: {tags: {range: 5}, geditBytes: ['00', "
                  "@1, 'ff']}},\n"
                  "{type: 'Odd', parameters: {geditBytes: []}}");
        QCOMPARE(labels(grid.row("parameters").children),
                 "No template is loaded: Level ▸ Load Template tags(range)");
        QCOMPARE(grid.row("gedit").label, "missing");
        QCOMPARE(*grid.catalogue.startingParameters("Lamp").find("geditBytes"),
                 parseValue(concat("['00', '", Uuid().toString(), "', 'ff']")));
        grid.catalogue.setTemplate(lampTemplate());
        QCOMPARE(grid.row("parameters").children.at(0).label, "The bytes do not fit the template");
        QCOMPARE(grid.row("parameters").children.size(), 2U);
        grid.subject.objects = {1};
        QCOMPARE(labels(grid.row("parameters").children), "The template has no such type");
    }

    void everyKindOfValueHasItsEditor() {
        const Grid grid("{id: @1, parameters: {a: 'x', b: 1.5, c: true, d: null, e: @1, "
                        "f: [1, 2, 3], g: [{h: [1]}]}, note: 'mine'}");
        const std::vector<std::pair<const char*, Editor>> editors{
            {"parameters/a", Editor::Text},
            {"parameters/b", Editor::Number},
            {"parameters/c", Editor::Boolean},
            {"parameters/d", Editor::Null},
            {"parameters/e", Editor::Link},
            {"parameters/f", Editor::Vector},
            {"parameters/g", Editor::List},
            {"parameters/g/0", Editor::Group},
            {"rotation", Editor::Angles},
            {"parameters/g/0/h/0", Editor::Number},
            {"note", Editor::Text}};
        for (const auto& [path, editor] : editors)
            QVERIFY2(grid.row(path).editor == editor, path);
        QCOMPARE(grid.row("parameters/e").target, 0U);
    }

    void editingWhatIsInheritedMakesAnOverride() {
        Grid grid("{id: @1, position: [1, 2, 3], parameters: {g: {a: 1, b: 2}}},\n{instanceOf: @1}",
                  {1});
        QCOMPARE(grid.row("parameters/g/a").origin, Origin::Inherited);
        QCOMPARE(grid.row("position").origin, Origin::Inherited);
        QCOMPARE(grid.row("scale").origin, Origin::Default);
        grid.type("parameters/g/a", "+=4");
        grid.type("position", "1,5", 1);
        QCOMPARE(grid.row("parameters/g/a").value, Value::integer(5));
        QCOMPARE(grid.row("parameters/g/a").origin, Origin::Set);
        QVERIFY(grid.row("parameters/g/a").resettable);
        QCOMPARE(grid.row("parameters/g/b").origin, Origin::Inherited);
        VERIFY_NEAR(grid.level.position(1), {1, 1.5, 3});
        VERIFY_NEAR(grid.level.position(0), {1, 2, 3});
    }

    void severalObjectsShowWhatTheyShare() {
        Grid grid("{position: [1, 2, 3], parameters: {a: 1, b: 2, c: 3, only: 4}},\n"
                  "{position: [1, 5, 3], parameters: {a: 1, b: 7, c: 'x'}}",
                  {0, 1});
        QCOMPARE(labels(grid.row("parameters").children), "a b c");
        QCOMPARE(grid.row("position").mixed, 2U);
        QCOMPARE(grid.row("parameters/a").mixed, 0U);
        QCOMPARE(grid.row("parameters/b").mixed, 1U);
        QCOMPARE(grid.row("parameters/c").editor, Editor::Mixed);
        grid.type("position", "9", 0);
        grid.type("parameters/b", "*=2");
        QCOMPARE(objectsText(grid.level),
                 "{position: [9, 2, 3], parameters: {a: 1, b: 4, c: 3, only: 4}},\n"
                 "{position: [9, 5, 3], parameters: {a: 1, b: 14, c: 'x'}}");
    }

    void aHugeSelectionIsComparedOnlyWhenAsked() {
        std::string objects;
        for (std::size_t i = 0; i <= mostComparedUnasked; ++i)
            objects += "{parameters: {a: 1}}\n";
        Grid grid(objects);
        grid.subject.objects = grid.level.allObjects();
        QCOMPARE(grid.rows().back().children.at(0).editor, Editor::ShowAll);
        QVERIFY(find(propertyRows(grid.level, grid.catalogue, grid.subject, true),
                     {"parameters", "a"}));
    }

    void aTemplateAddsChoicesDefaultsAndLimits() {
        Grid grid("{type: 'Lamp', parameters: {extra: 1}}");
        grid.catalogue.setTemplate(lampTemplate());
        QCOMPARE(labels(grid.row("parameters").children), "extra mode bulbs target times(0 1)");
        QCOMPARE(grid.row("parameters/mode").choices, (Texts{"Off", "On"}));
        QCOMPARE(grid.row("parameters/mode").value, Value::string("On"));
        QCOMPARE(grid.row("parameters/mode").origin, Origin::Default);
        QCOMPARE(grid.row("parameters/target").editor, Editor::Link);
        for (const char* typed : {"256", "-1", "1.5"})
            VERIFY_CONTAINS(refusalOf(grid.level, grid.typing("parameters/bulbs", typed)),
                            "fits uint8");
        grid.type("parameters/bulbs", "255");
        grid.type("parameters/times/1", "3");
        VERIFY_CONTAINS(objectsText(grid.level), "bulbs: 255, times: [0.0, 3.0]");
    }

    void numbersKeepTheirSpelling() {
        const std::string text = "{parameters: {a: 0.44999998807907104, b: 30.5, c: 1}}";
        Grid grid(text);
        QCOMPARE(shownNumber(grid.row("parameters/a").value), "0.45");
        grid.type("parameters/a", "0.45");
        QCOMPARE(objectsText(grid.level), text);
        grid.type("parameters/b", "40");
        grid.type("parameters/c", "18446744073709551615");
        VERIFY_CONTAINS(objectsText(grid.level), "b: 40.0, c: 18446744073709551615}");
        for (const char* typed : {"fast", "1/0", ""})
            QVERIFY2(!refusalOf(grid.level, grid.typing("parameters/b", typed)).empty(), typed);
    }

    void standardFieldsHaveTheirOwnRules() {
        Grid grid("{id: @1, name: 'A', type: 'T', isExcluded: true},\n{parentId: @1}");
        grid.type("name", "");
        grid.type("isExcluded", "false");
        grid.type("id", idText(2));
        QCOMPARE(objectsText(grid.level), "{id: @2, type: 'T'},\n{parentId: @2}");
        grid.type("rotation", "90", 1);
        VERIFY_NEAR(Vec3(grid.level.world(0)[2]), {1, 0, 0});
        QVERIFY(!refusalOf(grid.level, grid.typing("type", "")).empty());
        QVERIFY(!refusalOf(grid.level, grid.typing("id", "seven")).empty());
    }

    void textStaysText() {
        Grid grid("{parameters: {a: 'x'}}");
        for (const char* typed : {"true", "12", "# no", ""}) {
            grid.type("parameters/a", typed);
            QCOMPARE(grid.row("parameters/a").value, Value::string(typed));
        }
    }

    void withNothingSelectedItEditsTheLayer() {
        Grid grid("{}", {});
        QCOMPARE(grid.row("metadata/author").origin, Origin::Default);
        grid.type("metadata/author", "Me");
        VERIFY_CONTAINS(textOf(grid.level), R"("author": "Me")");
        QCOMPARE(grid.row("objects").label, "missing");
    }

    void aGameFileShowsNoVersionOfHson() {
        Grid grid("{}", {});
        QCOMPARE(grid.row("version").label, "version");
        grid.level.setFile(0, "a.gedit",
                           std::make_shared<GameMedium>(*gameFormatOf("a.gedit"), FormatOptions{}));
        QCOMPARE(labels(grid.rows()), "Metadata(name author date version description)");
    }

    void linksAreListedBothWaysAndRowsCanBeFiltered() {
        const Grid grid("{id: @1, parameters: {g: {to: @2, word: 'Needle'}, other: 1}},\n"
                        "{id: @2, type: 'Lever', parameters: {back: @1}}");
        std::vector<PropertyRow> rows = grid.rows();
        QCOMPARE(labels({rows.end() - 2, rows.end()}), "Links to(g/to) Linked from(Lever)");
        QCOMPARE(rows.back().children.at(0).target, 1U);
        filterRows(rows, "NEED");
        QCOMPARE(labels(rows), "Parameters(g(word))");
    }

    void aNewItemIsLikeTheLastWithoutItsLinks() {
        const Grid grid("{parameters: {list: [{n: 2, to: @1}]}}");
        QCOMPARE(newItemFor(grid.row("parameters/list")),
                 parseValue(concat("{n: 2, to: '", Uuid().toString(), "'}")));
    }

    void theCatalogueLearnsFromTheLevel() {
        const Grid grid("{type: 'Door', parameters: {wood: 'Ash', rare: 1, to: @1, all: [@1]}},\n"
                        "{id: @2, type: 'Door', parameters: {wood: 'Oak', to: @1, all: [@1]}},\n"
                        "{instanceOf: @2},\n{}");
        QCOMPARE(grid.catalogue.entries(), (std::vector<Catalogue::Entry>{{"Door", "", 3}}));
        QCOMPARE(grid.catalogue.startingParameters("Door"),
                 parseValue(concat("{wood: 'Oak', to: '", Uuid().toString(), "', all: []}")));
        QCOMPARE(grid.row("parameters/wood").choices, (Texts{"Oak", "Ash"}));
        QCOMPARE(grid.catalogue.startingParameters("Window"), Value::object());
    }

    void aTemplatesDefaultsComeBeforeUsualValues() {
        Grid grid("{type: 'Lamp', parameters: {mode: 'Off', bulbs: 4}},\n{type: 'Door'}");
        grid.catalogue.setTemplate(lampTemplate());
        QCOMPARE(grid.catalogue.entries(),
                 (std::vector<Catalogue::Entry>{{"Door", "", 1}, {"Lamp", "Light", 1}}));
        QCOMPARE(grid.catalogue.startingParameters("Lamp"),
                 parseValue(concat("{mode: 'On', bulbs: 4, target: '", Uuid().toString(),
                                   "', times: [0, 0]}")));
    }

    void aTypeNewToTheLevelBorrowsASpawnRange() {
        for (const char* before : {"", "{type: 'Note'},\n"}) {
            Grid grid(concat(before,
                             "{type: 'Door', parameters: {tags: {RangeSpawning: {rangeIn: 80}}}}"));
            grid.catalogue.setTemplate(lampTemplate());
            const Value parameters = grid.catalogue.startingParameters("Lamp");
            QVERIFY2(parameters.at({"tags", "RangeSpawning", "rangeIn"}), before);
        }
    }

    void anObjectWithoutAValueStartsFromTheDefaultAndNotFromAnotherObject() {
        Grid grid(
            "{type: 'Fan', parameters: {speed: 30, at: [1, 2, 3], g: {n: 8}}},\n{type: 'Fan'}",
            {0, 1});
        grid.catalogue.setTemplate(Template::read(parseView(R"({"objects": {"Fan": {"struct": "F"}},
            "structs": {"G": {"fields": [{"name": "n", "type": "int32", "default": 2}]},
            "F": {"fields": [{"name": "speed", "type": "float32"}, {"name": "at", "type": "vector3"},
                {"name": "g", "type": "G"}]}}})")));
        for (const char* path : {"parameters/speed", "parameters/at", "parameters/g/n"})
            grid.type(path, "+=5");
        QCOMPARE(objectsText(grid.level),
                 "{type: 'Fan', parameters: {speed: 35, at: [6, 2, 3], g: {n: 13}}},\n"
                 "{type: 'Fan', parameters: {speed: 5.0, at: [5.0, 0.0, 0.0], g: {n: 7}}}");
    }

    void aDamagedPositionKeepsItsSoundComponents() {
        Grid grid("{position: [1, 2, 3]},\n{position: [4, null, 6]},\n{position: 'bad'}",
                  {0, 1, 2});
        grid.type("position", "9");
        QCOMPARE(objectsText(grid.level),
                 "{position: [9, 2, 3]},\n{position: [9, 0.0, 6]},\n{position: [9.0, 0.0, 0.0]}");
    }

    void scrubbingLinkingAndReshapingFollowTheRow() {
        Level level = levelWith("{id: @1, position: [4, 0, 0]},\n{parameters: {n: 3, x: 0.5}}");
        const Catalogue catalogue(level);
        const Subject subject{{1}};
        const auto row = [&](const ValuePath& path) {
            return find(propertyRows(level, catalogue, subject), path).value_or(PropertyRow());
        };
        perform(level, [&](Transaction& edit) {
            commitScrubbed(edit, subject, row({"parameters", "n"}), 0, -2.4);
            commitScrubbed(edit, subject, row({"parameters", "x"}), 0, 3);
        });
        VERIFY_CONTAINS(objectsText(level), "{n: 1, x: 0.8}");
        perform(level, [&](Transaction& edit) {
            commitShape(edit, subject, row({"parameters", "n"}), ValueShape::Decimal);
            commitLink(edit, subject, row({"parentId"}), 0);
        });
        VERIFY_CONTAINS(objectsText(level), "{n: 1.0, x: 0.8}");
        QCOMPARE(level.local(1).position, Vec3(-4, 0, 0));
    }
};

QTEST_GUILESS_MAIN(PropertyRowsTest)
#include "PropertyRowsTest.moc"
