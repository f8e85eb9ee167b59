#include "core/text/Parser.h"
#include "tests/benchmarks/Bench.h"
#include "ui/viewport/ObjectBatches.h"
#include "ui/viewport/Viewport.h"

#include <ctime>

namespace setpiece::bench {
namespace {

void runEventLoop(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

void idle(benchmark::State& state) {
    const RenderWindow& view = *Bench::get().window().viewport().renderWindow();
    Bench::get().drain();
    runEventLoop(500);
    const int frames = view.framesDrawn();
    const std::clock_t start = std::clock();
    while (state.KeepRunning())
        runEventLoop(1000);
    state.counters["frames"] = view.framesDrawn() - frames;
    state.counters["cpuSeconds"] = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}
BENCHMARK(idle)->Iterations(1);

/// Aims at objects all over the level from 30 m, where a user works, or from the whole-level view.
void pick(benchmark::State& state, bool fromAfar) {
    Bench& bench = Bench::get();
    const Level& level = bench.session().level();
    bench.window().viewport().frame({});
    const Camera overview = bench.window().viewport().camera();
    std::vector<Ray> rays;
    for (std::size_t i = 0; i < 1000; ++i) {
        const Vec3 target = level.position(static_cast<ObjectId>(i * level.idLimit() / 1000));
        const Camera camera = fromAfar ? overview : Camera{.pivot = target, .size = overview.size};
        rays.push_back(camera.rayAt(camera.project(target).value_or(Vec2(0))));
    }
    for (std::size_t i = 0; state.KeepRunning(); ++i)
        benchmark::DoNotOptimize(bench.session().scene().pick(rays[i % rays.size()]));
}
BENCHMARK_CAPTURE(pick, near, false)->Name("pickNear")->UseRealTime()->MinTime(0.1);
BENCHMARK_CAPTURE(pick, afar, true)->Name("pickAfar")->UseRealTime()->MinTime(0.1);

/// The camera turns before each frame, so that nothing chosen for the last one can be kept.
void timeFrames(benchmark::State& state, RenderWindow& view, const Bench::Work& turn) {
    Bench::get().drain();
    view.drawNow();
    while (state.KeepRunning()) {
        turn();
        view.drawNow();
    }
    state.counters["drawCalls"] = view.drawCalls();
}

void frame(benchmark::State& state) {
    Viewport& viewport = Bench::get().window().viewport();
    Bench::get().session().select({});
    viewport.frame({});
    timeFrames(state, *viewport.renderWindow(),
               [&] { viewport.changeCamera([](Camera& camera) { camera.yaw += 0.001; }); });
}
BENCHMARK(frame)->UseRealTime()->Iterations(5);

void plainCubes(benchmark::State& state) {
    const Level& level = Bench::get().session().level();
    std::vector<Instance> instances;
    for (const ObjectId id : level.allObjects())
        instances.push_back(Instance::at(level.world(id), {200, 200, 200, 0}));
    const SyntaxTree parts = parseView(R"([{form: "box", size: [1, 1, 1]}])");
    const Mesh cube =
        buildShape(parts.root(), [](Node, const std::string& cause) { throw Error(cause); });

    Viewport& viewport = Bench::get().window().viewport();
    viewport.frame({});
    Camera camera = viewport.camera();
    RenderWindow view;
    view.resize(viewport.renderWindow()->size());
    view.setCamera(camera);
    const auto cubes = shapeBatch(view, cube);
    cubes->setInstances(instances);
    view.show();
    awaitExposure(view);
    timeFrames(state, view, [&] {
        camera.yaw += 0.001;
        view.setCamera(camera);
    });
}
BENCHMARK(plainCubes)->UseRealTime()->Iterations(5);

} // namespace
} // namespace setpiece::bench
