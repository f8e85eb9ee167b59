#include "core/edit/Groups.h"
#include "core/edit/Copying.h"
#include "core/edit/Placement.h"
#include "core/formats/StrictExport.h"
#include "core/model/Conventions.h"
#include "core/types/Template.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

Level stage() {
    return levelOf({R"({"version": 1, "objects": [
{"id": @1, "name": "Deck", "type": "T", "position": [0.0, 9.0, 0.0], "rotation": [0.0, 1.0, 0.0, 0.0]},
{"id": @2, "name": "A", "parentId": @1, "type": "T", "position": [2.0, 0.0, 0.0]},
{"id": @3, "name": "B", "parentId": @1, "type": "T", "position": [6.0, 0.0, 2.0]}
]})"});
}

} // namespace

class GroupsTest : public QObject {
    Q_OBJECT
private slots:
    void groupingAndUngroupingMoveNothing() {
        Level level = stage();
        const std::string before = textOf(level);
        perform(level, [](Transaction& edit) { group(edit, {2, 1}); });
        QVERIFY(isGroup(level, 3));
        QCOMPARE(labelsOf(level, level.allObjects()), "Deck Group1 A B");
        QCOMPARE(level.parent(3), 0U);
        VERIFY_NEAR(level.position(3), {-4, 9, -1});
        VERIFY_NEAR(level.position(2), {-6, 9, -2});
        QVERIFY(problemsOf(level, Template::read(parseView("{objects: {T: {}}}"))).empty());
        perform(level, [](Transaction& edit) { ungroup(edit, {1}); });
        QCOMPARE(textOf(level), before);
        VERIFY_CONTAINS(refusalOf(level, [](Transaction& edit) { ungroup(edit, {1}); }),
                        "Select a group");
    }

    void aGroupLiesInOneLayer() {
        Level level = levelOf({"objects: [{type: 'T'}]", "objects: [{type: 'T'}]"});
        VERIFY_CONTAINS(refusalOf(level,
                                  [](Transaction& edit) {
                                      group(edit, {0, 1});
                                  }),
                        "one layer");
    }

    void strictExportDissolvesGroupsAndTheirInstances() {
        Level level = stage();
        perform(level, [](Transaction& edit) {
            const ObjectId outer = group(edit, {group(edit, {1}), 2});
            const Objects copy = duplicate(edit, {outer}, CopyKind::Instance);
            transformObjects(edit, copy,
                             translation({0, 0, 30}) * rotationMatrix(rotationAbout({1, 0, 0}, 1)));
        });
        const Exported exported = exportStrict(level, 0, nullptr);
        QCOMPARE(exported.notices.size(), 0U);
        const Level flat = levelOf({exported.bytes});
        QCOMPARE(flat.objectCount(), 5U);
        for (const ObjectId id : flat.allObjects()) {
            const ObjectId original = level.find(flat.record(id).id);
            QVERIFY(!flat.isExcluded(id));
            QCOMPARE(flat.parent(id), id == 0 ? noObject : 0U);
            VERIFY_NEAR(transformPoint(flat.world(id), {1, 2, 3}),
                        transformPoint(level.world(original), {1, 2, 3}), 1e-4);
        }
    }
};

QTEST_GUILESS_MAIN(GroupsTest)
#include "GroupsTest.moc"
