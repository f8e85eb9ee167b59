#pragma once

#include "core/edit/Transaction.h"

namespace setpiece {

/// The objects and their descendants as an HSON file. What they get from parents and sources that
/// are not among them goes in the root's `setpiece` property, for pasting where those are absent.
std::string clipboardText(const Level& level, const Objects& objects);
/// Takes an HSON file, a list of objects, or bare objects; in place unless `centre` is given.
void paste(Transaction& edit, std::string_view text, LayerId layer,
           const std::optional<Vec3>& centre = {});

std::string parametersText(const Level& level, ObjectId id);
/// Takes a group of parameters, or an object that has some, and lays them over each object's own.
void pasteParameters(Transaction& edit, std::string_view text, const Objects& objects);

} // namespace setpiece
