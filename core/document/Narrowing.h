#pragma once

#include "core/document/LayerPlaces.h"
#include "core/model/Uuid.h"

namespace setpiece {

/// Spares the decoding of a whole .pac where one object is to be moved. Leaves the layers with an
/// object of that id or name, and those that cannot be read. Leaves all if a parent is in another
/// layer than its child, or if the archive has a companion.
LayerPlaces narrowedTo(LayerPlaces places, const std::optional<Uuid>& id, std::string_view name);

} // namespace setpiece
