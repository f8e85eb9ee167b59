#include "core/edit/Outline.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

void addLayer(Level& level, const std::string& name, std::string_view objects = "") {
    level.addLayers(
        {{Layer{.draftName = name},
          LayerFile::read(SharedText::of(expandIds(concat("objects: [", objects, ']'))))}});
}

Work dropping(Objects objects, const OutlinePlace& place) {
    return
        [objects = std::move(objects), place](Transaction& edit) { dropAt(edit, objects, place); };
}

std::vector<std::string> shortNamesOf(std::initializer_list<const char*> files) {
    Level level;
    for (const char* file : files)
        addLayer(level, file);
    return shortLayerNames(level);
}

} // namespace

class OutlineTest : public QObject {
    Q_OBJECT
private slots:
    void onlyAParentThatWasShownIsLost() {
        Level level = levelWith("{id: @1, name: 'P'},\n{name: 'Child', parentId: @1},\n"
                                "{name: 'Abroad', parentId: @2},\n{name: 'Orphan', parentId: @3}");
        addLayer(level, "other.hjson", "{id: @2}");
        QCOMPARE(outlineParents(level), (Objects{noObject, 0, noObject, noObject, noObject}));
        perform(level, dropping({2, 3}, {.layer = 0, .before = 0}));
        perform(level, dropping({0, 1}, {.layer = 0, .before = noObject}));
        perform(level, dropping({1}, {.layer = 0, .before = noObject, .showsParents = false}));
        QCOMPARE(objectsText(level),
                 "{name: 'Abroad', parentId: @2},\n{name: 'Orphan', parentId: @3},\n"
                 "{id: @1, name: 'P'},\n{name: 'Child', parentId: @1}");
        perform(level, dropping({1}, {.layer = 0}));
        QCOMPARE(level.parent(1), noObject);
    }

    void droppingOnAnObjectOfAnotherLayerMovesThere() {
        Level level = levelWith("{name: 'A'}");
        addLayer(level, "other.hjson", "{id: @2}");
        perform(level, dropping({0}, {.layer = 1, .parent = 1}));
        QCOMPARE(level.layer(1).objects, (Objects{1, 0}));
        QCOMPARE(level.parent(0), 1U);
    }

    void aMalformedIdIsNotReplacedToReferToIt() {
        Level level = levelWith("{name: 'Odd', id: 'no-braces'},\n{name: 'A'}");
        VERIFY_CONTAINS(refusalOf(level, dropping({1}, {.layer = 0, .parent = 0})),
                        "The id of \"Odd\" is not valid");
    }

    void layerNamesDropWhatTheyShare() {
        using Names = std::vector<std::string>;
        QCOMPARE(shortNamesOf({"w1_obj_area.hson", "w1_obj_art.hjson"}), (Names{"area", "art"}));
        QCOMPARE(shortNamesOf({"w1_a.hson", "w1_b.hson", "mine.hson", "w1_c.hson"}),
                 (Names{"a", "b", "mine", "c"}));
        QCOMPARE(shortNamesOf({"w1_obj.hson"}), Names{"w1_obj"});
        QCOMPARE(shortNamesOf({"w1_.hson", "w1_a.hson"}), (Names{"w1_", "w1_a"}));
        QCOMPARE(shortNamesOf({"a_b.hson", "a_b.hjson", "a_c.hson"}),
                 (Names{"a_b.hson", "a_b.hjson", "c"}));
    }
};

QTEST_GUILESS_MAIN(OutlineTest)
#include "OutlineTest.moc"
