#include "core/compare/Comparison.h"
#include "core/edit/Structure.h"
#include "tests/ui/support/Editor.h"

#include <QAction>
#include <QLabel>

using namespace setpiece;
using namespace setpiece::test;

namespace {

QModelIndex earlierRowIn(const PropertyModel& rows, const QModelIndex& parent = {}) {
    for (int row = 0; row < rows.rowCount(parent); ++row) {
        const QModelIndex index = rows.index(row, 0, parent);
        if (rows.rowAt(index).editor == PropertyRow::Editor::Earlier)
            return index.siblingAtColumn(PropertyModel::Field);
        if (const QModelIndex inner = earlierRowIn(rows, index); inner.isValid())
            return inner;
    }
    return {};
}

void clickCell(QTreeView& view, const QModelIndex& cell) {
    view.scrollTo(cell);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(cell).center());
}

QString summaryIn(const Editor& editor) {
    return editor.window.findChild<QLabel*>("changeSummary")->text();
}

} // namespace

class ComparingTest : public QObject {
    Q_OBJECT
private slots:
    void anOldValueIsShownAndTakenBackWithAClick() {
        Editor editor;
        const std::string saved = textOf(editor.level);
        editor.window.commands()["compareSaved"]->trigger();
        editor.session.select({editor["Crate"]});
        editor.enter("position", "77", 1);
        QTRY_VERIFY(earlierRowIn(editor.grid().rows()).isValid());
        QCOMPARE(summaryIn(editor), "Compared with the last save: 1 object changed.");
        QCOMPARE(editor.treeModel()
                     .indexOf(editor["Crate"])
                     .data(ObjectTreeModel::changesRole)
                     .value<QList<int>>(),
                 QList({1, 0, 0}));

        clickCell(editor.grid(), earlierRowIn(editor.grid().rows()));
        QCOMPARE(textOf(editor.level), saved);
        QTRY_VERIFY(!earlierRowIn(editor.grid().rows()).isValid());
        editor.session.history().undo();
        QCOMPARE(editor.level.local(editor["Crate"]).position.y, 77.0);

        editor.save();
        QTRY_COMPARE(summaryIn(editor), "Compared with the last save: no object changed.");
    }

    void anEditDuringASaveIsAllThatDiffersFromIt() {
        Editor editor;
        editor.window.commands()["compareSaved"]->trigger();
        editor.session.edit("Delete",
                            [&](Transaction& edit) { deleteObjects(edit, {editor["Crate"]}); });
        QVERIFY(editor.window.documents().save());
        editor.session.history().undo();
        QTRY_COMPARE(summaryIn(editor), "Compared with the last save: 1 object added.");
    }

    void aRemovedObjectReturnsFromTheList() {
        Editor editor;
        const std::size_t count = editor.level.objectCount();
        editor.session.edit("Delete",
                            [&](Transaction& edit) { deleteObjects(edit, {editor["Crate"]}); });
        editor.window.commands()["compareSaved"]->trigger();
        auto& list = *editor.window.findChild<QTreeView*>("changeList");
        QTRY_VERIFY(list.isVisible());
        QCOMPARE(list.model()->index(0, 1).data().toString(), "− Crate");
        clickCell(list, list.model()->index(0, 0));
        QCOMPARE(editor.level.objectCount(), count);
        QCOMPARE(list.model()->rowCount(), 0);

        editor.window.commands()["compareStop"]->trigger();
        QVERIFY(!editor.session.comparison());
        QVERIFY(!list.isVisible());
    }
};

QTEST_MAIN(ComparingTest)
#include "ComparingTest.moc"
