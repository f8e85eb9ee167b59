#include "core/compare/Merge.h"
#include "core/compare/TakeBack.h"
#include "core/compare/Wording.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::shared_ptr<const Level> shared(Level level) {
    return std::make_shared<const Level>(std::move(level));
}

std::string layerWith(std::string_view objects) {
    return concat("{\"version\": 1, \"objects\": [\n", objects, "\n]}");
}

std::string diffOf(Level before, const Level& after) {
    return QString::fromStdString(summaryOf(Comparison(shared(std::move(before)), after), after))
        .simplified()
        .toStdString();
}

std::string diffOf(std::string_view before, std::string_view after) {
    return diffOf(levelWith(before), levelWith(after));
}

/// Every side has this besides, so that they are related whatever else they do.
constexpr std::string_view anchor = "{id: @99, type: \"Start\"},\n";

/// The objects, and after a bar each conflict.
std::string merged(std::string_view base, std::string_view ours, std::string_view theirs,
                   Side prefer = Side::Ours) {
    Level level = levelWith(concat(anchor, ours));
    std::string conflicts;
    perform(level, [&](Transaction& edit) {
        for (const Conflict& conflict : merge(edit, levelWith(concat(anchor, base)),
                                              levelWith(concat(anchor, theirs)), {.prefer = prefer})
                                            .conflicts)
            conflicts += concat('|', conflict.subject, ": ", conflict.cause);
    });
    for (const Problem& problem : problemsOf(level))
        conflicts += problem.rule->severity == Severity::Error ? "|ERROR " + problem.message : "";
    const std::string text = objectsText(level);
    return text.substr(std::min(text.find('\n'), text.size() - 1) + 1) + conflicts;
}

std::string linksAfter(std::string_view base, std::string_view ours, std::string_view theirs) {
    const auto list = [](std::string_view text) { return parseValue(expandIds(text)); };
    const Value was = list(base);
    const std::optional<Value> links = mergeLinks(&was, list(ours), list(theirs));
    return links ? contractIds(writeValue(*links, TextStyle::singleLine())) : "unclear";
}

} // namespace

