// Seeds: tests/fixtures/setxml.
#include "core/formats/setxml/PathXml.h"
#include "core/formats/setxml/SetXmlFormat.h"

#include <cstdlib>

using namespace setpiece;

namespace {

std::string exportOf(const Imported& imported) {
    std::vector<std::pair<Layer, LayerFile>> files;
    files.emplace_back(Layer(), LayerFile::read(SharedText::of(imported.text)));
    Level level;
    level.addLayers(std::move(files));
    Exported exported = SetXmlFormat().write(level, 0, {}, {});
    if (exported.failed() || !exported.isWhole)
        std::abort();
    return std::move(exported.bytes);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(data, data + size);
    Imported imported;
    try {
        if (bytes.find("<SonicPath") != std::string::npos) {
            readPathCurves(SharedText::of(bytes));
            return 0;
        }
        imported = SetXmlFormat().read(SharedText::of(bytes), {});
    } catch (const Error&) {
        return 0;
    }
    if (exportOf(imported) != bytes)
        std::abort();
    return 0;
}
