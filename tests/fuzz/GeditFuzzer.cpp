// Seeds: tests/fixtures/gedit.
#include "core/formats/gedit/GeditFormat.h"
#include "core/types/Template.h"
#include "tests/fuzz/FormatFuzzing.h"

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto types =
        Template::load(SETPIECE_SOURCE_DIR "/tests/fixtures/templates/workshop.json");
    const FormatOptions options{size % 3 == 0 ? nullptr : types,
                                size % 2 == 0 ? StructLayout::Pc : StructLayout::Packed};
    fuzzFormat(GeditFormat(), options, {data, data + size});
    return 0;
}
