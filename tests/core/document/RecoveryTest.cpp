#include "core/document/Recovery.h"

#include "core/edit/Structure.h"
#include "tests/support/DocumentSupport.h"

using namespace setpiece;
using namespace setpiece::test;

class RecoveryTest : public QObject {
    Q_OBJECT
private slots:
    /// Users may have such files on disk, so the fixture is never rewritten.
    void versionOneAlwaysOpens() {
        const Recovery recovery = Recovery::read(fixture("recovery/version1.recovery"));
        QCOMPARE(recovery.entries.size(), 3U);
        const Recovery::Entry& edited = recovery.entries[0];
        QCOMPARE(edited.path, "/levels/stage.hson");
        QVERIFY(edited.version.stamp == (FileStamp{59, 1'700'000'000'000, 1'700'000'000'001}));
        QCOMPARE(edited.content.value().records.at(0)->name, "Edited");
        QVERIFY(!recovery.entries[1].content);
        const Recovery::Entry& imported = recovery.entries[2];
        QCOMPARE(imported.name, "area.hson");
        QCOMPARE(recovery.paths.at(0), "/game/area.gedit");
        QCOMPARE(imported.content.value().records.at(0)->name, "ばね");
    }

    void editedLayersComeBackByteForByte() {
        const QTemporaryDir folder;
        const std::string text = "// Note\r\nobjects: [\r\n{type: 'A'}\r\n{type: 'B'}\r\n]";
        const std::vector files{writeFile(folder, "a.hjson", encodeText(text, Encoding::Utf16Le)),
                                writeFile(folder, "b.hjson", text)};
        Document document = opened(files);
        const Level& level = document.level();
        change(document, [](Transaction& edit) { edit.remove(0); });

        const std::string path = folder.filePath("work").toStdString();
        Recovery::of(document).write(path);
        const Recovery recovery = Recovery::read(path);
        QCOMPARE(recovery.entries.at(0).content.value().bytes(), level.snapshot(0).bytes());
        QVERIFY(recovery.entries.at(0).version.stamp == FileStamp::of(files[0]));
        QCOMPARE(recovery.entries.at(1).path, files[1]);
        QVERIFY(!recovery.entries.at(1).content);
    }

    void gameLayersComeBackWithTheirHomesAndTheirMoves() {
        const QTemporaryDir folder;
        const std::string original = bytesOf(fixture("gedit/workshop.gedit"));
        const std::string game = writeFile(folder, "a.gedit", original);
        writeFile(folder, "b.gedit", original);
        writeFile(folder, "c.gedit", original);
        Document document = opened({folder.path().toStdString()}, withWorkshop());
        change(document, 3, "parameters/bit", "9");
        change(document, [](Transaction& edit) { moveObjects(edit, {8}, 1); });
        change(document, [](Transaction& edit) {
            edit.removeLayer(2, Presence::Deleted);
            edit.renameLayer(1, "renamed.gedit");
        });
        const QTemporaryDir data;
        const std::string path = data.filePath("work").toStdString();
        Recovery::of(document).write(path);

        Document restored;
        QVERIFY(Recovery::read(path).restore(restored, {}).types);
        QCOMPARE(restored.savedIn(restored.level().layer(1).objects.back()), 2U);
        QCOMPARE(saveAll(restored), "");
        QCOMPARE(namesIn(folder), "a.gedit renamed.gedit");
        QCOMPARE(differences(original, bytesOf(game)).size(), 1U);
        QCOMPARE(restored.paths(), std::vector{folder.path().toStdString()});
    }

    void everyCutIsRefused() {
        const QTemporaryDir folder;
        const std::string whole = bytesOf(fixture("recovery/version1.recovery"));
        for (std::size_t length = 0; length < whole.size(); length += 7) {
            const std::string path = writeFile(folder, "cut", whole.substr(0, length));
            VERIFY_CONTAINS(errorOf([&] { Recovery::read(path); }), path);
        }
    }

    void otherFilesAreRefused() {
        const QTemporaryDir folder;
        const auto refusalOf = [&](std::string_view bytes) {
            return errorOf([&] { Recovery::read(writeFile(folder, "work", bytes)); });
        };
        VERIFY_CONTAINS(refusalOf("{\"setpieceRecovery\": 3}\n"), "later version");
        VERIFY_CONTAINS(refusalOf("[1]\n"), "not a recovery file");
        VERIFY_CONTAINS(refusalOf("{\"setpieceRecovery\": 1}\n"), "no unsaved work");
        VERIFY_CONTAINS(refusalOf("{\"setpieceRecovery\": 1, \"layers\": [7]}\n"),
                        "no unsaved work");
    }
};

QTEST_GUILESS_MAIN(RecoveryTest)
#include "RecoveryTest.moc"
