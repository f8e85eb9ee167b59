#include "tests/benchmarks/Bench.h"

#include <QSettings>

#include <cstdio>

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (argc != 2) {
        std::fputs("Usage: window-benchmarks LEVEL [--benchmark_...]\n"
                   "LEVEL is edited and saved, so give it a copy.\n",
                   stderr);
        return 2;
    }
    QCoreApplication::setOrganizationName("Setpiece");
    QCoreApplication::setApplicationName("Benchmarks");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    try {
        const setpiece::bench::Bench bench(argc, argv);
        benchmark::RunSpecifiedBenchmarks();
    } catch (const setpiece::Error& error) {
        std::fprintf(stderr, "%s\n", error.report().c_str());
        return 1;
    }
}
