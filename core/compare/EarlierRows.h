#pragma once

#include "core/compare/Comparison.h"
#include "core/types/PropertyRows.h"

namespace setpiece {

/// Under each row of the grid whose value differs, adds one with what it was.
void addEarlierRows(std::vector<PropertyRow>& rows, const Comparison& comparison,
                    const Level& level, const Objects& objects);

} // namespace setpiece
