#pragma once

#include "core/edit/Transaction.h"
#include "core/types/Catalogue.h"
#include "core/types/Looks.h"

namespace setpiece {

/// Pastes those parameters that each object's type has, but never what makes a path or a node the
/// one that it is.
void pasteTuning(Transaction& edit, const Looks& looks, const Catalogue& catalogue,
                 std::string_view text, const Objects& objects);

} // namespace setpiece
