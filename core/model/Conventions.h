#pragma once

#include "core/model/Level.h"

// Plain HSON that has a meaning to Setpiece.
namespace setpiece {

constexpr std::string_view groupType = "Group";

/// A parent that only holds objects together in the editor. No game is meant to see it.
inline bool isGroup(const Level& level, ObjectId id) {
    return level.isExcluded(id) && level.type(id) == groupType &&
           !level.provider(id, Property::Parameters).has(Property::Parameters);
}

/// The nearest ancestor that is no group: the parent that a game should see.
inline ObjectId parentBeyondGroups(const Level& level, ObjectId id) {
    do
        id = level.parent(id);
    while (id != noObject && isGroup(level, id));
    return id;
}

/// The low half of an id that was worked out from an object's content, because its file stores
/// none. Such an id may be another one once the object is edited, or others come and go.
constexpr std::uint64_t derivedIdMark = 0x5E70'0000'0000'0006;

inline bool isDerived(const Uuid& id) {
    return id.low == derivedIdMark;
}

/// The parameter that holds an object's bytes while no template can decode them.
constexpr std::string_view undecodedKey = "geditBytes";

/// Whether a custom property, of an object or a layer, is a game format's own bookkeeping.
inline bool isFormatNote(std::string_view key) {
    return key == "gedit" || key == "setXml" || key == "orc" || key == "set06";
}

} // namespace setpiece
