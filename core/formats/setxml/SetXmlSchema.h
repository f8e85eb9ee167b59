#pragma once

#include "core/formats/NumberedIds.h"
#include "core/model/Record.h"

/// The tags that have a meaning of their own in a .set.xml file.
namespace setpiece::setxml {

constexpr std::string_view rootTag = "SetObject";
constexpr std::string_view layerTag = "LayerDefine";
constexpr std::string_view idTag = "SetObjectID";
constexpr std::string_view copiesTag = "MultiSetParam";
constexpr std::string_view copyTag = "Element";
/// The children of an object that are no parameters, in their usual order at its end.
constexpr std::array<std::string_view, 4> reservedTags{"Position", "Rotation", idTag, copiesTag};

constexpr std::string_view axes = "xyzw";

struct TransformPart {
    const char* tag;
    Property property;
    std::size_t size;
    const char* usualForm;
};
constexpr std::array<TransformPart, 2> transformParts{
    {{"Position", Property::Position, 3, "x y z"}, {"Rotation", Property::Rotation, 4, "x y z w"}}};

/// The custom property, of the file and of objects, that holds what HSON has no place for.
constexpr std::string_view notesKey = "setXml";
/// New ones are far above those that the games use, and within the whole numbers of a float32.
constexpr Numbering numbering{5'000'000, 10'000'000, UINT32_MAX, notesKey, false};

} // namespace setpiece::setxml
