#include "core/scenery/TextureFile.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{
        ddsFile(8), streamedStub("a"), ddsHeader(4, 1, "DX10") + words({98}) + std::string(64, 0)};
    fuzzReader(data, size, good, [](const std::string& file) {
        const Picture picture = readTexture(SharedText::of(file)).picture;
        const auto texture =
            TextureBudget(picture.sizeFrom(picture.shape.levels / 2), 1).take(picture);
        if (texture->bytes.size() != Picture{*texture}.sizeFrom(0))
            std::abort();
    });
    return 0;
}
