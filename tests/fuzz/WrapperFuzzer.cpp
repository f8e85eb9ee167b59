#include "core/binary/Wrappers.h"
#include "core/text/Error.h"

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    for (const char* magic : {"MSCF", "\x0F\xF5\x12\xEE"}) {
        try {
            (void)unwrapped(SharedText::of(magic + std::string(data, data + size)));
        } catch (const Error&) {
        }
    }
    return 0;
}
