#pragma once

#include "core/types/PropertyRows.h"

namespace setpiece {

PropertyRow sectionRow(std::string label, ValuePath path = {});
/// The sections for the standard properties. They come from the records, so they cost little
/// however much is selected.
std::vector<PropertyRow> standardSections(const Level& level, const Objects& objects);

} // namespace setpiece
