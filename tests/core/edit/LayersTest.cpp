#include "core/edit/Layers.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

Level twoLayers() {
    return levelOf({"{version: 1, objects: [\n// The deck\n{id: @1, name: 'Deck', type: 'T', "
                    "position: [5, 0, 0]}\n"
                    "{id: @2, name: 'Box', parentId: @1, type: 'T', parameters: {to: @3}}\n]}",
                    "{version: 1, objects: [\n{id: @3, name: 'Far', parentId: @1, type: 'T', "
                    "parameters: {to: @2}}\n"
                    "{id: @4, name: 'Twin', instanceOf: @1}\n]}"});
}

/// A game format whose own ids are 100, 101, ...
class NumberingMedium : public Medium {
public:
    [[nodiscard]] std::string_view extension() const override { return ".hson"; }
    [[nodiscard]] bool holdsNames() const override { return true; }
    [[nodiscard]] Uuid freshId(const Level& /*level*/) const override { return {m_next++, 0}; }
    [[nodiscard]] std::vector<Fault> faults(const Level& /*level*/,
                                            ObjectId /*id*/) const override {
        return {};
    }

private:
    mutable std::uint64_t m_next = 100;
};

/// The open layers' names and texts.
std::string stateOf(const Level& level) {
    std::string state;
    for (const LayerId layer : level.openLayers())
        state += concat(level.layer(layer).name(), level.layer(layer).isModified() ? "*" : "",
                        textOf(level, layer));
    return state;
}

/// Like `perform`, for work that changes which layers there are.
std::string change(Level& level, const Work& work) {
    const std::string before = stateOf(level);
    Transaction edit(level);
    work(edit);
    Step step = edit.commit();
    const std::string after = stateOf(level);
    step.toggle(level);
    if (stateOf(level) != before)
        throw Error("Undo did not restore the layers.");
    step.toggle(level);
    if (stateOf(level) != after)
        throw Error("Redo did not restore the layers.");
    return edit.note;
}

} // namespace

class LayersTest : public QObject {
    Q_OBJECT
private slots:
    void aNewLayerStartsLikeTheOthers() {
        Level level = twoLayers();
        change(level, [](Transaction& edit) {
            renameLayer(edit, 0, "w1_a");
            renameLayer(edit, 1, "w1_layer.hson");
        });
        change(level, [](Transaction& edit) { addLayerLike(edit, 0); });
        QCOMPARE(level.layer(2).name(), "w1_layer2.hson");
        QVERIFY(level.layer(2).isOpen() && level.layer(2).path.empty());
    }

    void aNameMustBeFreeAndLegalOnWindows() {
        Level level = twoLayers();
        for (const auto& [name, reason] :
             {std::pair("LAYER1", "already a layer"), std::pair("", "needs a name"),
              std::pair("../up", "cannot hold"), std::pair("a\\b", "cannot hold"),
              std::pair("a\tb", "cannot hold"), std::pair("Nul.old", "device"),
              std::pair("end.", "dot or a space"), std::pair("end ", "dot or a space")})
            VERIFY_CONTAINS(
                refusalOf(level, [stem = name](Transaction& edit) { renameLayer(edit, 0, stem); }),
                reason);
        change(level, [](Transaction& edit) { renameLayer(edit, 0, "Layer0"); });
        QCOMPARE(level.layer(0).name(), "Layer0.hson");
    }

    void aDuplicateDiffersOnlyInItsIds() {
        Level level = twoLayers();
        change(level, [](Transaction& edit) { duplicateLayer(edit, 0); });
        QCOMPARE(level.layer(2).name(), "layer0_copy.hson");
        QCOMPARE(contractIds(textOf(level, 2)),
                 "{version: 1, objects: [\n// The deck\n{id: @a, name: 'Deck', type: 'T', "
                 "position: [5, 0, 0]}\n"
                 "{id: @b, name: 'Box', parentId: @a, type: 'T', parameters: {to: @3}}\n]}");
    }

    void mergingKeepsEachLayersOwnReferences() {
        const std::string text =
            "{version: 1, objects: [\n{id: @1, type: 'T'}\n{type: 'T', parentId: @1}\n]}";
        Level level = levelOf({text, text});
        change(level, [](Transaction& edit) { mergeLayer(edit, 1, 0); });
        QCOMPARE(level.layer(1).presence, Presence::Deleted);
        QCOMPARE(level.layer(0).objects, (Objects{0, 1, 2, 3}));
        QCOMPARE(level.parent(1), 0U);
        QCOMPARE(level.parent(3), 2U);
    }

    void anInstanceWhoseIdClashesGetsNoneOfTheGamesKind() {
        const std::string text =
            "{version: 1, objects: [\n{id: @1, type: 'T'}\n{id: @2, instanceOf: @1}\n]}";
        Level level = levelOf({text, text});
        level.setFile(0, "layer0.hson", std::make_shared<NumberingMedium>());
        change(level, [](Transaction& edit) { moveObjects(edit, {2, 3}, 0); });
        QCOMPARE(level.record(2).id, (Uuid{100, 0}));
        QCOMPARE(level.source(3), 2U);
        QVERIFY(level.record(3).id.low != 0);
    }

    void theFixOfAnInstancesIdIsNoneOfTheGamesKind() {
        Level level = levelWith("{id: @1, type: 'T'}\n{id: @1, instanceOf: @1}");
        level.setFile(0, "layer0.hson", std::make_shared<NumberingMedium>());
        change(level, [&](Transaction& edit) { fixProblems(edit, problemsOf(level)); });
        QVERIFY(!level.object(1).sharesId);
        QVERIFY(level.record(1).id.low != 0);
    }

    void deletingLeavesOtherLayersWhereAndWhatTheyWere() {
        Level level = twoLayers();
        VERIFY_CONTAINS(change(level, [](Transaction& edit) { deleteLayer(edit, 0); }),
                        "1 link now points nowhere.");
        QCOMPARE(level.position(named(level, "Far")), Vec3(5, 0, 0));
        QCOMPARE(level.type(named(level, "Twin")), "T");
        VERIFY_CONTAINS(
            errorOf([&] { change(level, [](Transaction& edit) { deleteLayer(edit, 1); }); }),
            "at least one layer");
    }

    void onlyASavedLayerIsClosedAndItStaysClosed() {
        Level level = twoLayers();
        perform(level,
                [](Transaction& edit) { setValue(edit, {{0}}, {"name"}, Value::string("A")); });
        VERIFY_CONTAINS(refusalOf(level, [](Transaction& edit) { closeLayer(edit, 0); }),
                        "not saved");
        change(level, [](Transaction& edit) {
            closeLayer(edit, 1);
            edit.flush();
            edit.replaceFrame(1, edit.level().layer(1).frame);
        });
        QCOMPARE(level.layer(1).presence, Presence::Closed);
        VERIFY_CONTAINS(errorOf([&] {
                            change(level,
                                   [](Transaction& edit) { renameLayer(edit, 0, "layer1"); });
                        }),
                        "already a layer");
    }
};

QTEST_GUILESS_MAIN(LayersTest)
#include "LayersTest.moc"
