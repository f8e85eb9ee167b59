#include "core/storage/mods/Ini.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(data, data + size);
    for (const char* start : {"", "[Main]\nIncludeDirCount=3\nIncludeDir"})
        (void)setpiece::Ini(start + bytes).list("main", "includedir");
    return 0;
}
