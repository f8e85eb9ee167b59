#include "core/scenery/Collision.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{havokFile("a", 1)};
    fuzzReader(data, size, good, [](const std::string& file) { castRaysAt(readHavok(file)); });
    return 0;
}
