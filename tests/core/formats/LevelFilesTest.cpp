#include "core/formats/LevelFiles.h"
#include "core/edit/ValueEdits.h"
#include "tests/support/EditSupport.h"

#include <QDir>

#ifdef Q_OS_UNIX
#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr std::string_view oneRing = "{\"version\": 1, \"objects\": [{\"type\": \"Ring\"}]}";

Level openedAndEdited(const std::string& path, const std::string& type = "Spring") {
    Level level;
    level.addLayers(loadLayers(std::array{path}, {}).layers);
    perform(level,
            [&](Transaction& edit) { setValue(edit, {{0}}, {"type"}, Value::string(type)); });
    return level;
}

QStringList namesIn(const QTemporaryDir& folder) {
    return QDir(folder.path()).entryList(QDir::Files | QDir::Hidden | QDir::System, QDir::Name);
}

} // namespace

class LevelFilesTest : public QObject {
    Q_OBJECT
private slots:
    void aFolderGivesEachLayerOnceAndABadOneSpoilsNoOther() {
        const QTemporaryDir folder;
        const std::string root = folder.path().toStdString();
        VERIFY_CONTAINS(errorOf([&] { layerPaths(std::array{root}); }), "The folder has no .hson");
        const std::string bad = writeFile(folder, "a.hjson", "{\n  a: [");
        writeFile(folder, "notes.txt", "");
        const std::string good = writeFile(folder, "島.HSON", oneRing);
        const std::vector<std::string> paths = layerPaths(std::array{root, root + "/./a.hjson"});
        QCOMPARE(paths, (std::vector{bad, good}));
        const LoadedLayers loaded = loadLayers(paths, {});
        QCOMPARE(loaded.layers.size(), 1U);
        QCOMPARE(loaded.layers[0].first.name(), "島.HSON");
        VERIFY_CONTAINS(loaded.errors.at(0).report(), bad + ":2:7: error: The file stops half-way");
    }

    void loadingCanBeCancelled() {
        const std::vector<std::string> paths(1000, fixture("hson/courtyard.hson"));
        int calls = 0;
        QVERIFY(loadLayers(paths, {}, [&](double) { return ++calls < 5; }).layers.empty());
        QVERIFY(calls < 100);
    }

    void oneLargeFileShowsProgressAndStopsPartWay() {
        const QTemporaryDir folder;
        std::string text = "{objects: [";
        while (text.size() < 3'000'000)
            text += concat("{name: '", std::string(1000, 'x'), "'}, ");
        const std::array paths{writeFile(folder, "large.hjson", text + "]}"),
                               writeFile(folder, "small.hson", oneRing)};
        std::vector<double> seen;
        const auto until = [&](double limit) {
            seen.clear();
            return [&seen, limit](double done) { return seen.emplace_back(done) <= limit; };
        };
        QCOMPARE(loadLayers(paths, {}, until(1)).layers.size(), 2U);
        QVERIFY(seen.size() > 10 && std::ranges::is_sorted(seen));
        QCOMPARE(seen.back(), 1.0);
        QVERIFY(loadLayers(paths, {}, until(0.2)).layers.empty());
        QVERIFY(seen.back() < 0.4);
    }

    void savingKeepsTheEncodingAndNoticesOtherWriters() {
        const QTemporaryDir folder;
        const std::string path =
            writeFile(folder, "a.hson", encodeText(oneRing, Encoding::Utf16Be));
        Level level = openedAndEdited(path, "ばね");
        saveLayer(level, 0, path);
        QVERIFY(bytesOf(path) == encodeText("{\"version\": 1, \"objects\": [{\"type\": \"ばね\"}]}",
                                            Encoding::Utf16Be));
        QVERIFY(!level.layer(0).isModified() && !changedOnDisk(level.layer(0)));
        replaceFile(path, "{}");
        QVERIFY(changedOnDisk(level.layer(0)));
    }

    void aMissingFolderLeavesTheLayerModified() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "a.hson", oneRing);
        Level level = openedAndEdited(path);
        VERIFY_CONTAINS(
            errorOf([&] { saveLayer(level, 0, folder.filePath("no/b.hson").toStdString()); }),
            "b.hson:1:1: error: Cannot write the file");
        QVERIFY(level.layer(0).isModified());
        QCOMPARE(level.layer(0).path, path);
    }

#ifdef Q_OS_UNIX
    void savingKeepsPermissionsAndFollowsLinks() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "real.hson", oneRing);
        const std::string link = folder.filePath("link.hson").toStdString();
        QVERIFY(chmod(path.c_str(), 0640) == 0 && symlink("real.hson", link.c_str()) == 0);
        const auto permissions = QFile::permissions(folder.filePath("real.hson"));
        Level level = openedAndEdited(link);
        saveLayer(level, 0, link);
        VERIFY_CONTAINS(bytesOf(path), "Spring");
        QVERIFY(QFileInfo(folder.filePath("link.hson")).isSymLink());
        QCOMPARE(QFile::permissions(folder.filePath("real.hson")), permissions);
        QCOMPARE(namesIn(folder), (QStringList{"link.hson", "real.hson"}));
    }

    void aFullDiskLeavesTheOldFileAndNoOther() {
        // One save fails in the last buffer, the other in the middle.
        for (const std::size_t length : {200, 200'000}) {
            const QTemporaryDir folder;
            const std::string path = writeFile(folder, "a.hson", oneRing);
            Level level = openedAndEdited(path, std::string(length, 'x'));
            rlimit usual{};
            QVERIFY(getrlimit(RLIMIT_FSIZE, &usual) == 0 &&
                    std::signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
            const rlimit tight{100, usual.rlim_max};
            setrlimit(RLIMIT_FSIZE, &tight);
            const std::string error = errorOf([&] { saveLayer(level, 0, path); });
            setrlimit(RLIMIT_FSIZE, &usual);
            VERIFY_CONTAINS(error, "Cannot write the file");
            QCOMPARE(bytesOf(path), oneRing);
            QCOMPARE(namesIn(folder), QStringList{"a.hson"});
            QVERIFY(level.layer(0).isModified());
        }
    }

    void aPipeIsWrittenToAndNotReplaced() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("pipe").toStdString();
        QCOMPARE(mkfifo(path.c_str(), 0600), 0);
        const int reader = open(path.c_str(), O_RDONLY | O_NONBLOCK);
        replaceFile(path, "abc");
        std::string received(3, ' ');
        QCOMPARE(read(reader, received.data(), received.size()), 3);
        close(reader);
        QCOMPARE(received, "abc");
    }
#endif
};

QTEST_GUILESS_MAIN(LevelFilesTest)
#include "LevelFilesTest.moc"
