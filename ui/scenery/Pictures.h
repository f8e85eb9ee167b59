#pragma once

#include "core/scenery/Model.h"

#include <optional>

namespace setpiece {

/// A PNG, a JPEG or whatever else this Qt reads; empty if it cannot. It may run on any thread.
std::optional<Texture> decodePicture(std::string_view file);

} // namespace setpiece
