#include "tests/support/DocumentSupport.h"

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

Document openedAndEdited(const std::string& path, const std::string& type = "Spring") {
    Document document = opened({path});
    change(document, 0, "type", type);
    return document;
}

ReadLayers readPaths(std::span<const std::string> paths, const Progress& progress = {}) {
    std::vector<Place> places;
    std::ranges::transform(paths, std::back_inserter(places), Place::of);
    return readLayers(places, {}, progress);
}

} // namespace

#ifdef Q_OS_LINUX
namespace {
bool isDriveFull = false;
}

/// Stands in for the system's, as on a network drive that takes the bytes and only then refuses
/// them.
extern "C" int fsync(int /*descriptor*/) {
    errno = ENOSPC;
    return isDriveFull ? -1 : 0;
}
#endif

class LayerFilesTest : public QObject {
    Q_OBJECT
private slots:
    void aFolderGivesEachLayerOnceAndABadOneSpoilsNoOther() {
        const QTemporaryDir folder;
        const std::string root = folder.path().toStdString();
        VERIFY_CONTAINS(errorOf([&] { LayerPlaces::of({{root}}); }), "There is no .hson");
        const std::string bad = writeFile(folder, "a.hjson", "{\n  a: [");
        writeFile(folder, "notes.txt", "");
        const std::string good = writeFile(folder, "島.HSON", oneRing);
        const std::vector<Place> places = LayerPlaces::of({{root, root + "/./a.hjson"}}).layers;
        QCOMPARE(places.size(), 2U);
        QCOMPARE(places[1].path(), good);
        const ReadLayers loaded = readLayers(places, {});
        QCOMPARE(loaded.layers.size(), 1U);
        QCOMPARE(loaded.layers[0].layer.name(), "島.HSON");
        VERIFY_CONTAINS(loaded.errors.at(0).report(), bad + ":2:7: error: The file stops half-way");
    }

    void loadingCanBeCancelled() {
        const std::vector<std::string> paths(1000, fixture("hson/courtyard.hson"));
        int calls = 0;
        QVERIFY(readPaths(paths, [&](double) { return ++calls < 5; }).layers.empty());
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
        QCOMPARE(readPaths(paths, until(1)).layers.size(), 2U);
        QVERIFY(seen.size() > 10 && std::ranges::is_sorted(seen));
        QCOMPARE(seen.back(), 1.0);
        QVERIFY(readPaths(paths, until(0.2)).layers.empty());
        QVERIFY(seen.back() < 0.4);
    }

    void savingKeepsTheEncodingAndNoticesOtherWriters() {
        const QTemporaryDir folder;
        const std::string path =
            writeFile(folder, "a.hson", encodeText(oneRing, Encoding::Utf16Be));
        Document document = openedAndEdited(path, "ばね");
        QCOMPARE(saveAll(document), "");
        QVERIFY(bytesOf(path) == encodeText("{\"version\": 1, \"objects\": [{\"type\": \"ばね\"}]}",
                                            Encoding::Utf16Be));
        QVERIFY(!document.isModified() && document.disk(0) == Document::Disk::Same);
        replaceFile(path, "{}");
        QCOMPARE(document.disk(0), Document::Disk::Changed);
    }

    void aMissingFolderLeavesTheLayerModified() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "a.hson", oneRing);
        Document document = openedAndEdited(path);
        VERIFY_CONTAINS(
            save(document, {{{0, Place::of(folder.filePath("no/b.hson").toStdString())}}})
                .errors.at(0)
                .report(),
            "b.hson:1:1: error: Cannot write the file");
        QVERIFY(document.isModified());
        QCOMPARE(document.level().layer(0).path, path);
    }

#ifdef Q_OS_LINUX
    void aFailedSyncLeavesTheOldFile() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "a.hson", oneRing);
        Document document = openedAndEdited(path);
        isDriveFull = true;
        const std::string error = saveAll(document);
        isDriveFull = false;
        VERIFY_CONTAINS(error, "No space left");
        QCOMPARE(bytesOf(path), oneRing);
        QCOMPARE(namesIn(folder), "a.hson");
        QVERIFY(document.isModified());
    }

    void noLayerOfAFolderIsPassedOverInSilence() {
        const QTemporaryDir folder;
        const std::string root = folder.path().toStdString();
        const std::string good = writeFile(folder, "a.hson", oneRing);
        QVERIFY(symlink("gone", (root + "/b.hson").c_str()) == 0 &&
                link(good.c_str(), (root + "/c\xE9.hson").c_str()) == 0);
        Document document;
        const std::vector<Error> errors = document.open(LayerPlaces::of({{root}}), {}).errors;
        unlink((root + "/c\xE9.hson").c_str());
        QCOMPARE(errors.size(), 2U);
        VERIFY_CONTAINS(errors[0].report(),
                        "b.hson:1:1: error: This is a link to a file that is not there");
        VERIFY_CONTAINS(errors[1].report(), "not UTF-8");
        QCOMPARE(document.level().objectCount(), 1U);
    }
#endif

#ifdef Q_OS_UNIX
    void savingKeepsPermissionsAndFollowsLinks() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "real.hson", oneRing);
        const std::string link = folder.filePath("link.hson").toStdString();
        QVERIFY(chmod(path.c_str(), 0640) == 0 && symlink("real.hson", link.c_str()) == 0);
        const auto permissions = QFile::permissions(folder.filePath("real.hson"));
        Document document = openedAndEdited(link);
        QCOMPARE(saveAll(document), "");
        VERIFY_CONTAINS(bytesOf(path), "Spring");
        QVERIFY(QFileInfo(folder.filePath("link.hson")).isSymLink());
        QCOMPARE(QFile::permissions(folder.filePath("real.hson")), permissions);
        QCOMPARE(namesIn(folder), "link.hson real.hson");
    }

    void aFullDiskLeavesTheOldFileAndNoOther() {
        // One save fails in the last buffer, the other in the middle.
        for (const std::size_t length : {200, 200'000}) {
            const QTemporaryDir folder;
            const std::string path = writeFile(folder, "a.hson", oneRing);
            Document document = openedAndEdited(path, std::string(length, 'x'));
            rlimit usual{};
            QVERIFY(getrlimit(RLIMIT_FSIZE, &usual) == 0 &&
                    std::signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
            const rlimit tight{100, usual.rlim_max};
            setrlimit(RLIMIT_FSIZE, &tight);
            const std::string error = saveAll(document);
            setrlimit(RLIMIT_FSIZE, &usual);
            VERIFY_CONTAINS(error, "Cannot write the file");
            QCOMPARE(bytesOf(path), oneRing);
            QCOMPARE(namesIn(folder), "a.hson");
            QVERIFY(document.isModified());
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

QTEST_GUILESS_MAIN(LayerFilesTest)
#include "LayerFilesTest.moc"
