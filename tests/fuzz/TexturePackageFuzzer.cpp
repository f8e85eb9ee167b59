#include "core/scenery/TextureFile.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{texturePackage("a")};
    fuzzReader(data, size, good, [](const std::string& file) {
        const TexturePackage package([&](std::uint64_t at, std::uint64_t count) {
            return std::string(ByteReader(file).bytes(at, count));
        });
        if (const auto picture =
                package.find("a", readTexture(SharedText::of(streamedStub("a"))).whole))
            (void)picture->bytesFrom(0);
    });
    return 0;
}
