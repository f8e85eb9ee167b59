// First, or moc stumbles over <concepts>.
#include <QTest>

#include "core/binary/Bytes.h"
#include "core/binary/Compression.h"
#include "core/storage/ArchiveStore.h"
#include "core/storage/archive/ArFiles.h"
#include "tests/support/ArchiveSupport.h"

#include <thread>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

using namespace setpiece;
using namespace setpiece::test;

namespace {

const Members first{{"a.set.xml", "<a/>"}, {"big.hkx", std::string(70'000, 'h')}};
const Members second{{"z.set.xml", "<z/>"}};
const Members both{first[0], first[1], second[0]};

void removeFile(const std::string& path) {
    QVERIFY(QFile::remove(QString::fromStdString(path)));
}

} // namespace

class ArTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Machine> m_machine;
    [[nodiscard]] std::string at(std::string_view ending) const {
        return *m_machine / concat("level/#s", ending);
    }
    [[nodiscard]] Members files() const { return filesUnder(*m_machine / "level"); }

private slots:
    void init() {
        m_machine.reset();
        m_machine = std::make_unique<Machine>();
        writeAr(at(""), {first, second});
    }

    void itOpensByAnyOfItsFiles() {
        for (const char* ending : {".ar.00", ".ar.01", ".arl", ".ar"}) {
            QCOMPARE(membersOf(at(ending)), both);
            const Place place = Place::of(concat(at(ending), "/Z.set.xml"));
            QCOMPARE(place.store->read(place.member).view, "<z/>");
            QCOMPARE(place.identity(), Place::of(at(".arl/z.set.xml")).identity());
            QCOMPARE(place.store->containerOf(place.member), at(".ar.00"));
        }
    }

    void itIsToldByItsContent() {
        QCOMPARE(membersOf(putFile(*m_machine / "merge_file_a1", arOf(second))), second);
    }

    void onlyTheChangedSplitAndTheListAreWritten() {
        const FileStamp untouched = FileStamp::of(at(".ar.00"));
        const Members before = files();
        commit(at(".arl"), {{"z.set.xml", "<longer/>"}});
        QVERIFY(FileStamp::of(at(".ar.00")) == untouched);
        QCOMPARE(ArList::read(bytesOf(at(".arl"))).splitSizes[1], bytesOf(at(".ar.01")).size());
        commit(at(".arl"), second);
        QVERIFY(files() == before);
    }

    void layersAreAddedAndRemovedInTheListToo() {
        commit(at(".ar.00"), {{"new.set.xml", "<n/>"}}, {"a.set.xml"});
        QCOMPARE(ArList::read(bytesOf(at(".arl"))).names,
                 (std::vector<std::string>{"big.hkx", "z.set.xml", "new.set.xml"}));
        QVERIFY(bytesOf(at(".ar.01")) == arOf({second[0], {"new.set.xml", "<n/>"}}));
    }

    void wrappersAreReadAndWrittenPlain() {
        const std::string wrappedFirst = cabinetOf(arOf(first));
        putFile(at(".ar.00"), wrappedFirst);
        putFile(at(".ar.01"), xcompressOf(arOf(second)));
        putFile(at(".arl"), xcompressOf(bytesOf(at(".arl"))));
        QCOMPARE(membersOf(at(".arl")), both);
        commit(at(".arl"), {{"z.set.xml", "<edited/>"}});
        QVERIFY(bytesOf(at(".ar.00")) == wrappedFirst);
        QVERIFY(bytesOf(at(".ar.01")) == arOf({{"z.set.xml", "<edited/>"}}));
        QCOMPARE(ArList::read(bytesOf(at(".arl"))).splitSizes[0], arOf(first).size());
    }

    void noListIsInvented() {
        removeFile(at(".arl"));
        commit(at(".ar.01"), {{"a.set.xml", "<edited/>"}});
        QCOMPARE(membersOf(at(".ar.01")).size(), 3);
        QCOMPARE(files().size(), 2);
    }

    void aMissingSplitGivesItsMembersAFault() {
        removeFile(at(".ar.01"));
        const ArchiveStore store(at(".ar.00"));
        VERIFY_CONTAINS(store.notices().at(0), "missing: #s.ar.01");
        VERIFY_CONTAINS(store.list().at(2).fault, "missing: #s.ar.01");
        VERIFY_CONTAINS(errorOf([&] { commit(at(".ar.00"), second); }), "missing");
        commit(at(".ar.00"), {{"b.set.xml", "<b/>"}});
        const ArList list = ArList::read(bytesOf(at(".arl")));
        QCOMPARE(list.names.at(2), "b.set.xml");
        QCOMPARE(list.splitSizes.at(1), arOf(second).size());
        removeFile(at(".ar.00"));
        VERIFY_CONTAINS(errorOf([&] { (void)store.list(); }),
                        "#s.ar.00:1:1: error: The archive's .arl");
    }

    void damageIsNamed() {
        const std::string good = arOf(first);
        const auto refusal = [&](std::string_view bytes) {
            putFile(at(".ar.00"), bytes);
            return errorOf([&] { membersOf(at(".arl")); });
        };
        VERIFY_CONTAINS(refusal(good.substr(0, 500)), "#s.ar.00:1:1: error: The file is cut off");
        VERIFY_CONTAINS(refusal(good.substr(0, 16) + std::string(64, '\0')), "do not agree");
        VERIFY_CONTAINS(refusal(std::string("\0\0\0\0\0\0\0\x10", 8) + good), "big-endian");
        VERIFY_CONTAINS(refusal(cabinetOf(good).substr(0, 90)), "damaged");
        VERIFY_CONTAINS(refusal(cabinetOf(std::string(16, '\0') + good)), "not a PACx or .ar");
        std::string huge = xcompressOf(arOf(second));
        putInteger(huge, 0x18, 1ULL << 40U, 8, ByteOrder::Big);
        VERIFY_CONTAINS(refusal(huge), "limit of 512 MiB");
        QCOMPARE(refusal(arOf({first[1]})), "");
        VERIFY_CONTAINS(ArchiveStore(at(".arl")).list().at(0).fault, "may be cut off");
    }

    void badNamesAreKeptButNeverRead() {
        const Members odd{{"../up.set.xml", "1"}, {"a.set.xml", "2"}, {"A.set.xml", "3"}};
        const std::string path = putFile(*m_machine / "odd.ar", arOf(odd));
        QCOMPARE(membersOf(path), Members{odd[1]});
        commit(path, {{"a.set.xml", "4"}});
        QVERIFY(bytesOf(path) == arOf({odd[0], {"a.set.xml", "4"}, odd[2]}));
    }

    void aStampFollowsItsMember() {
        const ArchiveStore store(at(".arl"));
        const FileStamp a = store.stamp("a.set.xml"), z = store.stamp("z.set.xml");
        writeAr(at(""), {{{"a.set.xml", "<b/>"}}, second});
        QVERIFY(store.stamp("a.set.xml") != a);
        QVERIFY(store.stamp("z.set.xml") == z);
        QVERIFY(!store.stamp("big.hkx").exists());
        putFile(at(".ar.00"), "half written");
        QVERIFY(store.stamp("a.set.xml").exists());
    }

    void savesAtTheSameTimeKeepEachOther() {
        const auto add = [&](char letter) {
            for (int i = 0; i < 4; ++i)
                commit(at(letter == 'p' ? ".arl" : ".ar.00"),
                       {{concat(letter, i, ".set.xml"), ""}});
        };
        std::thread other(add, 'p');
        add('q');
        other.join();
        QCOMPARE(membersOf(at(".arl")).size(), 11);
    }

    void aKillBetweenRenamesLeavesItWhole_data() {
        QTest::addColumn<int>("renamed");
        for (int renamed = 0; renamed <= 3; ++renamed)
            QTest::addRow("%d", renamed) << renamed;
    }

    void aKillBetweenRenamesLeavesItWhole() {
        QFETCH(int, renamed);
        const Members old = files();
        const Members moved{{"a.set.xml", "<emptied/>"}, first[1], {"z.set.xml", "<a/><z/>"}};
        commit(at(".arl"), moved);
        std::string journal = "Setpiece save 1\n";
        for (int i = 0; const auto& [name, bytes] : files()) {
            const std::string& oldBytes = old[static_cast<std::size_t>(i)].second;
            journal += concat(checksumOf(oldBytes), ' ', checksumOf(bytes), ' ', name, '\n');
            if (i++ >= renamed) {
                putFile(*m_machine / concat("level/", name), oldBytes);
                putFile(*m_machine / concat("level/", name, ".setpiece-new"), bytes);
            }
        }
        putFile(at(".ar.00.setpiece-saving"), journal);
        putFile(at(".ar.00.setpiece-lock"), "");
        QFile lock(QString::fromStdString(at(".ar.00.setpiece-lock")));
        QVERIFY(lock.open(QFile::ReadWrite));
        lock.setFileTime(QDateTime::currentDateTime().addSecs(-60), QFile::FileModificationTime);
        lock.close();

        const Members expected = renamed == 0 ? both : moved;
        QCOMPARE(membersOf(at(".ar.01")), expected);
        commit(at(".arl"), {});
        QCOMPARE(files().size(), 3);
        QCOMPARE(membersOf(at(".arl")), expected);
    }

    void aFullDiskChangesNothing() {
#ifdef Q_OS_UNIX
        const Members before = files();
        rlimit limit{};
        getrlimit(RLIMIT_FSIZE, &limit);
        const rlimit tight{100'000, limit.rlim_max};
        (void)std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        const std::string failure = errorOf([&] {
            commit(at(".arl"), {{"a.set.xml", "fits"}, { "z.set.xml", std::string(200'000, 'z') }});
        });
        setrlimit(RLIMIT_FSIZE, &limit);
        VERIFY_CONTAINS(failure, "#s.ar.01:1:1: error: Cannot write");
        QVERIFY(files() == before);
#else
        QSKIP("Needs a limit on the size of files");
#endif
    }

    void aCopyIsWholeAndLeavesTheSource() {
        const Members before = files();
        const Store::Write write{"z.set.xml", std::vector<std::string_view>{"<copy/>"}};
        ArchiveStore(at(".ar.00")).copyTo(*m_machine / "out.arl", {&write, 1});
        QVERIFY(files() == before);
        QCOMPARE(membersOf(*m_machine / "out.ar.00"),
                 (Members{first[0], first[1], {"z.set.xml", "<copy/>"}}));
        VERIFY_CONTAINS(errorOf([&] { ArchiveStore(at(".arl")).copyTo(*m_machine / "out.pac"); }),
                        "must end in");
    }
};

QTEST_GUILESS_MAIN(ArTest)
#include "ArTest.moc"
