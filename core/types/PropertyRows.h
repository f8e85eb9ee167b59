#pragma once

#include "core/edit/ValueEdits.h"
#include "core/types/Catalogue.h"

namespace setpiece {

/// One line of the property grid, for all that is selected.
struct PropertyRow {
    enum class Editor {
        Section,
        Text,
        Choice,
        Number,
        Boolean,
        Link,
        Vector,
        Angles,
        Group,
        List,
        Null,
        Mixed,
        ShowAll,
        Backlink,
        /// The layer that the objects are in.
        Layer,
        /// What the value was in the version that is being compared with.
        Earlier,
        /// Only its label, which explains something.
        Remark
    };
    enum class Origin { Set, Inherited, Default };

    std::string label;
    ValuePath path;
    Editor editor = Editor::Section;
    Origin origin = Origin::Set;
    /// That of the first object. Empty for a group or a list, whose children are rows.
    Value value;
    /// A bit for each component in which the objects differ.
    unsigned mixed = 0;
    /// Defined by the specification: it cannot be renamed, or be of another kind.
    bool standard = false;
    bool isItem = false;
    /// For a section: the user may add to it.
    bool takesMembers = false;
    /// It is set, and there is an inherited or default value to go back to.
    bool resettable = false;
    /// It is set on an instance, in place of its source's value.
    bool overrides = false;
    /// A Choice allows only these; for a Text they are suggestions.
    std::vector<std::string> choices;
    /// From the template, if it knows this value.
    const Field* field = nullptr;
    /// If the value is in a list that only the template has: that list, and the steps to it.
    const Field* defaultList = nullptr;
    std::size_t defaultListDepth = 0;
    ObjectId target = noObject;
    std::vector<PropertyRow> children;

    [[nodiscard]] std::size_t components() const {
        return editor == Editor::Vector || editor == Editor::Angles ? value.children().size() : 1;
    }
    /// What the row stands for in an object that has no such value.
    [[nodiscard]] Value fallback() const { return field && !isItem ? field->fallback() : value; }
};

/// Comparing the parameters of more objects than this waits until it is asked for.
constexpr std::size_t mostComparedUnasked = 3000;
/// The sections of the grid. With several objects, only what all of them have.
std::vector<PropertyRow> propertyRows(const Level& level, const Catalogue& catalogue,
                                      const Subject& subject, bool compareAll = false);
/// Shows the rotation as these angles, if they give that of every object.
void keepAngles(std::vector<PropertyRow>& rows, const Level& level, const Objects& objects,
                const Vec3& angles);
/// Keeps rows whose label or value holds `text`, with all that is above and below them.
void filterRows(std::vector<PropertyRow>& rows, std::string_view text);

/// A number as the grid shows it: 0.44999998807907104, a widened float, reads 0.45.
std::string shownNumber(const Value& number);
/// Stores what was typed into a row's field. Throws an Error that says why not. For a rotation it
/// returns the angles as they were meant, for `keepAngles`.
std::optional<Vec3> commitTyped(Transaction& edit, const Subject& subject, const PropertyRow& row,
                                std::size_t component, const std::string& typed);
/// Adds so many of the steps that suit the number.
std::optional<Vec3> commitScrubbed(Transaction& edit, const Subject& subject,
                                   const PropertyRow& row, std::size_t component, double steps);
/// A new parent, or no source any more, leaves the objects as they look.
void commitLink(Transaction& edit, const Subject& subject, const PropertyRow& row, ObjectId target);

/// The kinds that the grid offers. JSON's own are too coarse: 1 and 1.0 differ to a game's tools.
enum class ValueShape { Text, Integer, Decimal, Boolean, Link, Vector, List, Group, Null };
/// Keeps as much of the value as the new shape can hold.
Value reshaped(const Value& value, ValueShape shape);
void commitShape(Transaction& edit, const Subject& subject, const PropertyRow& row,
                 ValueShape shape);
/// Writes the template's default for the list that a row is in, if the object lacks that list.
void ensureDefaultList(Transaction& edit, const Subject& subject, const PropertyRow& row);
/// What "add item" puts at the end of a list.
Value newItemFor(const PropertyRow& list);

} // namespace setpiece
