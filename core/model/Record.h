#pragma once

#include "core/model/Transform.h"
#include "core/model/Uuid.h"
#include "core/text/ItemList.h"
#include "core/text/Node.h"

#include <array>
#include <bitset>

namespace setpiece {

/// The standard properties of an object, in the specification's order.
enum class Property : std::uint8_t {
    Id,
    Name,
    ParentId,
    InstanceOf,
    Type,
    Position,
    Rotation,
    Scale,
    IsEditorVisible,
    IsExcluded,
    Parameters
};
constexpr std::array<std::string_view, 11> propertyKeys{
    "id",       "name",  "parentId",        "instanceOf", "type",      "position",
    "rotation", "scale", "isEditorVisible", "isExcluded", "parameters"};

inline std::string keyOf(Property property) {
    return std::string(propertyKeys[static_cast<std::size_t>(property)]);
}
std::optional<Property> propertyNamed(std::string_view key);
/// What the specification falls back to; empty for properties that have no default.
std::optional<Value> defaultOf(Property property);
/// Why `value` cannot be this property; empty if it can.
std::string whyNot(Property property, const Value& value);
/// Why no parameter or custom property can have this name; empty if one can.
std::string whyNotAName(std::string_view key);

Value toValue(const Vec3& vector);
Value toValue(const Quat& rotation);

/// Things in an object's text that a check must look at. Noting them while reading lets the
/// checks skip all other objects without parsing them again.
struct Oddities {
    bool notAnObject : 1 = false;
    bool repeatedKey : 1 = false;
    bool illegalName : 1 = false;
    bool null : 1 = false;
    bool nonFinite : 1 = false;
    /// Text without quotes that may not have been meant as it reads.
    bool doubtfulText : 1 = false;
    /// It holds a multiline string whose content depends on the column where the object starts.
    bool columnMatters : 1 = false;
};

/// Tells, without parsing, that an object has no key of some name at any depth, in any case.
using KeyFilter = std::bitset<512>;
std::size_t keyFilterBit(std::string_view key);
Oddities survey(Node value, KeyFilter& keys);

/// One object's text, and what that text alone says. Immutable, so undo, saving and other threads
/// share it freely; an edit makes a new one.
struct Record {
    Item item;
    /// These keep the views in `item` alive.
    std::shared_ptr<const void> bodyOwner;
    std::shared_ptr<const void> triviaOwner;
    std::uint32_t column = 0;

    std::uint16_t specified = 0;
    /// Specified, but not usable: the default stands in below.
    std::uint16_t malformed = 0;
    Oddities oddities;
    KeyFilter keys;
    bool isEditorVisible = true;
    bool isExcluded = false;
    HjsonUse hjson;
    Uuid id;
    Uuid parentId;
    Uuid instanceOf;
    std::string name;
    std::string type;
    Transform local;
    /// Where the position, rotation and scale are in the body: begin and end.
    std::array<std::pair<std::uint32_t, std::uint32_t>, 3> transformSpans{};
    /// The non-null ids in its parameters.
    std::vector<Uuid> links;

    static constexpr std::uint16_t bit(Property property) {
        return static_cast<std::uint16_t>(1U << static_cast<unsigned>(property));
    }
    [[nodiscard]] bool has(Property property) const { return (specified & bit(property)) != 0; }
    [[nodiscard]] bool isMalformed(Property property) const {
        return (malformed & bit(property)) != 0;
    }

    /// Fills in everything that the body says. `object` is the body, parsed.
    void read(Node object, HjsonUse use);
    /// Valid while this record lives.
    [[nodiscard]] SyntaxTree parse() const;
    [[nodiscard]] std::shared_ptr<Record> withBody(const SyntaxTree& body) const;
    [[nodiscard]] std::shared_ptr<Record> withTrivia(std::string_view lead,
                                                     std::string_view trail) const;
};

using RecordPtr = std::shared_ptr<const Record>;

/// Calls `visit` with each non-null id that the record names as parent, source or link.
template <class Visit>
void forEachNamedId(const Record& record, Visit visit) {
    for (const Uuid& id : {record.parentId, record.instanceOf}) {
        if (!id.isNull())
            visit(id);
    }
    for (const Uuid& id : record.links)
        visit(id);
}

/// The id that a string value holds, if it is one.
std::optional<Uuid> idIn(Node value);
std::optional<Uuid> idIn(const Value& value);

} // namespace setpiece
