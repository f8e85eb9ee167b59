// Seeds: tests/fixtures/orc.
#include "core/formats/orc/OrcFormat.h"
#include "core/types/Template.h"
#include "tests/fuzz/FormatFuzzing.h"

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto types =
        Template::load(SETPIECE_SOURCE_DIR "/tests/fixtures/templates/island.json");
    for (const FormatOptions& options : {FormatOptions{types}, FormatOptions()})
        fuzzFormat(OrcFormat(), options, {data, data + size});
    return 0;
}
