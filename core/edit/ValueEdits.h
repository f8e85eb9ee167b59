#pragma once

#include "core/edit/Transaction.h"

namespace setpiece {

/// What a value path starts at: each of some objects or, with none, the root of a layer.
struct Subject {
    Objects objects;
    LayerId layer = noLayer;

    bool operator==(const Subject&) const = default;
};

// Editing an inherited or default value makes an override. Illegal values throw an Error.

void setValue(Transaction& edit, const Subject& subject, const ValuePath& path, const Value& value,
              TextEditor::Numbers numbers = TextEditor::Numbers::KeepKind);
/// `compute` gets each effective value, or `fallback` where there is none.
void updateValue(Transaction& edit, const Subject& subject, const ValuePath& path,
                 const Value& fallback, const std::function<Value(const Value&)>& compute);
/// Goes back to the inherited or default value.
void resetValue(Transaction& edit, const Subject& subject, const ValuePath& path);
void removeValue(Transaction& edit, const Subject& subject, const ValuePath& path);
void addMember(Transaction& edit, const Subject& subject, const ValuePath& path,
               const Value& value);
void renameMember(Transaction& edit, const Subject& subject, const ValuePath& path,
                  const std::string& key);
/// An index past the end appends.
void insertItem(Transaction& edit, const Subject& subject, const ValuePath& list, std::size_t index,
                const Value& value);
void moveItem(Transaction& edit, const Subject& subject, const ValuePath& list, std::size_t from,
              std::size_t to);

/// Sets `isEditorVisible` or `isExcluded`. Where the value is the default, the key goes.
void setFlag(Transaction& edit, const Objects& objects, Property flag, bool value);
/// Points a link at `target`, or with `noObject` at nothing.
void setLink(Transaction& edit, const Subject& subject, const ValuePath& path, ObjectId target);
/// Children, instances and links follow.
void changeId(Transaction& edit, ObjectId id, const Value& newId);

/// Sets a value in an object's text. A list overrides as a whole, so one that is only in `beneath`,
/// the inherited values, is copied in first.
void overrideValue(TextEditor& text, const Value& beneath, const ValuePath& path,
                   const Value& value);
/// Writes in what `inherited` has and the text lacks.
void fillMissing(TextEditor& text, const Value& inherited);
/// `standard`, with each component that `vector` has as a finite number in place of its own.
Value mendedVector(const Value& vector, Value standard);
/// Throws an Error if a name anywhere in the value is illegal.
void checkNamesIn(const Value& value);

/// The kinds that the grid offers. JSON's own are too coarse: 1 and 1.0 differ to a game's tools.
enum class ValueShape { Text, Integer, Decimal, Boolean, Link, Vector, List, Group, Null };
/// Keeps as much of the value as the new shape can hold.
Value reshaped(const Value& value, ValueShape shape);

} // namespace setpiece
