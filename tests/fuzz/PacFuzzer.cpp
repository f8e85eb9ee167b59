// Input that starts as a .pac is a whole file. Any other changes bytes of a good, stored root,
// which gets past the compression.
#include "core/storage/archive/PacFile.h"
#include "tests/fuzz/ArchiveFuzzing.h"

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string bytes(data, data + size);
    if (!bytes.starts_with("PACx")) {
        PacFile pac = PacFile::empty("403");
        pac.storesRoot = size % 2 == 0;
        pac.parents = {"parent"};
        pac.root.splits = {{"a.pac.000", {}}};
        for (const char* name : {"ab.gedit", "abc.gedit", "ad.gedit"})
            pac.put(name, name);
        bytes = pac.write();
        for (std::size_t at = 0; at + 3 <= size; at += 3)
            bytes[(data[at] * 256U + data[at + 1]) % bytes.size()] =
                static_cast<char>(data[at + 2]);
    }
    fuzzArchive("a.pac", {{"a.pac", SharedText::of(bytes)}});
    return 0;
}
