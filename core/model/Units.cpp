#include "core/model/Units.h"

#include "core/model/Conventions.h"

namespace setpiece {

Units Units::of(const Level& level) {
    for (const LayerId layer : level.openLayers()) {
        for (const Node member : level.layer(layer).frame->root()) {
            const double units = member.is(Kind::Object) ? member.find(unitsKey).asDouble() : 0;
            if (units >= 1e-3 && units <= 1e3 && isFormatNote(member.key()))
                return {member.key(), units};
        }
    }
    return {};
}

const char* unitName(double perMetre) {
    return perMetre == 1 ? "m" : perMetre == 10 ? "dm" : perMetre == 100 ? "cm" : "units";
}

} // namespace setpiece