class CompareTest : public QObject {
    Q_OBJECT
private slots:
    void spellingIsNoChange() {
        QCOMPARE(diffOf(R"({"id": @1, "type": "A", "rotation": [0, 0.6, 0, 0.8], "scale": [1, 1, 1],
                            "parameters": {"a": 0.1, "b": 2, "c": 0.123456789}})",
                        "{parameters: {c: 0.12345679, b: 2.0e0, a: 0.10000000149011612}, // why\n"
                        "rotation: [0, -0.6, 0, -0.8], type: \"A\", id: @1}"),
                 "");
        VERIFY_CONTAINS(
            diffOf("{id: @1, parameters: {n: 16777216}}", "{id: @1, parameters: {n: 16777217}}"),
            "16777216 -> 16777217");
    }

    void theSummarySaysWhatMovedAndHowFar() {
        QCOMPARE(
            diffOf(R"({id: @1, name: "S", type: "Spring", parameters: {speed: 2, to: @2}},
                           {id: @2, name: "R", type: "Ring"})",
                   R"({id: @1, name: "S", type: "Spring", position: [3, 0, 4],
                            rotation: [0, 1, 0, 0], parameters: {speed: 5, to: @3}},
                           {id: @3, name: "R", type: "Ring"})"),
            "layer0.hson changed S (Spring) position: [0.0, 0.0, 0.0] -> [3, 0, 4], moved by 5 "
            "rotation: [0.0, 0.0, 0.0, 1.0] -> [0, 1, 0, 0], turned by 180 degrees "
            "parameters/speed: 2 -> 5 parameters/to: " +
                idText(2) +
                " -> R (Ring) added R (Ring) at [0, 0, 0] removed R (Ring) at [0, 0, 0]");
    }

    void aMoveToAnotherLayerIsOneChange() {
        for (const char* object :
             {R"({id: @1, name: "R", type: "Ring"})", R"({name: "R", type: "Ring"})"})
            QCOMPARE(diffOf(levelOf({layerWith(object), layerWith("")}),
                            levelOf({layerWith(""), layerWith(object)})),
                     "layer1.hson changed R (Ring) moved here from layer0.hson");
    }

    void objectsWithoutIdsAreMatchedByWhatTheyAre() {
        const auto rings = [](std::initializer_list<int> places, std::string_view id) {
            std::string text;
            for (const int x : places)
                text += concat('{', id, "type: \"Ring\", position: [", x, ", 0, 0]},\n");
            return text;
        };
        for (const char* id : {"", "id: @1, "}) {
            const std::string changes =
                diffOf(rings({1, 2, 3, 4, 5}, id), rings({1, 3, 40, 5, 6}, id));
            VERIFY_CONTAINS(changes, "[4, 0, 0] -> [40, 0, 0], moved by 36 added Ring");
            VERIFY_CONTAINS(changes, " at [6, 0, 0] removed Ring");
            QVERIFY(changes.ends_with(" at [2, 0, 0]"));
            QCOMPARE(diffOf(rings({1, 2, 3, 4, 5, 6, 7}, id), rings({7, 6, 5, 4, 3, 2, 1}, id)),
                     "");
        }
    }

    void oneSideMovesWhileTheOtherRenames() {
        QCOMPARE(merged("{id: @1, name: \"A\", /* kept */ type: \"T\", position: [1, 2, 3]}",
                        "{id: @1, name: \"B\", /* kept */ type: \"T\", position: [1, 2, 3]}",
                        R"({"type":"T","position":[1,9,3],"name":"A","id":@1})"),
                 "{id: @1, name: \"B\", /* kept */ type: \"T\", position: [1, 9, 3]}");
    }

    void aPositionIsOneValue() {
        const auto at = [](const char* place) {
            return concat("{id: @1, name: \"A\", type: \"T\", position: [", place, "]}");
        };
        for (const Side side : {Side::Ours, Side::Theirs})
            QCOMPARE(merged(at("0, 0, 0"), at("5, 0, 0"), at("0, 0, 7"), side),
                     at(side == Side::Ours ? "5, 0, 0" : "0, 0, 7") +
                         "|A (T): Both sides changed position.");
    }

    void aParentAndAPlaceAreChosenTogether() {
        VERIFY_CONTAINS(merged("{id: @1, type: \"T\", position: [5, 0, 0]}",
                               "{id: @1, parentId: @99, type: \"T\", position: [1, 0, 0]}",
                               "{id: @1, type: \"T\", position: [6, 0, 0]}", Side::Theirs),
                        "{id: @1, type: \"T\", position: [6, 0, 0]}|");
    }

    void listsOfLinksTakeBothSidesWhereTheOrderIsClear() {
        QCOMPARE(linksAfter("[@1, @2, @3]", "[@4, @1, @3]", "[@1, @2, @3, @5]"),
                 "[@4, @1, @3, @5]");
        QCOMPARE(linksAfter("[@1]", "[@1, @2]", "[@1, @3]"), "[@1, @2, @3]");
        QCOMPARE(linksAfter("[@1, @2]", "[@1, @4]", "[@3, @2]"), "[@3, @4]");
        QCOMPARE(linksAfter("[@1, @2, @3]", "[@3, @2, @1]", "[@1, @3]"), "[@3, @1]");
        QCOMPARE(linksAfter("[@1, @2]", "[@2, @1]", "[@1, @3, @2]"), "unclear");
        QCOMPARE(linksAfter("[@1]", "[@2]", "[@3]"), "unclear");
        QCOMPARE(linksAfter("[@1]", "[@2, @1]", "[@1, @2]"), "unclear");
        QCOMPARE(merged("{id: @1, type: \"T\", parameters: {to: [@2, /* last */ @3]}}",
                        "{id: @1, type: \"T\", parameters: {to: [@2, /* last */ @3, @4]}}",
                        "{id: @1, type: \"T\", parameters: {to: [@5, @2, /* last */ @3]}}"),
                 "{id: @1, type: \"T\", parameters: {to: [@5, @2, /* last */ @3, @4]}}");
    }

    void theirCommentsComeAlong() {
        QCOMPARE(
            merged("{id: @1, type: \"A\"}", "// ours\n{id: @1, type: \"B\"}",
                   "{id: @1, type: \"A\"},\n// new\n{id: @2, /* in */ type: \"C\"} // after"),
            "// ours\n{id: @1, type: \"B\"},\n// new\n{id: @2, /* in */ type: \"C\"} // after");
    }

    void deletedHereAndEditedThere() {
        const char* base = "{id: @1, name: \"A\", type: \"T\"}";
        const char* edited = "{id: @1, name: \"A\", type: \"T\", isExcluded: true}";
        QCOMPARE(merged(base, "", edited), "|A (T): We deleted it, and they changed it.");
        QCOMPARE(merged(base, edited, ""),
                 concat(edited, "|A (T): We changed it, and they deleted it."));
        QVERIFY(merged(base, "", edited, Side::Theirs).starts_with(edited));
        QVERIFY(merged(base, edited, "", Side::Theirs).starts_with('|'));
        QCOMPARE(merged(base, "", base), "");
    }

    void whatIsAddedToADeletedObjectIsAConflict() {
        const std::string base = "{id: @1, name: \"A\", type: \"T\"}";
        for (const char* relation : {"parentId", "instanceOf"}) {
            const std::string both =
                concat(base, ",\n{id: @2, name: \"B\", ", relation, ": @1, type: \"T\"}");
            QVERIFY(
                merged(base, "", both).starts_with("|A (T): We deleted it, and they gave it the "));
            QVERIFY(merged(base, both, "").starts_with(both + "|A (T): We gave it the "));
            QCOMPARE(std::ranges::count(merged(base, "", both, Side::Theirs), '{'), 2);
            QCOMPARE(std::ranges::count(merged(base, both, "", Side::Theirs), '{'), 0);
        }
        const auto linker = [](const char* rest) {
            return concat("\n{id: @2, name: \"B\", type: \"T\", parameters: {to: ", rest, "}}");
        };
        QCOMPARE(merged(base + linker("[], n: 1"), linker("[], n: 1"), base + linker("[@1], n: 2")),
                 linker("[], n: 2") + "|A (T): We deleted it, and they linked B (T) to it.");
    }

    void twoReparentingsMakeNoCycle() {
        const auto pair = [](const char* first, const char* second) {
            return concat("{id: @1, name: \"A\", ", first, "type: \"T\"},\n{id: @2, name: \"B\", ",
                          second, "type: \"T\"}");
        };
        const std::string ours = pair("", "parentId: @1, ");
        const std::string result = merged(pair("", ""), ours, pair("parentId: @2, ", ""));
        QVERIFY2(result.starts_with(ours + '|'), result.c_str());
        VERIFY_CONTAINS(result, "together make a cycle");
        QCOMPARE(std::ranges::count(result, '|'), 1);
        const std::string other =
            merged(pair("", ""), ours, pair("parentId: @2, ", ""), Side::Theirs);
        VERIFY_CONTAINS(other, "name: \"A\", parentId: @2");
        VERIFY_CONTAINS(other, "name: \"B\", type");
    }

    void noErrorIsMadeThatNeitherSideHad() {
        const std::string result = merged("{id: @1, instanceOf: @99, type: \"T\"}",
                                          "{id: @1, instanceOf: @99}", "{id: @1, type: \"T\"}");
        VERIFY_CONTAINS(result, "{id: @1, instanceOf: @99}|");
        QVERIFY(result.find("ERROR") == std::string::npos);
    }

    void theSameAdditionIsMadeOnce() {
        for (const char* object : {"{id: @1, type: \"T\"}", "{type: \"T\"}"})
            QCOMPARE(merged("", object, object), object);
        VERIFY_CONTAINS(merged("", "{id: @1, type: \"T\"}", "{id: @1, type: \"U\"}"),
                        "{id: @1, type: \"T\"}|");
    }

    void bothSidesGiveAnObjectItsFirstId() {
        QCOMPARE(merged("{name: \"A\", type: \"T\"}", "{id: @1, name: \"A\", type: \"T\"}",
                        "{id: @2, name: \"A\", type: \"T\"},\n{id: @3, parentId: @2, type: \"T\"}"),
                 "{id: @1, name: \"A\", type: \"T\"},\n{id: @3, parentId: @1, type: \"T\"}");
    }

    void anEditFollowsItsObjectToAnotherLayer() {
        const std::string one = "{id: @1, type: \"A\"}";
        const std::string two = "{id: @2, type: \"B\"}";
        Level level = levelOf({layerWith(one + ",\n{id: @2, type: \"C\"}"), layerWith("")});
        perform(level, [&](Transaction& edit) {
            QVERIFY(merge(edit, levelOf({layerWith(concat(one, ",\n", two)), layerWith("")}),
                          levelOf({layerWith(one), layerWith(two)}))
                        .conflicts.empty());
        });
        QCOMPARE(level.layer(0).objects.size(), 1U);
        QCOMPARE(level.type(level.layer(1).objects.at(0)), "C");
    }

    void aLayerThatOneSideDeletedAndTheOtherChanged() {
        const std::string first = layerWith("{id: @1, type: \"A\"}");
        const Level base =
            levelOf({first, layerWith("{id: @2, type: \"B\"}, {id: @3, type: \"B\"}")});
        const Level theirs =
            levelOf({first, layerWith("{id: @2, type: \"C\"}, {id: @3, type: \"B\"}")});
        for (const Side side : {Side::Ours, Side::Theirs}) {
            Level level = levelOf({first});
            Transaction edit(level);
            QCOMPARE(merge(edit, base, theirs, {.prefer = side}).conflicts.size(), 1U);
            QCOMPARE(level.objectCount(), side == Side::Ours ? 1U : 3U);
        }
    }

    void unrelatedLevelsAreRefused() {
        Level level = levelWith("{id: @1, type: \"A\"}, {id: @2, type: \"A\"}");
        const Level base = reopened(level);
        VERIFY_CONTAINS(refusalOf(level,
                                  [&](Transaction& edit) {
                                      merge(edit, base,
                                            levelWith("{id: @3, type: \"A\"}, {id: @4}"));
                                  }),
                        "unrelated");
    }

    void valuesAndObjectsAreTakenBack() {
        const auto before = shared(levelWith(R"({id: @1, type: "P"},
{id: @2, parentId: @1, type: "C"},
{id: @3, type: "T", parameters: {a: 1, b: 2}})"));
        Level level = levelWith(R"({id: @3, type: "T", scale: [2, 2, 2], parameters: {a: 5, b: 6}},
{id: @4, type: "New"})");
        perform(level, [&](Transaction& edit) {
            takeBackValue(edit, Comparison(before, level), {0}, {"parameters", "a"});
        });
        VERIFY_CONTAINS(objectsText(level), "{a: 1, b: 6}");
        perform(level, [&](Transaction& edit) {
            const Comparison comparison(before, level);
            std::vector<const ObjectChange*> changes;
            for (const ObjectChange& change : comparison.layers().at(0).objects) {
                if (change.before != 0)
                    changes.push_back(&change);
            }
            takeBack(edit, comparison, changes);
        });
        QVERIFY(Comparison(before, level).layers().empty());
        QCOMPARE(labelsOf(level, level.allObjects()), "P C T");
    }
};

QTEST_GUILESS_MAIN(CompareTest)
#include "CompareTest.moc"
