#include "core/document/Exporting.h"
#include "core/document/Locks.h"
#include "core/document/Reloading.h"
#include "core/document/Survey.h"
#include "core/edit/Structure.h"
#include "tests/support/DocumentSupport.h"
#include "tests/support/EditSupport.h"

#include <QDir>

#include <random>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string layerWith(std::string_view objects) {
    return expandIds(concat("{version: 1, objects: [\n", objects, "\n]}"));
}

/// Returns the objects that it affected.
Objects reload(Document& document, LayerId layer) {
    Survey survey(document, {{layer}},
                  {{layer, std::make_shared<const LayerFile>(document.level().snapshot(layer))}});
    survey.run(Survey::Reads::All, nullptr);
    Reload reloading;
    reloading.add(layer, survey.entries.at(0).version.value());
    Objects affected;
    change(document, [&](Transaction& edit) {
        reloading.apply(edit, document);
        affected = edit.report().objects;
    });
    reloading.record(document);
    return affected;
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;
    std::string m_root;
    Document m_document;

    [[nodiscard]] const QTemporaryDir& folder() const { return m_folder.value(); }
    std::string put(std::string_view name, std::string_view objects) {
        return writeFile(folder(), name, layerWith(objects));
    }
    [[nodiscard]] std::string onDisk() const {
        const Document read = opened({m_root});
        return labelsOf(read.level(), read.level().allObjects());
    }
    Step moveAToB() {
        return change(m_document, [](Transaction& edit) { moveObjects(edit, {0}, 1); });
    }

private slots:
    void init() {
        m_root = m_folder.emplace().path().toStdString();
        put("a.hjson", "{id: @1, type: 'A'}");
        put("b.hjson", "{id: @2, type: 'B'}");
        m_document = opened({m_root});
    }

    void aReloadTouchesOnlyWhatDiffers() {
        put("a.hjson", "{id: @1}\n{id: @3}\n{id: @4}\n{id: @5}\n{id: @6}\n{id: @7}");
        m_document = opened({m_root});
        const std::string now =
            "{id: @1}\n{id: @3, type: 'New'}\n{id: @4}\n{id: @6}\n{id: @8}\n{id: @7}";
        put("a.hjson", now);
        QVERIFY(std::ranges::is_permutation(reload(m_document, 0), Objects{1, 3, 7}));
        QCOMPARE(textOf(m_document.level()), layerWith(now));
    }

    void anyVersionIsReloadedByteForByte() {
        std::mt19937 random(1);
        const std::array objects{"{id: @1}",
                                 "{id: @2}",
                                 "{id: @3},",
                                 "{id: @3, type: 'T'}",
                                 "  {id: @4} # four",
                                 "{type: 'T'}",
                                 "{type: 'T', scale: [2, 2, 2]}",
                                 "# none\n{}"};
        for (int round = 0; round < 300; ++round) {
            std::string text;
            for (auto count = random() % 9; count > 0; --count)
                text += concat(objects[random() % objects.size()], '\n');
            put("a.hjson", text);
            reload(m_document, 0);
            QCOMPARE(textOf(m_document.level()), layerWith(text));
            QCOMPARE(m_document.level().layer(1).objects, Objects{1});
        }
    }

    void editsDuringASaveStayUnsaved() {
        change(m_document, 0, "type", "Saved");
        Saving saving(m_document, pendingSaves(m_document));
        saving.encode(m_document);
        Step later = moveAToB();
        saving.write();
        QCOMPARE(saving.record(m_document).saved, std::vector<LayerId>{0});
        QCOMPARE(onDisk(), "Saved B");
        QVERIFY(m_document.isModified(0) && m_document.savedIn(0) == 0);
        later.toggle(m_document.level());
        QVERIFY(!m_document.isModified());
    }

    void anUndoDuringASaveLeavesTheLayerUnsaved() {
        Step move = moveAToB();
        Saving saving(m_document, pendingSaves(m_document));
        saving.encode(m_document);
        move.toggle(m_document.level());
        QVERIFY(m_document.isModified(0) && m_document.isModified(1));
        saving.write();
        saving.record(m_document);
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "A B");
    }

    void aSaveThatFailsLeavesTheHistoryAsItWas() {
        Step move = moveAToB();
        put("b.hjson", "{type: 'Theirs'}");
        QCOMPARE(save(m_document, pendingSaves(m_document)).failed.size(), 2U);
        move.toggle(m_document.level());
        QVERIFY(!m_document.isModified());
    }

    void aClosedLayerKeepsItsFile() {
        change(m_document, [](Transaction& edit) { edit.removeLayer(0, Presence::Closed); });
        QCOMPARE(save(m_document, {{{0, m_document.home(0).place}}}).failed.size(), 1U);
        QCOMPARE(onDisk(), "A B");
    }

    void aNameThatUndoBringsBackDecidesTheFormat() {
        Step rename = change(m_document, [](Transaction& edit) { edit.renameLayer(0, "c.hjson"); });
        QVERIFY(
            save(m_document, {{{0, Place::of(m_root + "/d.set.xml"), {}, true}}}).errors.empty());
        rename.toggle(m_document.level());
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(bytesOf(m_root + "/a.hjson"), layerWith("{id: @1, type: 'A'}"));
    }

    void aNameGivenDuringASaveIsKeptForTheNext() {
        const auto rename = [&](const char* name) {
            change(m_document, [&](Transaction& edit) { edit.renameLayer(0, name); });
        };
        rename("first.hjson");
        Saving saving(m_document, pendingSaves(m_document));
        saving.encode(m_document);
        rename("second.hjson");
        saving.write();
        saving.record(m_document);
        QCOMPARE(namesIn(folder()), "b.hjson first.hjson");
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(namesIn(folder()), "b.hjson second.hjson");
    }

    void aLayerBroughtBackWhileItsFileGoesIsSavedAgain() {
        Step deletion =
            change(m_document, [](Transaction& edit) { edit.removeLayer(0, Presence::Deleted); });
        Saving saving(m_document, pendingSaves(m_document));
        saving.encode(m_document);
        deletion.toggle(m_document.level());
        saving.write();
        saving.record(m_document);
        QCOMPARE(onDisk(), "B");
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "A B");
    }

    void aMovedObjectOutlivesAReloadOfEitherLayer() {
        moveAToB();
        put("b.hjson", "{id: @3, type: 'C'}");
        put("a.hjson", "{id: @1, type: 'A'}\n{type: 'D'}");
        for (const LayerId layer : {1, 0, 1})
            reload(m_document, layer);
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "D C A");
    }

    void aMovedObjectThatAnotherProgramEditedIsKeptTwice() {
        moveAToB();
        put("a.hjson", "{id: @1, type: 'Theirs'}");
        reload(m_document, 0);
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "Theirs B A");
    }

    void aLayerIsNotSavedWithoutWhatMovedToOneThatFails() {
        moveAToB();
        put("b.hjson", "{type: 'Theirs'}");
        VERIFY_CONTAINS(saveAll(m_document), "would then be in no file");
        QCOMPARE(onDisk(), "A Theirs");
    }

    void onlyOtherBytesAreAChangeOnDisk() {
        change(m_document, 0, "type", "Mine");
        QFile file(folder().filePath("a.hjson"));
        QVERIFY(file.setPermissions(file.permissions() ^ QFile::ReadOther) &&
                file.open(QFile::Append) &&
                file.setFileTime(QDateTime::fromSecsSinceEpoch(1'000'000'000),
                                 QFile::FileModificationTime));
        file.close();
        QCOMPARE(m_document.disk(0), Document::Disk::Same);
        put("b.hjson", "{id: @2, type: 'Other'}");
        QCOMPARE(m_document.disk(1), Document::Disk::Changed);
        QCOMPARE(saveAll(m_document), "");
        QVERIFY(file.remove());
        QCOMPARE(m_document.disk(0), Document::Disk::Gone);
    }

    void undoingANewLayerTakesItsFileAway() {
        Step added = change(m_document, [](Transaction& edit) {
            edit.addLayer({.draftName = "c.hson"}, LayerFile::empty());
        });
        Step moved = change(m_document, [](Transaction& edit) { moveObjects(edit, {0}, 2); });
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "B A");
        moved.toggle(m_document.level());
        added.toggle(m_document.level());
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(namesIn(folder()), "a.hjson b.hjson");
        QCOMPARE(onDisk(), "A B");
        QVERIFY(!m_document.isModified());
        added.toggle(m_document.level());
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(namesIn(folder()), "a.hjson b.hjson c.hson");
    }

    void layersCanSwapNamesOrTakeThatOfADeletedOne() {
        Step swapped = change(m_document, [](Transaction& edit) {
            edit.renameLayer(0, "b.hjson");
            edit.renameLayer(1, "a.hjson");
        });
        QCOMPARE(onDisk(), "A B");
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "B A");
        swapped.toggle(m_document.level());
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "A B");
        Step replaced = change(m_document, [](Transaction& edit) {
            edit.removeLayer(0, Presence::Deleted);
            edit.renameLayer(1, "a.hjson");
        });
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "B");
        replaced.toggle(m_document.level());
        QCOMPARE(saveAll(m_document), "");
        QCOMPARE(onDisk(), "A B");
        QCOMPARE(m_document.paths(), std::vector{m_root});
    }

    void aRenameDoesNotReplaceAnotherFileUnasked() {
        put("c.hjson", "{type: 'C'}");
        change(m_document, [](Transaction& edit) { edit.renameLayer(0, "c.hjson"); });
        QCOMPARE(obstacleTo(m_document, pendingSaves(m_document).at(0), {}), Obstacle::OtherFile);
        VERIFY_CONTAINS(saveAll(m_document), "such a file already");
        QCOMPARE(onDisk(), "A B C");
    }

    void aFolderIsKnownToReopenDifferentlyBeforeItDoes() {
        SaveTarget target{0, Place::of(m_root + "/c.hjson")};
        QVERIFY(Reopening::after(m_document, target).bringsOldFile);
        target.leavesNothing = true;
        QVERIFY(!Reopening::after(m_document, target).bringsOldFile);
        QCOMPARE(Reopening::after(m_document, {0, Place::of(m_root + "/a.set.xml")}).leftOut.size(),
                 1U);
        save(m_document, {{target}});
        QCOMPARE(onDisk(), "B A");

        const QTemporaryDir elsewhere;
        const std::string moved = elsewhere.filePath("b.hjson").toStdString();
        save(m_document, {{{1, Place::of(moved)}}});
        QCOMPARE(m_document.paths(), (std::vector{m_root + "/c.hjson", moved}));
    }

    void aClosedLayerKeepsItsFileAndLeavesTheLevel() {
        change(m_document, [](Transaction& edit) { edit.removeLayer(1, Presence::Closed); });
        QVERIFY(!m_document.isModified());
        QCOMPARE(m_document.paths(), std::vector{m_root + "/a.hjson"});
    }

    void aChildIsNotExportedWithoutItsParent() {
        const auto exported = [](const Document& document, Strictness strictness,
                                 const char* target) {
            const Exported result = Export(document, {}, strictness).convert(0, target);
            return concat(result.failed() ? "error: " : "", result.notices.at(0).message);
        };
        const Document child = opened({put("child.hjson", "{type: 'C', parentId: @1}")});
        VERIFY_CONTAINS(exported(child, Strictness::AsItIs, "x.set.xml"),
                        "error: \"C\" depends on a parent");
        VERIFY_CONTAINS(exported(child, Strictness::Strict, "x.hson"),
                        "is in a.hjson, which is not open");
        writeFile(folder(), "a.hjson", "{");
        VERIFY_CONTAINS(exported(child, Strictness::AsItIs, "x.set.xml"),
                        "may be in a file that was not read");
        put("a.hjson", "");
        QVERIFY(exported(child, Strictness::AsItIs, "x.set.xml")
                    .starts_with("Object \"C\" (number 1), parentId: Its parent does not exist"));
    }

    void anExportKnowsItsOwnFileByItsBytes() {
        const std::string target = m_root + "/a.set.xml";
        QVERIFY(!holdsOthersWork(target, {}));
        const Fingerprint ours(
            SharedText::of(Export(m_document, {}, Strictness::AsItIs).write(0, target).bytes));
        QVERIFY(!holdsOthersWork(target, ours) && holdsOthersWork(target, {}));
        replaceFile(target, "theirs");
        QVERIFY(holdsOthersWork(target, ours));
    }

    void aFailedExportLeavesTheOldFile() {
        const Document document = opened({put("c.hjson", "{type: 'T'},\n{type: 'T', scale: 2}")});
        const std::string path = writeFile(folder(), "out.hson", "old");
        const Exported result = Export(document, {}, Strictness::Strict).write(0, path);
        QVERIFY(result.failed());
        QCOMPARE(document.locate(0, result.notices.back().object, result.notices.back().path),
                 (TextPosition{3, 13}));
        QCOMPARE(bytesOf(path), "old");
    }

    void onlyARunningProcessHoldsALock() {
        const QString file = folder().filePath("work");
        for (const std::string& left :
             {std::string(), std::string("1\nsetpiece\nanother-machine\n"), std::string("\xFF?"),
              concat(QCoreApplication::applicationPid(), "\nDocumentTest\n")}) {
            writeFile(folder(), "work.lock", left);
            const auto lock = tryToOwn(file);
            QVERIFY(lock && !tryToOwn(file));
        }
    }
};

QTEST_GUILESS_MAIN(DocumentTest)
#include "DocumentTest.moc"
