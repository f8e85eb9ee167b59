// Seeds: tests/fixtures/hson. What people type: a search, or arithmetic in a number field.
#include "core/edit/Expression.h"
#include "core/model/Query.h"
#include "core/text/Number.h"

#include <cstdlib>

using namespace setpiece;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Level level = [] {
        Level opened;
        opened.addLayers(
            {{Layer(), LayerFile::read(
                           readFile(SETPIECE_SOURCE_DIR "/tests/fixtures/hson/courtyard.hson"))}});
        return opened;
    }();
    const std::string typed(data, data + size);
    findObjects(level, typed);
    try {
        const std::string number =
            Expression(typed).apply(Value::spelled("-9007199254740993")).text();
        if (numberLength(number) != number.size())
            std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
