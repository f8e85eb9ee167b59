#pragma once

#include "core/formats/GameFormat.h"

namespace setpiece {

/// A layer in the form that HedgeLib and libHSON accept. The notices say what was dropped or
/// rewritten for that, and what only the user can mend. `types` may be null.
Exported exportStrict(const Level& level, LayerId layer,
                      const std::shared_ptr<const Template>& types);

} // namespace setpiece
