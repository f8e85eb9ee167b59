#include "core/space/Terrain.h"
#include "tests/support/MeshPiece.h"

#include <benchmark/benchmark.h>

#include <cmath>
#include <random>

namespace setpiece::bench {
namespace {

/// Two triangles a cell make just over a million.
constexpr std::uint32_t cells = 708;

Mesh hills() {
    Mesh mesh;
    for (std::uint32_t z = 0; z <= cells; ++z) {
        for (std::uint32_t x = 0; x <= cells; ++x) {
            const double height = 20 * std::sin(x * 0.05) * std::cos(z * 0.04) + std::sin(x * z);
            mesh.vertices.push_back({{x, height, z}, {0, 1, 0}, {}});
            mesh.bounds.add(mesh.vertices.back().position);
            const std::uint32_t corner = z * (cells + 1) + x;
            const std::uint32_t below = corner + cells + 1;
            if (x < cells && z < cells)
                mesh.indices.insert(mesh.indices.end(),
                                    {corner, below, corner + 1, corner + 1, below, below + 1});
        }
    }
    return mesh;
}

/// From low over one corner, so that rays graze many hills before they hit one.
Ray nextRay(std::mt19937& random) {
    std::uniform_real_distribution<double> across(0, cells);
    const Vec3 eye(-20, 80, -20);
    return {eye, glm::normalize(Vec3{across(random), 0, across(random)} - eye)};
}

void terrainPick(benchmark::State& state) {
    static const Terrain terrain = Terrain::of({pieceOf(hills())});
    std::mt19937 random;
    while (state.KeepRunning())
        benchmark::DoNotOptimize(terrain.hit(nextRay(random)));
}
BENCHMARK(terrainPick)->UseRealTime();

void terrainBruteForce(benchmark::State& state) {
    static const Mesh mesh = hills();
    std::mt19937 random;
    while (state.KeepRunning()) {
        const Ray ray = nextRay(random);
        double nearest = HUGE_VAL;
        for (std::size_t i = 0; i < mesh.indices.size() / 3; ++i) {
            const auto [a, b, c] = mesh.triangle(i);
            nearest = std::min(nearest, ray.hitTriangle(a, b, c).value_or(nearest));
        }
        benchmark::DoNotOptimize(nearest);
    }
}
BENCHMARK(terrainBruteForce)->UseRealTime();

} // namespace
} // namespace setpiece::bench
