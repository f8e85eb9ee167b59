// Usage: scenery-benchmarks [BENCHMARK OPTIONS] LAYOUT...
#include "core/scenery/Library.h"
#include "core/scenery/Scenery.h"
#include "core/space/Terrain.h"
#include "core/storage/UserFolders.h"
#include "core/text/Files.h"
#include "core/text/Parallel.h"

#include <benchmark/benchmark.h>

namespace setpiece::bench {
namespace {

/// Reads and unpacks the archives that hold the stage's scenery, on all cores as loading does.
void unpack(benchmark::State& state, const std::string& layout) {
    const StageFiles stage = StageFiles::of(layout);
    std::vector<ArchivePlace> places = stage.placing;
    if (places.empty()) {
        for (const auto* list : {&stage.layouts, &stage.groups, &stage.others})
            places.insert(places.end(), list->begin(), list->end());
    }
    while (state.KeepRunning()) {
        ProblemList problems;
        Library library(stage, {}, problems);
        inParallel(places.size(), 1, [&](std::size_t first, std::size_t last) {
            for (const ArchivePlace& place : std::span(places).subspan(first, last - first)) {
                const Shelf& shelf = library.open(place);
                const auto members = shelf.withExtension("");
                std::vector<Shelf> groups(members.size());
                inParallel(members.size(),
                           hasExtension(place.path, ".pfd") ? 1 : members.size() + 1,
                           [&](std::size_t begin, std::size_t end) {
                               for (std::size_t i = begin; i < end; ++i) {
                                   const SharedText bytes = members[i].read();
                                   const std::string& name = members[i].member->name;
                                   if (name.starts_with("tg-") && name.ends_with(".ar"))
                                       groups[i] = Shelf::inside(name, bytes);
                               }
                           });
            }
        });
    }
}

void load(benchmark::State& state, const std::string& layout) {
    while (state.KeepRunning())
        benchmark::DoNotOptimize(loadScenery(layout));
}

void loadAndIndex(benchmark::State& state, const std::string& layout) {
    while (state.KeepRunning()) {
        Scenery scenery = loadScenery(layout);
        benchmark::DoNotOptimize(Terrain::of(std::move(scenery.terrain)));
        benchmark::DoNotOptimize(Terrain::of(std::move(scenery.collision)));
    }
}

} // namespace
} // namespace setpiece::bench

int main(int argc, char** argv) {
    using namespace setpiece::bench;
    setpiece::useUserFolders();
    benchmark::Initialize(&argc, argv);
    for (int i = 1; i < argc; ++i) {
        for (const auto& [name, run] :
             {std::pair{"unpack", &unpack}, {"load", &load}, {"loadAndIndex", &loadAndIndex}})
            benchmark::RegisterBenchmark(setpiece::concat(name, i).c_str(), run,
                                         std::string(argv[i]))
                ->UseRealTime();
    }
    benchmark::RunSpecifiedBenchmarks();
}
