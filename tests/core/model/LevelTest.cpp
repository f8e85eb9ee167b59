#include "core/model/EffectiveValues.h"
#include "core/model/ObjectListReader.h"
#include "core/model/Query.h"
#include "tests/support/EditSupport.h"
#include "tests/support/RandomText.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// All that reading the list in slices of this size finds, or the error that it meets.
std::string readInSlices(const std::string& text, std::size_t sliceBytes) {
    const SharedText shared = SharedText::of(text);
    ObjectListReader reader(shared, sliceBytes);
    Parser parser(shared.view);
    parser.stream("objects", [&](Parser& inList) { reader.read(inList); });
    std::string out;
    const std::string error = errorOf([&] {
        out = concat(parser.parseDocument(Parser::Root::Container).hjson.offset);
        std::vector<RecordPtr> records;
        out += reader.finish({}, records);
        for (const RecordPtr& record : records) {
            const Item& item = record->item;
            out += concat('<', item.lead, '|', item.body, '|', item.trail, '|', record->column,
                          item.wasFirst, item.wasLast, '>');
        }
    });
    return out + error;
}

void verifyEverySlicing(const std::string& text) {
    for (const std::size_t sliceBytes : {1, 7, 30, 100})
        QCOMPARE(readInSlices(text, sliceBytes), readInSlices(text, text.size()));
}

} // namespace

class LevelTest : public QObject {
    Q_OBJECT
private slots:
    void instancesInheritAllButTheId() {
        const Level level =
            levelWith("{name: 'last', instanceOf: @2, parameters: {g: {z: 3}, list: [9]}},"
                      "{id: @1, name: 'first', parentId: @9, type: 'T', isExcluded: true,"
                      " parameters: {g: {x: 1, y: 1}, list: [1, 2]}, tool: {a: 1}},"
                      "{id: @2, instanceOf: @1, parameters: {g: {y: 2}}, tool: {b: 2}},"
                      "{id: @9, name: 'parent', type: 'P'}");
        QCOMPARE(EffectiveValues(level).value(0),
                 parseValue(expandIds(
                     "{name: 'last', parentId: @9, instanceOf: @2, type: 'T', isExcluded: true,"
                     " parameters: {g: {x: 1, y: 2, z: 3}, list: [9]}, tool: {a: 1, b: 2}}")));
        QCOMPARE(level.name(2), "first");
        QCOMPARE(level.parent(0), named(level, "parent"));
        QVERIFY(level.isExcluded(0));
    }

    void aScalarOnTheWayHidesTheGroupBeneathIt() {
        const Level level =
            levelWith("{id: @1, type: 'T', g: {x: 1}}, {id: @2, instanceOf: @1, g: 5},"
                      "{id: @3, instanceOf: @2, g: {y: 2}}, {id: @4, instanceOf: @3},"
                      "{id: @5, instanceOf: @4}, {id: @6, instanceOf: @5}, {instanceOf: @6}");
        QCOMPARE(*EffectiveValues(level).value(6).find("g"), parseValue("{y: 2}"));
        QCOMPARE(findObjects(level, "x=1"), Objects{0});
    }

    void aNullParentOverridesAndFlagsDoNotPassToChildren() {
        const Level level =
            levelWith(concat("{id: @1, type: 'T', isExcluded: true, isEditorVisible: false},"
                             "{id: @2, parentId: @1, type: 'T'}, {instanceOf: @2, parentId: '",
                             Uuid().toString(), "'}"));
        QVERIFY(level.isVisible(1) && !level.isExcluded(1));
        QCOMPARE(level.parent(2), noObject);
    }

    void theWorldIsParentTimesTranslationRotationScale() {
        const Level level =
            levelWith("{id: @1, position: [10, 0, 0], rotation: [0, 3, 0, 3], scale: [2, 1, 1]},"
                      "{id: @2, parentId: @1, position: [1, 1, 1], rotation: [0, 0, 0, 0]},"
                      "{parentId: @2, position: [1, 0, 0], scale: [1, 2]}");
        VERIFY_NEAR(level.position(1), Vec3(11, 1, -2));
        VERIFY_NEAR(level.position(2), Vec3(11, 1, -4));
        QCOMPARE(level.local(2).scale, Vec3(1));
    }

    void eulerAnglesAndMatricesRoundTrip() {
        for (const Vec3& angles : {Vec3(0.3, -2, 1), Vec3(-1.2, 0.1, -3)}) {
            VERIFY_NEAR(toEuler(fromEuler(angles)), angles);
            const Transform mirrored{{1, 2, 3}, fromEuler(angles), {2, -3, 4}};
            const Transform nearest = Transform::nearest(mirrored.matrix(), mirrored.scale);
            VERIFY_NEAR(nearest.scale, mirrored.scale);
            VERIFY_NEAR(toEuler(nearest.rotation), angles);
        }
    }

    void idsAreLookedUpInTheirOwnLayerFirst() {
        const Level level =
            levelOf({"objects: [{id: @1, name: 'far'}, {id: @2, name: 'only'}]",
                     "objects: [{parentId: @1, instanceOf: @2}, {id: @1, name: 'near'}]"});
        QCOMPARE(level.parent(2), named(level, "near"));
        QCOMPARE(level.source(2), named(level, "only"));
    }

