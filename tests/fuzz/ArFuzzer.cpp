// The first byte says how much of the rest is the .arl. What is left is a split.
#include "core/storage/archive/ArFiles.h"
#include "tests/fuzz/ArchiveFuzzing.h"

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0)
        return 0;
    const std::string bytes(data + 1, data + size);
    const std::size_t listSize = std::min<std::size_t>(data[0], bytes.size());
    const std::string header = ArSplit().write().substr(0, 12);
    std::map<std::string, SharedText> files{
        {"a.ar.00", SharedText::of(header + bytes.substr(listSize))}};
    if (listSize > 0)
        files["a.arl"] = SharedText::of(concat(ArList::magic, bytes.substr(0, listSize)));
    fuzzArchive("a.ar.00", files);
    return 0;
}
