#include "core/binary/Compression.h"
#include "core/storage/archive/PacFile.h"
#include "tests/support/ArchiveSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

const Members layouts{{"a_one.gedit", "first"}, {"a_two.gedit", std::string(200'000, 'x')}};

PacFile pacIn(const std::string& bytes) {
    return PacFile::read(SharedText::of(bytes));
}

std::string changed(std::string bytes, std::uint64_t at, std::uint64_t value, unsigned size = 4) {
    putInteger(bytes, at, value, size);
    return bytes;
}

} // namespace

class PacTest : public QObject {
    Q_OBJECT

    Machine m_machine;
    std::string put(std::string_view bytes) { return putFile(m_machine / "a_gedit.pac", bytes); }
    std::string refusal(std::string_view bytes) {
        return errorOf([&] { membersOf(put(bytes)); });
    }

private slots:
    void aTreeGroupsNamesByTheirCommonStart() {
        const std::vector<std::string_view> names{"ab", "abc", "ad"};
        std::string labels;
        for (const NameTree::Node& node : NameTree::of(names).nodes)
            labels += concat(node.leaf >= 0 ? "*" : node.label, ' ');
        QCOMPARE(labels, " a b * c * d * ");
    }

    void bothVersionsReadBack() {
        for (const char* version : {"403", "405"})
            QCOMPARE(membersOf(put(pacOf(layouts, version))), layouts);
    }

    void storedAndDeflatedBodiesStaySo() {
        PacFile stored = pacIn(pacOf(layouts));
        stored.storesRoot = true;
        PacFile deflated = pacIn(pacOf(layouts));
        deflated.root.hasChunks = false;
        deflated.header = changed(deflated.header.substr(0, 0x20), 0x1C, 0x0108'0000);
        for (const PacFile& pac : {stored, deflated}) {
            const std::string path = put(pac.write());
            commit(path, {{"a_one.gedit", "edited"}});
            QCOMPARE(membersOf(path)[0].second, "edited");
            commit(path, {layouts[0]});
            QVERIFY(bytesOf(path) == pac.write());
        }
    }

    void anEditKeepsSplitsParentsAndStrays() {
        const std::string original = richPacOf(layouts);
        const std::string path = put(original);
        commit(path, {{"a_two.gedit", "short"}});
        QCOMPARE(membersOf(path), (Members{layouts[0],
                                           {"a_two.gedit", "short"},
                                           {"notes.hson", "{objects: []}"},
                                           {"sky.dds", "pixels, pixels, pixels"}}));
        commit(path, {layouts[1]});
        QVERIFY(bytesOf(path) == original);
    }

    void newLayersAreSortedIn() {
        const std::string path = put(pacOf({{"ab.gedit", "1"}, {"a1.gedit", "2"}}, "405"));
        commit(path, {{"a_.gedit", "3"}, {"B.gedit", "4"}}, {"a1.gedit"});
        const PacFile pac = pacIn(bytesOf(path));
        std::string order;
        for (const PacBody::Entry& entry : pac.root.types.at(0).entries) {
            order += entry.stem + ' ';
            QCOMPARE(ByteReader(entry.record).u32(0x28), 0xFFFF'0006);
        }
        QCOMPARE(order, "a_ ab B ");
        commit(path, {}, {"a_.gedit", "b.gedit", "ab.gedit"});
        QVERIFY(membersOf(path).empty());
    }

    void namesThatTheGameWouldMissAreRefused() {
        const std::string path = put(pacOf(layouts));
        VERIFY_CONTAINS(errorOf([&] { commit(path, {{"a.b.gedit", ""}}); }), "no other dot");
        VERIFY_CONTAINS(errorOf([&] { commit(path, {{"a.hson", ""}}); }), "end in .gedit");
        VERIFY_CONTAINS(errorOf([&] { commit(path, {{"../a.gedit", ""}}); }), "is a path");
        QVERIFY(bytesOf(path) == pacOf(layouts));
    }

    void otherFilesAreRefusedByName() {
        const std::string good = pacOf(layouts);
        VERIFY_CONTAINS(refusal("PACx201L" + good.substr(8)),
                        "a_gedit.pac:1:1: error: This is a PACx 201 archive (Lost World)");
        VERIFY_CONTAINS(refusal("PACx301L" + good.substr(8)), "Forces");
        VERIFY_CONTAINS(refusal("PACx402L" + good.substr(8)), "PACx 402");
        VERIFY_CONTAINS(refusal("PACx403B" + good.substr(8)), "big-endian");
        VERIFY_CONTAINS(refusal("version https://git-lfs\n"), "Git LFS");
        VERIFY_CONTAINS(refusal(""), "empty");
        VERIFY_CONTAINS(refusal("{objects: []}"), "not a PACx");
    }

    void damageIsNamed() {
        const std::string good = pacOf(layouts);
        for (const std::size_t size : {std::size_t{5}, std::size_t{40}, good.size() - 20})
            VERIFY_CONTAINS(refusal(good.substr(0, size)), "cut off");
        VERIFY_CONTAINS(refusal(changed(good, 0x18, 0xF000'0000)), "limit of 512 MiB");
        VERIFY_CONTAINS(refusal(changed(good, 0x18, 0x1000'0000)), "damaged");
        VERIFY_CONTAINS(refusal(changed(good, 0x30, 0xFFFF'FFFF)), "list of chunks");
        VERIFY_CONTAINS(refusal(changed(good, 0x34, 7)), "damaged");
    }

    void aDamagedSplitSpoilsOnlyItsMembers() {
        const std::string good = richPacOf(layouts);
        const PackedBody split = pacIn(good).root.splits.at(0).packed;
        const std::string damaged = changed(good, split.position, ~0ULL, 8);
        const std::string path = put(damaged);
        VERIFY_CONTAINS(errorOf([&] { (void)Place::of(path).store->read("sky.dds"); }),
                        "a_gedit.pac/sky.dds:1:1: error: Split 0 cannot be read");
        commit(path, {{"a_one.gedit", "edited"}});
        commit(path, {layouts[0]});
        QVERIFY(bytesOf(path) == damaged);
    }

    void aDamagedMemberIsKeptAsItWas() {
        PacFile pac = pacIn(pacOf(layouts));
        putInteger(pac.root.types[0].entries[0].record, 4, 0x7000'0000, 4);
        const std::string path = put(pac.write());
        VERIFY_CONTAINS(Place::of(path).store->list().at(0).fault, "damaged");
        commit(path, {{"a_two.gedit", "edited"}});
        QCOMPARE(membersOf(path), (Members{{"a_two.gedit", "edited"}}));
        QVERIFY(pacIn(bytesOf(path)).root.types[0].entries[0].data.starts_with("first"));
    }
};

QTEST_GUILESS_MAIN(PacTest)
#include "PacTest.moc"
