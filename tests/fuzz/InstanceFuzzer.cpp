#include "core/scenery/Instances.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{
        instanceInfo("a", "b", {}), pointCloud({{"a", "b"}, {"c", "d"}}), gismoFile("a")};
    fuzzReader(data, size, good, [](const std::string& file) {
        if (!file.starts_with("BINA"))
            (void)readInstanceInfo(file);
        else if (file.find("CPIC") != std::string::npos)
            (void)readPointCloud(file);
        else
            (void)readGismo(file);
    });
    return 0;
}
