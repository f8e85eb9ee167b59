#include "core/space/Terrain.h"
#include "tests/benchmarks/Bench.h"
#include "ui/scenery/SceneryLoader.h"
#include "ui/viewport/RenderWindow.h"
#include "ui/viewport/Viewport.h"

// They mean something for a layout that has its stage beside it, against the same layout alone.
namespace setpiece::bench {
namespace {

double secondsSince(Bench::Clock::time_point start) {
    return std::chrono::duration<double>(Bench::Clock::now() - start).count();
}

/// As a user does, which does not wait for the scenery.
void startOpening() {
    if (!Bench::get().window().documents().open({{Bench::get().path()}}))
        throw Error("The level did not open.");
}

void closeLevel() {
    Bench& bench = Bench::get();
    bench.window().documents().scenery().finish();
    bench.window().documents().newLevel();
    bench.window().viewport().renderWindow()->capture();
}

void firstFrame(benchmark::State& state) {
    RenderWindow& view = *Bench::get().window().viewport().renderWindow();
    while (state.KeepRunning()) {
        closeLevel();
        const Bench::Clock::time_point start = Bench::Clock::now();
        startOpening();
        for (const int before = view.framesDrawn(); view.framesDrawn() == before;)
            QCoreApplication::processEvents();
        state.SetIterationTime(secondsSince(start));
    }
    Bench::get().window().documents().scenery().finish();
}
BENCHMARK(firstFrame)->Apply(medianOf<7>);

/// The longest that the window is deaf while its scenery arrives, drawing included.
void longestStall(benchmark::State& state) {
    const SceneryLoader& loader = Bench::get().window().documents().scenery();
    const RenderWindow& view = *Bench::get().window().viewport().renderWindow();
    while (state.KeepRunning()) {
        closeLevel();
        startOpening();
        double longest = 0;
        for (int frames = -1; !loader.activity().isEmpty() || frames != view.framesDrawn();) {
            frames = view.framesDrawn();
            for (int round = 0; round < 3; ++round) {
                const Bench::Clock::time_point start = Bench::Clock::now();
                QCoreApplication::processEvents();
                longest = std::max(longest, secondsSince(start));
            }
        }
        state.SetIterationTime(longest);
    }
}
BENCHMARK(longestStall)->Apply(medianOf<3>);

void stageDrawCalls(benchmark::State& state) {
    Bench& bench = Bench::get();
    RenderWindow& view = *bench.window().viewport().renderWindow();
    const Stage stage = bench.session().backdrop().stage();
    std::vector<Piece> pieces;
    for (int copy = 0; stage.terrain && copy < state.range(); ++copy)
        std::ranges::copy(stage.terrain->pieces(), std::back_inserter(pieces));
    bench.session().setStage({std::make_shared<const Terrain>(Terrain::of(pieces)), nullptr});
    while (state.KeepRunning())
        view.capture();
    state.counters["drawCalls"] = view.drawCalls();
    bench.session().setStage(stage);
}
BENCHMARK(stageDrawCalls)->Name("stageOnce")->Arg(1)->Iterations(1);
BENCHMARK(stageDrawCalls)->Name("stageTenTimes")->Arg(10)->Iterations(1);

} // namespace
} // namespace setpiece::bench
