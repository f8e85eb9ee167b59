#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

Work deleting(Objects objects) {
    return [objects = std::move(objects)](Transaction& edit) { deleteObjects(edit, objects); };
}

Work reparenting(Objects objects, ObjectId parent) {
    return [objects = std::move(objects), parent](Transaction& edit) {
        reparent(edit, objects, parent);
    };
}

void addRing(Transaction& edit) {
    createObject(edit, 0, "Ring", {{1, 2, 3}}, Value::object());
}

} // namespace

class StructureTest : public QObject {
    Q_OBJECT
private slots:
    void theFirstObjectOfALayerTakesTheFilesStyle() {
        Level json = levelOf({"{\r\n\t\"version\": 1\r\n}"});
        perform(json, addRing);
        QCOMPARE(contractIds(textOf(json)),
                 "{\r\n\t\"version\": 1,\r\n\t\"objects\": [\r\n\t\t{\r\n\t\t\t\"id\": "
                 "@a,\r\n\t\t\t\"name\": \"Ring1\",\r\n"
                 "\t\t\t\"type\": \"Ring\",\r\n\t\t\t\"position\": [1.0, 2.0, "
                 "3.0]\r\n\t\t}\r\n\t]\r\n}");
        Level hjson = levelOf({"version: 1\nobjects: []\n"});
        perform(hjson, addRing);
        QCOMPARE(contractIds(textOf(hjson)),
                 "version: 1\nobjects: [\n  {\n    id: @a\n    name: Ring1\n    type: Ring\n    "
                 "position: [1.0, 2.0, 3.0]\n  }\n]\n");
    }

    void anObjectCanFollowAnEditOfTheRoot() {
        Level level = levelOf({"{\"version\": 1}"});
        perform(level, [](Transaction& edit) {
            setValue(edit, {{}, 0}, {"metadata", "name"}, Value::string("x"));
            edit.add(0, edit.frame(0).newRecord(parseValue("{type: 'T'}")));
        });
        QCOMPARE(parseValue(textOf(level)),
                 parseValue("{version: 1, metadata: {name: 'x'}, objects: [{type: 'T'}]}"));
    }

    void newIdsHaveTheFilesCase() {
        Level level = levelOf({bytesOf(fixture("hson/courtyard.hson"))});
        perform(level, addRing);
        VERIFY_CONTAINS(textOf(level), level.record(4).id.toString(true));
    }

    void deletingTakesChildrenKeepsHeadingsAndCountsLinks() {
        Level level = levelWith(
            "// Lifts\n{id: @1, type: 'A'}, // mine\n{type: 'B', parameters: {to: [@1, @2, @9]}},\n"
            "{id: @2, parentId: @1, type: 'C'}");
        QCOMPARE(perform(level, deleting({0})), "2 links now point nowhere.");
        QCOMPARE(objectsText(level), "// Lifts\n{type: 'B', parameters: {to: [@1, @2, @9]}}");
    }

    void instancesOfADeletedSourceKeepTheirValues() {
        Level level = levelWith(
            "{id: @1, type: 'T', parameters: {a: 1, b: 1}},\n"
            "{id: @2, instanceOf: @1, parameters: {b: 2}},\n{instanceOf: @2, parameters: {c: 3}}");
        perform(level, deleting({1}));
        VERIFY_CONTAINS(objectsText(level), "\n{instanceOf: @1, parameters: {c: 3, b: 2}}");
        perform(level, deleting({0}));
        QCOMPARE(objectsText(level), "{type: 'T', parameters: {c: 3, b: 2, a: 1}}");
    }

    void whatADeletedSourceHidStaysHidden() {
        Level level = levelWith("{id: @1, type: 'T', g: {x: 1}},\n{id: @2, instanceOf: @1, g: "
                                "0},\n{instanceOf: @2, g: {y: 2}}");
        perform(level, deleting({1}));
        QCOMPARE(objectsText(level), "{id: @1, type: 'T', g: {x: 1}},\n{type: 'T', g: {y: 2}}");
    }

    void makingIndependentWritesInWhatIsInherited() {
        Level level = levelWith(
            "{id: @1, name: 'a', type: 'T'},\n{instanceOf: @1, /* why */ scale: [2, 2, 2]}");
        perform(level, [](Transaction& edit) { makeIndependent(edit, {0, 1}); });
        VERIFY_CONTAINS(objectsText(level), "\n{name: 'a', type: 'T', /* why */ scale: [2, 2, 2]}");
        QCOMPARE(refusalOf(level, [](Transaction& e) { makeIndependent(e, {1}); }),
                 "Nothing that is selected is an instance.");
    }