    void cyclesAreCutAndWhatHangsFromThemStays() {
        const Level level =
            levelWith("{id: @1, parentId: @2, position: [1, 0, 0]}, {id: @2, instanceOf: @1},"
                      "{parentId: @2, position: [0, 1, 0]}, {id: @4, instanceOf: @4}");
        QVERIFY(level.object(1).inParentCycle && !level.object(0).inParentCycle);
        VERIFY_NEAR(level.position(2), Vec3(1, 1, 0));
        QCOMPARE(level.source(3), noObject);
    }

    void linksAreFoundInBothDirections() {
        const Level level = levelWith(
            "{id: @1, name: 'goal'}, {id: @2, name: 'a', parameters: {to: [@1, @8]}},"
            "{name: 'b', instanceOf: @2}, {name: 'c', instanceOf: @2, parameters: {to: []}}");
        QCOMPARE(labelsOf(level, linkersOf(level, 0)), "a b");
        const std::vector<Link> links = linksFrom(level, 2);
        QCOMPARE(links.size(), 2U);
        QCOMPARE(joinPath(links[1].path), "parameters/to/1");
        QVERIFY(links[0].target == 0 && links[1].target == noObject);
    }

    void oddRootsKeepTheirBytes() {
        for (const char* text :
             {"", "{}", "objects: 3", "objects: [ # c\n]", "{objects: [{a: 1}], objects: [2]}",
              "{objects: [{a: '''\n                x'''}\n,word\n,], z: 1}"})
            QCOMPARE(textOf(levelOf({text})), text);
    }

    void guessedSlicesGiveWhatOneSliceGives() {
        verifyEverySlicing("{objects: [\n  {a: 1},\n  // c\n  {a: 2}\n  {a: 3}, # d\n]}");
        verifyEverySlicing("{\"objects\":[{\"id\":1},{\"id\":\"é\"},{\"id\":3},{\"id\":4}]}");
        for (unsigned seed = 0; seed < 100; ++seed) {
            Dice dice(seed);
            Value root = parseValue("{objects: []}");
            for (int i = 0; i < 8; ++i)
                root.find("objects")->add({}, Value::object()).add("id", dice.value(3));
            verifyEverySlicing(randomText(root, static_cast<Syntax>(seed % syntaxCount), dice));
        }
    }

    void wrongGuessesAreThrownAway() {
        verifyEverySlicing("{objects: [\n{a: [\n{b: 1},\n{b: 2}]},\n{a: 2}\n], more: [\n{c: 1}]}");
        verifyEverySlicing(
            "{objects: [\n{a: 1}, /*\n{a: 2},\n{a: \" */\n{a: '''\n{x: 1}\n'''}\n]}");
        const std::string broken = "{objects: [\n{a: 1},\n{a: 2},\n{a: [x]},\n{a: 4}\n]}";
        verifyEverySlicing(broken);
        VERIFY_CONTAINS(readInSlices(broken, 1), "swallowed the closing bracket");
    }

    void search() {
        const Level level = levelOf(
            {"objects: [{id: @1, name: 'Big One', type: 'Spring', position: [0, 9, 0], parameters: "
             "{firstSpeed: 30, tags: {Range: {in: 0.44999998807907104}}, acts: [{on: true}]}},"
             "{name: 'copy', instanceOf: @1, isEditorVisible: false, parameters: {firstSpeed: 5}}]",
             "objects: [{name: 'Ärger', type: 'Ring', parentId: @1}, {name: 'dash', type: "
             "'DashRing', isExcluded: true}]"});
        const std::vector<std::pair<const char*, const char*>> cases{
            {"", "Big One copy Ärger dash"},
            {"RING", "Big One copy Ärger dash"},
            {"type:ring", "Ärger"},
            {"type:das", "dash"},
            {"ärg", "Ärger"},
            {"name:\"big one\"", "Big One"},
            {"ABCDEF00", "Big One"},
            {"id:0001", "Big One"},
            {"type:Spring firstspeed>20 layer:0", "Big One"},
            {"firstSpeed<=5", "copy"},
            {"firstSpeed!=30", "copy"},
            {"in=0,45", "Big One copy"},
            {"range/in<0.45", ""},
            {"acts/on=true", "Big One copy"},
            {"acts/1/on:", ""},
            {"position/1>8", "Big One copy"},
            {"position/0>8", ""},
            {"-firstSpeed:", "Ärger dash"},
            {"is:hidden", "copy"},
            {"is:excluded", "dash"},
            {"is:child", "Ärger"},
            {"is:source is:parent", "Big One"},
            {"layer:0 -is:instance", "Big One"},
            {"type!=Spring", "Ärger dash"}};
        for (const auto& [query, expected] : cases)
            QCOMPARE(concat(query, ": ", labelsOf(level, findObjects(level, query))),
                     concat(query, ": ", expected));
    }
};

QTEST_GUILESS_MAIN(LevelTest)
#include "LevelTest.moc"
