#pragma once

#include "core/scenery/Model.h"

namespace setpiece {

/// The games keep skies, clouds and seas as ordinary terrain. This tells them by name and shape.
void findSkiesAndSeas(std::vector<Piece>& terrain);

} // namespace setpiece
