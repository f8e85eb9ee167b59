#include "core/formats/Recovery.h"

#include "core/edit/Transaction.h"
#include "core/formats/LevelFiles.h"
#include "tests/support/TestSupport.h"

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
        QCOMPARE(edited.layer.path, "/levels/stage.hson");
        QVERIFY(edited.layer.stamp == (FileStamp{59, 1'700'000'000'000, 1'700'000'000'001}));
        QCOMPARE(edited.content.value().records.at(0)->name, "Edited");
        QVERIFY(!recovery.entries[1].content);
        const Recovery::Entry& imported = recovery.entries[2];
        QCOMPARE(imported.layer.draftName, "area.hson");
        QCOMPARE(imported.layer.importedFrom, "/game/area.gedit");
        QCOMPARE(imported.content.value().records.at(0)->name, "ばね");
    }

    void editedLayersComeBackByteForByte() {
        const QTemporaryDir folder;
        const std::string text = "// Note\r\nobjects: [\r\n{type: 'A'}\r\n{type: 'B'}\r\n]";
        const std::vector files{writeFile(folder, "a.hjson", encodeText(text, Encoding::Utf16Le)),
                                writeFile(folder, "b.hjson", text)};
        Level level;
        level.addLayers(loadLayers(files, {}).layers);
        Transaction edit(level);
        edit.remove(level.layer(0).objects[0]);
        edit.commit();

        const std::string path = folder.filePath("work").toStdString();
        Recovery::of(level).write(path);
        const Recovery recovery = Recovery::read(path);
        QCOMPARE(recovery.entries.at(0).content.value().bytes(), level.snapshot(0).bytes());
        QVERIFY(recovery.entries.at(0).layer.stamp == FileStamp::of(files[0]));
        QCOMPARE(recovery.entries.at(1).layer.path, files[1]);
        QVERIFY(!recovery.entries.at(1).content);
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
        VERIFY_CONTAINS(refusalOf("{\"setpieceRecovery\": 2}\n"), "later version");
        VERIFY_CONTAINS(refusalOf("[1]\n"), "not a recovery file");
        VERIFY_CONTAINS(refusalOf("{\"setpieceRecovery\": 1}\n"), "no unsaved work");
        VERIFY_CONTAINS(refusalOf("{\"setpieceRecovery\": 1, \"layers\": [7]}\n"),
                        "no unsaved work");
    }
};

QTEST_GUILESS_MAIN(RecoveryTest)
#include "RecoveryTest.moc"
