#pragma once

#include "core/text/SharedText.h"

// Generations wraps whole files in a Microsoft cabinet, and Unleashed in XCompress.
namespace setpiece {

bool isWrapped(std::string_view start);
/// What is inside, or `file` itself if it has no wrapper. Throws an Error.
SharedText unwrapped(const SharedText& file);

} // namespace setpiece
