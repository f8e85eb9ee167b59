#pragma once

#include "core/document/LayerPlaces.h"
#include "core/document/TemplateChoice.h"
#include "core/model/Uuid.h"

namespace setpiece {

/// Spares the decoding of a whole .pac where one `property` of one object is wanted. Leaves the
/// layers with an object of that id or name, and those that cannot be read. Leaves all if the other
/// layers matter: to that property, to the choice of a template, to a parent or to a companion.
LayerPlaces narrowedTo(LayerPlaces places, const std::optional<Uuid>& id, std::string_view name,
                       std::string_view property, const Preferences& preferences);

} // namespace setpiece
