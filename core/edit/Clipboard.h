#pragma once

#include "core/edit/Transaction.h"

namespace setpiece {

/// The objects and their descendants as an HSON file. What they get from parents and sources that
/// are not among them goes in the root's `setpiece` property, for pasting where those are absent.
/// So does each member of `notes`.
std::string clipboardText(const Level& level, const Objects& objects,
                          const Value& notes = Value::object());
/// Takes an HSON file, a list of objects, or bare objects; in place unless `centre` is given.
/// Returns the `setpiece` property.
Value paste(Transaction& edit, std::string_view text, LayerId layer,
            const std::optional<Vec3>& centre = {});

std::string parametersText(const Level& level, ObjectId id);
/// Takes a group of parameters, or an object that has some, and lays them over each object's own.
/// `narrow` may drop some for one object. It is told the type that they came from, if that is
/// known.
using Narrowing = std::function<void(ObjectId, Value& parameters, const std::string& fromType)>;
void pasteParameters(Transaction& edit, std::string_view text, const Objects& objects,
                     const Narrowing& narrow = {});

} // namespace setpiece
