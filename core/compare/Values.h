#pragma once

#include "core/model/Level.h"

#include <unordered_map>

// Values, as far as they mean something.
namespace setpiece {

inline std::optional<Value> optionalOf(const Value* value) {
    return value ? std::optional(*value) : std::nullopt;
}
/// Of a list of four numbers, normalised.
Quat turnOf(const Value& list);

/// Spelling, the order of keys, the case of ids and rounding to float32 make no difference.
bool sameValue(const Value& a, const Value& b);

/// Whether a standard property that is left out has its default. In an instance it does not.
enum class Omitted { IsDefault, IsInherited };
/// For the values at `path` in two objects, either of which may be null. It also knows defaults,
/// rotations and undecoded bytes.
bool sameAt(const ValuePath& path, const Value* a, const Value* b, Omitted omitted);
/// Whether the two are lists whose items are edited one by one, and not as one value.
bool haveSlots(const ValuePath& path, const Value& a, const Value& b);

struct ValueChange {
    ValuePath path;
    /// Empty where there is no value.
    std::optional<Value> before;
    std::optional<Value> after;
};
/// Between two objects, or the roots of two layers. Ids and the notes of formats are left out.
std::vector<ValueChange> changesBetween(const Value& before, const Value& after, Omitted omitted);

/// The ids that some objects of one version have in another.
using Renaming = std::unordered_map<ObjectId, Uuid>;
/// Respells each id in `value`, which stands in that layer, that leads to a renamed object.
void renameIds(Value& value, const Level& level, LayerId layer, const Renaming& renaming);
/// The object's own values, with its references renamed.
Value renamedValue(const Level& level, ObjectId id, const Renaming& renaming);

} // namespace setpiece
