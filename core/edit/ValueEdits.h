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

/// Gives the id to put in place of one that stands in that standard property, or null to leave it.
using NewId = std::function<const Value*(const Uuid&, Property)>;
/// Exchanges ids in an object's text, and keeps their quotes.
void exchangeIds(TextEditor& text, const NewId& newId);
/// Writes in what `inherited` has and the text lacks.
void fillMissing(TextEditor& text, const Value& inherited);
/// `standard`, with each component that `vector` has as a finite number in place of its own.
Value mendedVector(const Value& vector, Value standard);
/// Throws an Error if a name anywhere in the value is illegal.
void checkNamesIn(const Value& value);

} // namespace setpiece
