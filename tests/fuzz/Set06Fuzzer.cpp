// Seeds: tests/fixtures/set06.
#include "core/formats/set06/Set06Format.h"
#include "tests/fuzz/FormatFuzzing.h"

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzzFormat(Set06Format(), {}, {data, data + size});
    return 0;
}
