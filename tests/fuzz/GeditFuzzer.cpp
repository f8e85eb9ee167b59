// Seeds: tests/fixtures/gedit. A .gedit file is imported first; anything else is taken as HSON.
#include "core/formats/gedit/GeditFormat.h"
#include "core/types/Template.h"

#include <cstdlib>

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(data, data + size);
    static const auto types =
        Template::load(SETPIECE_SOURCE_DIR "/tests/fixtures/templates/workshop.json");
    const FormatOptions options{size % 3 == 0 ? nullptr : types,
                                size % 2 == 0 ? StructLayout::Pc : StructLayout::Packed};
    const GeditFormat format;
    std::vector<std::pair<Layer, LayerFile>> files(1);
    std::optional<Imported> imported;
    try {
        if (bytes.starts_with("BINA"))
            imported = format.read(SharedText::of(bytes), options);
        else
            files[0].second = LayerFile::read(SharedText::of(bytes));
    } catch (const Error&) {
        return 0;
    }
    // From here on an Error is a finding: imports must open, and save as they were.
    if (imported)
        files[0].second = LayerFile::read(SharedText::of(imported->text));
    Level level;
    level.addLayers(std::move(files));
    const Exported exported = format.write(level, 0, options, imported ? bytes : "");
    if (imported && exported.bytes != bytes)
        std::abort();
    if (!exported.failed())
        (void)format.read(SharedText::of(exported.bytes), options);
    return 0;
}
