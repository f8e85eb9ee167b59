// Seeds: tests/fixtures/templates.
#include "core/formats/ImportedText.h"
#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/gedit/StoredObject.h"
#include "core/formats/structs/Blocks.h"
#include "core/text/Parser.h"

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(data, data + size);
    try {
        const FormatOptions options{Template::read(parse(decodeText(SharedText::of(bytes)).text))};
        structs::Blocks blocks(gedit::abiOf(options.layout));
        ImportedText text({}, {});
        for (const auto& [name, type] : options.types->objects) {
            if (!blocks.whyUnusable(*options.types, name).empty())
                continue;
            Value object = Value::object();
            object.add("type", Value::string(name));
            if (type.parameters)
                object.add("parameters", type.parameters->fallback());
            text.item().value(object);
        }
        std::vector<std::pair<Layer, LayerFile>> files;
        files.emplace_back(Layer(), LayerFile::read(SharedText::of(text.finish().text)));
        Level level;
        level.addLayers(std::move(files));
        const Exported exported = GeditFormat().write(level, 0, options, {});
        (void)GeditFormat().read(SharedText::of(exported.bytes), options);
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
