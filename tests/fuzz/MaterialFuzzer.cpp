#include "core/scenery/ModelFile.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{materialFile("a"), materialFile("a", 1),
                                               textureSetFile("a"), textureRecordFile("a")};
    fuzzReader(data, size, good, [](const std::string& file) {
        for (const std::string& material : {materialFile("a", 1), file}) {
            for (const char* changed : {".texset", ".texture"}) {
                try {
                    (void)readMaterial(material, [&](const std::string& name) {
                        return SharedText::of(name.ends_with(changed)     ? file
                                              : name.ends_with(".texset") ? good[2]
                                                                          : good[3]);
                    });
                } catch (const Error&) {
                }
            }
        }
    });
    return 0;
}
