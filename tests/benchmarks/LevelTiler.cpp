#include "tests/benchmarks/LevelTiler.h"

#include "core/document/LayerPlaces.h"
#include "core/model/Record.h"

namespace setpiece::bench {
namespace {

constexpr double metresBetweenCopies = 3000;

void renewIds(Value& value, unsigned copy) {
    if (const auto id = Uuid::parse(value.text()); id && !id->isNull())
        value.assign(
            Value::string(Uuid{mixHash(id->high, copy), mixHash(id->low, copy)}.toString(true)));
    for (Value& child : value.children())
        renewIds(child, copy);
}

void shift(Value& object, double metres) {
    if (object.find("parentId"))
        return;
    if (Value* x = object.at({"position", "0"}))
        x->assign(Value::number(static_cast<float>(x->asDouble() + metres)));
    else
        object.set("position", toValue(Vec3(metres, 0, 0)));
}

} // namespace

Value tileObjects(const std::string& folder, unsigned copies) {
    Value tiled = Value::array();
    for (const Place& place : LayerPlaces::of({{folder}}).layers) {
        const SyntaxTree layer = parseFile(place.path());
        for (unsigned copy = 0; copy < copies; ++copy) {
            for (const Node original : layer.root().find("objects")) {
                Value& object = tiled.add({}, original.toValue());
                renewIds(object, copy);
                shift(object, metresBetweenCopies * copy);
            }
        }
    }
    return tiled;
}

} // namespace setpiece::bench
