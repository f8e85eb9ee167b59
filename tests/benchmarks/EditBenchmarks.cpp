#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/space/WholePaths.h"
#include "tests/benchmarks/Bench.h"
#include "ui/viewport/Viewport.h"

#include <QAction>
#include <QFile>
#include <QLineEdit>
#include <QSaveFile>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace setpiece::bench {
namespace {

/// Selects an object from the middle of the level that no other follows.
void selectOne(Session& session) {
    const Level& level = session.level();
    ObjectId id = level.idLimit() / 2;
    while (id > 0 && !(level.object(id).children.empty() && level.object(id).instances.empty()))
        --id;
    session.select({id});
}

Session::Work moving(const Session& session, double metres) {
    Mat4 delta(1);
    delta[3].x = metres;
    return [&session, delta](Transaction& edit) {
        transformObjects(edit, session.selection(), delta);
    };
}

void moveSelection(Session& session) {
    if (!session.edit("Move", moving(session, 1)))
        throw Error("The move was refused.");
}

void opening(benchmark::State& state) {
    Bench& bench = Bench::get();
    bench.session().open({}, {}, nullptr);
    bench.measure(state, [&] { bench.openLevel(); });
}
BENCHMARK(opening)->Apply(medianOf<5>);

void dragStep(benchmark::State& state) {
    Bench& bench = Bench::get();
    Session& session = bench.session();
    selectOne(session);
    session.preview(moving(session, 1));
    bench.measure(state, [&] { session.preview(moving(session, 2)); });
    session.cancelPreview();
}
BENCHMARK(dragStep)->Apply(medianOf<11>);

void gridEdit(benchmark::State& state) {
    Bench& bench = Bench::get();
    Session& session = bench.session();
    selectOne(session);
    bench.measure(state, [&] {
        session.edit("Set", [&](Transaction& edit) {
            setValue(edit, session.subject(), {"parameters", "tags", "RangeSpawning", "rangeIn"},
                     Value::number(123.5));
        });
    });
    session.history().undo();
}
BENCHMARK(gridEdit)->Apply(medianOf<11>);

void undoOne(benchmark::State& state) {
    Bench& bench = Bench::get();
    selectOne(bench.session());
    moveSelection(bench.session());
    bench.measure(state, [&] { bench.session().history().undo(); });
}
BENCHMARK(undoOne)->Apply(medianOf<11>);

#ifdef __GLIBC__
/// What forgetting a history of small edits gives back to the heap.
void undoMemory(benchmark::State& state) {
    constexpr int steps = 100;
    Session& session = Bench::get().session();
    selectOne(session);
    session.history().clear();
    while (state.KeepRunning()) {
        for (int i = 0; i < steps; ++i)
            moveSelection(session);
    }
    const auto inUse = [] {
        return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
    };
    const double before = inUse();
    session.history().clear();
    state.counters["bytes"] = (before - inUse()) / steps;
}
BENCHMARK(undoMemory)->Iterations(1);
#endif

void save(benchmark::State& state) {
    Bench& bench = Bench::get();
    selectOne(bench.session());
    moveSelection(bench.session());
    bench.measure(state, [&] {
        if (!bench.window().documents().save() || !bench.window().documents().finishSaving())
            throw Error("The level was not saved.");
    });
}
BENCHMARK(save)->Apply(medianOf<5>);

void saveStall(benchmark::State& state) {
    Bench& bench = Bench::get();
    selectOne(bench.session());
    moveSelection(bench.session());
    bench.measureLongestStall(
        state, [&] { bench.window().documents().save(); },
        [&] { return !bench.session().isModified(); });
}
BENCHMARK(saveStall)->Apply(medianOf<5>);

/// Another program has moved one object.
void reloadStall(benchmark::State& state) {
    Bench& bench = Bench::get();
    Session& session = bench.session();
    selectOne(session);
    const LayerId layer = session.level().object(session.selection()[0]).layer;
    moveSelection(session);
    const std::string bytes = session.level().snapshot(layer).bytes();
    session.history().undo();
    if (!bench.window().documents().save() || !bench.window().documents().finishSaving())
        throw Error("The level was not saved.");
    replaceFile(session.level().layer(layer).path, bytes);
    const int steps = session.history().index();
    bench.measureLongestStall(
        state, [] {}, [&] { return session.history().index() > steps; });
}
BENCHMARK(reloadStall)->Apply(medianOf<5>);

void plainWrite(benchmark::State& state) {
    Bench& bench = Bench::get();
    selectOne(bench.session());
    const Level& level = bench.session().level();
    const std::string path = level.layer(level.object(bench.session().selection()[0]).layer).path;
    const SharedText bytes = readFile(path);
    const QString copy = QString::fromStdString(path + ".plain");
    const auto write = [&] {
        QSaveFile file(copy);
        if (!file.open(QFile::WriteOnly) ||
            file.write(bytes.view.data(), std::ssize(bytes.view)) < 0 || !file.commit())
            throw Error("The copy was not written.");
    };
    // Like a save, it has an old file to replace.
    write();
    bench.measure(state, write);
    QFile::remove(copy);
}
BENCHMARK(plainWrite)->Apply(medianOf<5>);

void filterKey(benchmark::State& state) {
    Bench& bench = Bench::get();
    auto* search = bench.window().findChild<QLineEdit*>("treeSearch");
    search->setText("spri");
    bench.measure(state, [&] { search->insert("n"); });
    search->clear();
}
BENCHMARK(filterKey)->Apply(medianOf<5>);

void trigger(const char* command) {
    Bench::get().window().commands()[command]->trigger();
}

void add() {
    Bench::get().window().viewport().addObject("Ring", {});
}

void duplicate() {
    trigger("duplicate");
}

void altDrag() {
    Session& session = Bench::get().session();
    session.preview([&](Transaction& edit) {
        transformObjects(edit, duplicateWhole(edit, session.looks(), session.selection()),
                         translation({1, 0, 0}));
    });
    session.commitPreview("Duplicate");
}

void erase() {
    trigger("delete");
}

/// Under the last object, so that it also has to move down its file.
void adopt() {
    Session& session = Bench::get().session();
    session.editSelection("Reparent", [](Transaction& edit, const Objects& objects) {
        reparent(edit, objects,
                 edit.level().layer(edit.level().object(objects[0]).layer).objects.back());
    });
}

/// One object comes, goes or gets a parent, or that is undone.
void structural(benchmark::State& state, void (*change)(), bool timesUndo) {
    Bench& bench = Bench::get();
    QUndoStack& history = bench.session().history();
    selectOne(bench.session());
    const int before = history.index();
    const auto checked = [&] {
        change();
        if (history.index() != before + 1)
            throw Error("The edit was refused.");
    };
    if (timesUndo)
        checked();
    bench.measure(state, [&] { timesUndo ? history.undo() : checked(); });
    history.setIndex(before);
}
BENCHMARK_CAPTURE(structural, add, add, false)->Name("add")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, undo, add, true)->Name("addUndone")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, duplicate, duplicate, false)->Name("duplicate")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, undo, duplicate, true)->Name("duplicateUndone")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, altDrag, altDrag, false)->Name("altDrag")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, undo, altDrag, true)->Name("altDragUndone")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, erase, erase, false)->Name("erase")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, undo, erase, true)->Name("eraseUndone")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, adopt, adopt, false)->Name("adopt")->Apply(medianOf<11>);
BENCHMARK_CAPTURE(structural, undo, adopt, true)->Name("adoptUndone")->Apply(medianOf<11>);

void selectAll(benchmark::State& state) {
    Bench::get().session().select({});
    Bench::get().measure(state, [] { trigger("selectAll"); });
}
BENCHMARK(selectAll)->Apply(medianOf<5>);

void moveAll(benchmark::State& state) {
    Bench& bench = Bench::get();
    trigger("selectAll");
    bench.measure(state, [&] { moveSelection(bench.session()); });
    bench.session().history().undo();
    bench.session().history().clear();
}
BENCHMARK(moveAll)->Apply(medianOf<5>);

void deleteAll(benchmark::State& state) {
    Bench& bench = Bench::get();
    trigger("selectAll");
    bench.measure(state, [] { trigger("delete"); });
    state.counters["left"] = static_cast<double>(bench.session().level().objectCount());
    bench.session().history().undo();
}
BENCHMARK(deleteAll)->Apply(medianOf<5>);

void undoDeleteAll(benchmark::State& state) {
    Bench& bench = Bench::get();
    trigger("selectAll");
    trigger("delete");
    bench.measure(state, [&] { bench.session().history().undo(); });
}
BENCHMARK(undoDeleteAll)->Apply(medianOf<5>);

} // namespace
} // namespace setpiece::bench
