#pragma once

#include "core/document/Document.h"

namespace setpiece {

/// The curves of the `.path.xml` files beside the layers. Appends why any cannot be read.
std::vector<std::vector<Vec3>> curvesBeside(const Document& document, std::vector<Error>& errors);

} // namespace setpiece
