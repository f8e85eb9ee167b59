#include "core/model/IdIndex.h"
#include "tests/support/TestSupport.h"

#include <random>
#include <set>

using namespace setpiece;

class IdIndexTest : public QObject {
    Q_OBJECT
private slots:
    void agreesWithPlainSetsWhileGrowingAndShrinking() {
        constexpr std::uint64_t idCount = 300;
        std::mt19937 random;
        IdIndex index;
        std::vector<std::multiset<ObjectId>> expected(idCount);
        for (int round = 0; round < 200; ++round) {
            const unsigned addsInTen = round % 40 < 15 ? 7 : 1;
            std::vector<std::multiset<ObjectId>> staying = expected;
            std::set<std::uint64_t> touched;
            for (int step = 0; step < 150; ++step) {
                const std::uint64_t id = random() % idCount;
                if (random() % 10 < addsInTen) {
                    index.add({id, 0}, *expected[id].insert(static_cast<ObjectId>(random() % 4)));
                    touched.insert(id);
                } else if (!staying[id].empty()) {
                    const ObjectId object = staying[id].extract(staying[id].begin()).value();
                    index.remove({id, 0}, object);
                    expected[id].erase(expected[id].find(object));
                    touched.insert(id);
                }
            }
            const std::vector<Uuid> shared = index.settle();
            for (std::uint64_t id = 0; id < idCount; ++id) {
                QCOMPARE(std::ranges::find(shared, Uuid{id, 0}) != shared.end(),
                         touched.contains(id) && (!staying[id].empty() || expected[id].size() > 1));
                index.sort({id, 0}, std::less());
                QVERIFY(std::ranges::equal(index.at({id, 0}), expected[id]));
            }
        }
    }
};

QTEST_GUILESS_MAIN(IdIndexTest)
#include "IdIndexTest.moc"