    void reparentingKeepsThePlaceAndTheOrderThatOtherToolsNeed() {
        Level level =
            levelWith("{id: @1, type: 'A', position: [4, 0, 0]},\n{parentId: @1, type: 'B'},\n"
                      "{type: 'C', position: [2, 0, 0], scale: [2, 2, 2]},\n{type: 'D'}");
        perform(level, reparenting({0}, 2));
        QCOMPARE(objectsText(level),
                 "{id: @a, type: 'C', position: [2, 0, 0], scale: [2, 2, 2]},\n"
                 "{id: @1, parentId: @a, type: 'A', position: [1, 0, 0], scale: [0.5, 0.5, 0.5]},\n"
                 "{parentId: @1, type: 'B'},\n{type: 'D'}");
        VERIFY_CONTAINS(refusalOf(level, reparenting({2}, 1)), "its own ancestor");
        perform(level, reparenting({0}, noObject));
        VERIFY_CONTAINS(objectsText(level),
                        "{id: @1, type: 'A', position: [4, 0, 0], scale: [1.0, 1.0, 1.0]}");
    }

    void instancesStayPutWhenTheirSourceIsReparented() {
        Level level = levelWith("{id: @1, position: [5, 0, 0]}, {id: @2, position: [0, 7, 0]},"
                                "{id: @3, position: [1, 0, 0]}, {instanceOf: @3, position: [2, 0, "
                                "0]}, {instanceOf: @3, parentId: @2}");
        perform(level, reparenting({2}, 0));
        QCOMPARE(level.parent(3), 0U);
        VERIFY_NEAR(level.position(3), Vec3(2, 0, 0));
        VERIFY_NEAR(level.position(4), Vec3(1, 7, 0));
        perform(level, reparenting({3}, noObject));
        VERIFY_CONTAINS(objectsText(level),
                        "{parentId: @null, instanceOf: @3, position: [2, 0, 0]}");
    }

    void reorderingTakesCommentsAndDependantsAlong() {
        Level level = levelWith("// about a\n{id: @1, name: 'a'}, // beside a\n{name: 'b', "
                                "instanceOf: @1},\n{name: 'c'}");
        perform(level, [](Transaction& edit) { moveObjects(edit, {0}, 0); });
        QCOMPARE(objectsText(level), "{name: 'c'},\n// about a\n{id: @1, name: 'a'}, // beside "
                                     "a\n{name: 'b', instanceOf: @1}");
    }

    void movingToAnotherLayerTakesItsStyleUnlessCommentsWouldGo() {
        Level level = levelOf({"objects: [\n  {type: 'A'}\n  {type: 'B'} # keep\n]",
                               "{\"objects\": [\n  {\"type\": \"C\"}\n]}"});
        QCOMPARE(perform(level, [](Transaction& edit) { moveObjects(edit, {0}, 1, 2); }), "");
        QCOMPARE(objectsText(level, 1), "  {\"type\": \"A\"},\n  {\"type\": \"C\"}");
        QCOMPARE(refusalOf(level, [](Transaction& e) { moveObjects(e, {1}, 0, 2); }),
                 "That place is in another layer.");
        QCOMPARE(perform(level, [](Transaction& edit) { moveObjects(edit, {1}, 1); }),
                 "The comments came along, so layer1.hson is no longer strict JSON.");
        VERIFY_CONTAINS(objectsText(level, 1), "\"C\"},\n  {type: 'B'} # keep");
    }

    void reloadingKeepsTheObjectsThatStay() {
        Level level = levelWith("{id: @1, name: 'a'}, {name: 'b'}, {id: @3, name: 'gone'}");
        const std::string text =
            expandIds("objects: [{name: 'b'}, {name: 'new'}, {id: @1, name: 'A', parentId: @1}]");
        perform(level, [&](Transaction& edit) {
            replaceLayer(edit, 0, LayerFile::read(SharedText::of(text)));
        });
        QCOMPARE(textOf(level), text);
        QCOMPARE(level.allObjects(), (Objects{1, 3, 0}));
    }

    void anObjectCanGoBeforeOneThatWasJustEdited() {
        Level level = levelWith("{name: 'A'},\n{name: 'B'}");
        perform(level, [](Transaction& edit) {
            edit.edit(0, [](TextEditor& text) { text.set({"name"}, Value::string("C")); });
            edit.move(1, 0, 0);
        });
        QCOMPARE(labelsOf(level, level.allObjects()), "B C");
    }

    void layersComeAndGoWithUndo() {
        Level level = levelWith("{parentId: @1}");
        perform(level, [](Transaction& edit) {
            edit.addLayer({.draftName = "new.hson"},
                          LayerFile::read(SharedText::of(expandIds("objects: [{id: @1}]"))));
        });
        QCOMPARE(level.parent(0), 1U);
    }
};

QTEST_GUILESS_MAIN(StructureTest)
#include "StructureTest.moc"
