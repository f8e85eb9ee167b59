#include "core/scenery/HeightField.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{heightFieldFile()};
    fuzzReader(data, size, good, [](const std::string& file) {
        castRaysAt({{.model = std::make_shared<const Model>(readHeightField(file))}});
    });
    return 0;
}
