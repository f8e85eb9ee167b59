#include "core/scenery/ModelFile.h"
#include "tests/fuzz/SceneryFuzzing.h"

using namespace setpiece;
using namespace setpiece::test;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<std::string> good{squareModel("m"),
                                               squareModel("m", Header::Tree, Slot::Water),
                                               squareModel("m", Header::Levels)};
    fuzzReader(data, size, good, [](const std::string& file) {
        Model model = readModel(file, [](std::string_view) { return MaterialUse(); });
        castRaysAt({{.model = std::make_shared<const Model>(std::move(model))}});
    });
    return 0;
}
