#include "core/model/Units.h"

#include "core/model/Conventions.h"

namespace setpiece {

double unitsPerMetre(const Level& level) {
    for (const LayerId layer : level.openLayers()) {
        for (const Node member : level.layer(layer).frame->root()) {
            const double units = member.is(Kind::Object) ? member.find(unitsKey).asDouble() : 0;
            if (units >= 1e-3 && units <= 1e3 && isFormatNote(member.key()))
                return units;
        }
    }
    return 1;
}

} // namespace setpiece
