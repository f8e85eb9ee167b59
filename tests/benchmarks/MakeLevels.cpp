#include "core/text/Error.h"
#include "core/text/Files.h"
#include "core/text/Parallel.h"
#include "core/text/Writer.h"
#include "tests/benchmarks/LevelGenerator.h"
#include "tests/benchmarks/LevelTiler.h"

#include <cstdio>
#include <filesystem>

using namespace setpiece;
using namespace setpiece::bench;

namespace {

void writeLayer(Value objects, std::initializer_list<std::string> paths) {
    Value root = Value::object();
    root.add("version", Value::integer(1));
    root.add("objects", std::move(objects));
    for (const std::string& path : paths)
        replaceFile(path, writeDocument(root, hasExtension(path, ".hjson") ? TextStyle::hjson()
                                                                           : TextStyle()));
}

void writeGenerated(const std::string& out) {
    for (const std::size_t count : {1, 1'000, 10'000, 100'000})
        writeLayer(generateObjects(count, 0),
                   {concat(out, '/', count, ".hson"), concat(out, '/', count, ".hjson")});
    std::filesystem::create_directories(out + "/1000000");
    inParallel(10, 1, [&](std::size_t layer, std::size_t) {
        writeLayer(generateObjects(100'000, static_cast<unsigned>(layer)),
                   {concat(out, "/1000000/", layer, ".hson")});
    });
}

void writeTiled(const std::string& out, const std::string& folder) {
    for (const unsigned copies : {1, 10})
        writeLayer(tileObjects(folder, copies),
                   {concat(out, "/x", copies, ".hson"), concat(out, "/x", copies, ".hjson")});
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 2 && argc != 3) {
        std::fputs("Usage: make-levels OUT_FOLDER [LEVEL_FOLDER]\n", stderr);
        return 2;
    }
    try {
        writeGenerated(argv[1]);
        if (argc == 3)
            writeTiled(argv[1], argv[2]);
    } catch (const Error& error) {
        std::fprintf(stderr, "%s\n", error.report().c_str());
        return 1;
    }
}
