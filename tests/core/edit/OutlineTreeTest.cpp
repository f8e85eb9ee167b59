#include "core/edit/OutlineTree.h"
#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "tests/support/EditSupport.h"

#include <random>

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// The objects in the order of their rows, each with its parent's row. Pages do not show.
void list(const OutlineTree& tree, OutlineTree::Key key, OutlineTree::Key shownParent,
          std::vector<OutlineTree::Key>& out) {
    int place = 0;
    for (const OutlineTree::Key child : tree.row(key).children) {
        if (tree.row(child).parent != key || tree.row(child).place != place++)
            throw Error("A row does not know its place.");
        const bool isPage = OutlineTree::holds(child) == OutlineTree::Holds::Page;
        if (!isPage)
            out.insert(out.end(), {child, shownParent});
        list(tree, child, isPage ? shownParent : child, out);
    }
}

std::vector<OutlineTree::Key> rowsOf(const OutlineTree& tree) {
    std::vector<OutlineTree::Key> rows;
    list(tree, OutlineTree::root, OutlineTree::root, rows);
    return rows;
}

Level levelOfSize(std::size_t count) {
    std::string text = "objects: [\n";
    for (std::size_t i = 0; i < count; ++i)
        text += "{type: 'T'}\n";
    return levelOf({text + ']', "objects: []"});
}

} // namespace

class OutlineTreeTest : public QObject {
    Q_OBJECT
private slots:
    void onlyAHugeLayerHasPages() {
        OutlineTree tree;
        const OutlineTree::Key layer = OutlineTree::keyOf(OutlineTree::Holds::Layer, 0);
        tree.arrange(levelOfSize(5000));
        QCOMPARE(tree.row(layer).children.size(), 5000U);
        tree.arrange(levelOfSize(5001));
        QCOMPARE(tree.row(layer).children.size(), 11U);
    }

    void updatingGivesWhatArrangingDoes() {
        for (const std::size_t size : {12U, 5002U}) {
            std::mt19937 dice(7); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same on every run
            Level level = levelOfSize(size);
            OutlineTree tree;
            tree.arrange(level);
            for (int round = 0; round < (size < 100 ? 300 : 40); ++round) {
                const Objects all = level.allObjects();
                const auto any = [&] {
                    return all[all.size() - 1 - dice() % std::min<std::size_t>(all.size(), 8)];
                };
                const ObjectId one = any();
                const ObjectId other = dice() % 2 == 0 ? any() : all[dice() % all.size()];
                Transaction edit(level);
                if (const auto kind = dice() % 4;
                    !errorOf([&] {
                         if (kind == 0)
                             reparent(edit, {one}, other);
                         else if (kind == 1)
                             moveObjects(edit, {one}, level.object(other).layer, other);
                         else if (kind == 2 && all.size() > 40)
                             deleteObjects(edit, {one});
                         else
                             moveObjects(edit, duplicate(edit, {one}), dice() % 2);
                     }).empty())
                    continue;
                edit.commit();
                tree.update(level, edit.report().objects);
                OutlineTree fresh;
                fresh.arrange(level);
                QVERIFY(rowsOf(tree) == rowsOf(fresh));
            }
        }
    }
};

QTEST_GUILESS_MAIN(OutlineTreeTest)
#include "OutlineTreeTest.moc"
