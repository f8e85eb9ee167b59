#include "core/shapes/Quantised.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{
        R"({"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5122, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteOffset": 4, "byteLength": 24, "byteStride": 8}],
        "buffers": [{"uri": "a.bin"}]})"};
    fuzzReader(data, size, good, [](const std::string& file) {
        (void)withFloatVertices(SharedText::of(file), [](const std::string&) {
            return SharedText::of(std::string(40, 1));
        });
    });
    return 0;
}
