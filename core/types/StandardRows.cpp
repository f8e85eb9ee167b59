#include "core/types/StandardRows.h"

#include "core/edit/Outline.h"
#include "core/edit/Placement.h"
#include <algorithm>

namespace setpiece {
namespace {

using Editor = PropertyRow::Editor;
using Origin = PropertyRow::Origin;

template <class T>
unsigned differences(const T& a, const T& b) {
    return a == b ? 0 : 1;
}

unsigned differences(const Vec3& a, const Vec3& b) {
    return (a.x != b.x ? 1U : 0U) | (a.y != b.y ? 2U : 0U) | (a.z != b.z ? 4U : 0U);
}

Value asValue(const std::string& text) {
    return Value::string(text);
}
Value asValue(const Uuid& id) {
    return Value::string(id.toString());
}
Value asValue(bool flag) {
    return Value::boolean(flag);
}
Value asValue(const Vec3& vector) {
    return toValue(vector);
}

/// Compares all properties in one pass, since fetching each object is most of the cost.
class Comparison {
public:
    Comparison(const Level& level, const Objects& objects) : m_level(level), m_objects(objects) {}

    template <class Get>
    void add(const char* label, Property property, Editor editor, Get get) {
        const auto& first = get(m_objects.front());
        PropertyRow row = sectionRow(label, {keyOf(property)});
        row.editor = editor;
        row.value = asValue(first);
        const unsigned allMixed = row.value.is(Kind::Array) ? 7 : 1;
        m_columns.push_back({std::move(row), property, allMixed,
                             [get, first](ObjectId id) { return differences(get(id), first); }});
    }

    std::vector<PropertyRow> rows() {
        unsigned specified = 0;
        for (const ObjectId id : m_objects) {
            specified |= m_level.record(id).specified;
            for (Column& column : m_columns) {
                if (column.row.mixed != column.allMixed)
                    column.row.mixed |= column.differences(id);
            }
        }
        std::vector<PropertyRow> rows;
        for (Column& column : m_columns) {
            describeOrigin(column, (specified & Record::bit(column.property)) != 0);
            rows.push_back(std::move(column.row));
        }
        return rows;
    }

private:
    struct Column {
        PropertyRow row;
        Property property;
        unsigned allMixed;
        std::function<unsigned(ObjectId)> differences;
    };

    void describeOrigin(Column& column, bool own) const {
        PropertyRow& row = column.row;
        const Property property = column.property;
        const ObjectId first = m_objects.front();
        const bool isInstance = m_level.source(first) != noObject;
        row.origin = own                                               ? Origin::Set
                     : m_level.provider(first, property).has(property) ? Origin::Inherited
                                                                       : Origin::Default;
        row.resettable = own && property != Property::Id && property != Property::InstanceOf &&
                         (property != Property::Type || isInstance);
        row.overrides = row.resettable && isInstance;
        if (row.editor == Editor::Link)
            row.target =
                m_level.find(idIn(row.value).value_or(Uuid()), m_level.object(first).layer);
    }

    const Level& m_level;
    const Objects& m_objects;
    std::vector<Column> m_columns;
};

} // namespace

PropertyRow sectionRow(std::string label, ValuePath path) {
    PropertyRow row{std::move(label), std::move(path)};
    row.standard = true;
    return row;
}

std::vector<PropertyRow> standardSections(const Level& level, const Objects& objects) {
    const auto from = [&](ObjectId id, Property property) -> auto& {
        return level.provider(id, property);
    };
    Comparison all(level, objects);
    all.add(
        "Name", Property::Name, Editor::Text, [&](ObjectId id) -> auto& { return level.name(id); });
    all.add(
        "Type", Property::Type, Editor::Text, [&](ObjectId id) -> auto& { return level.type(id); });
    all.add("Parent", Property::ParentId, Editor::Link,
            [&](ObjectId id) { return from(id, Property::ParentId).parentId; });
    all.add("Instance of", Property::InstanceOf, Editor::Link,
            [&](ObjectId id) { return level.record(id).instanceOf; });
    all.add("Visible", Property::IsEditorVisible, Editor::Boolean,
            [&](ObjectId id) { return level.isVisible(id); });
    all.add("Excluded", Property::IsExcluded, Editor::Boolean,
            [&](ObjectId id) { return level.isExcluded(id); });
    if (objects.size() == 1) {
        all.add("Id", Property::Id, Editor::Text, [&](ObjectId id) {
            const SyntaxTree tree = level.record(id).parse();
            return tree.root().find("id").asString();
        });
    }
    all.add("Position", Property::Position, Editor::Vector,
            [&](ObjectId id) { return from(id, Property::Position).local.position; });
    all.add("Rotation", Property::Rotation, Editor::Angles, [&](ObjectId id) {
        return anglesInDegrees(from(id, Property::Rotation).local.rotation);
    });
    all.add("Scale", Property::Scale, Editor::Vector,
            [&](ObjectId id) { return from(id, Property::Scale).local.scale; });

    std::vector<PropertyRow> sections{
        sectionRow("Object"),
        sectionRow(level.parent(objects.front()) == noObject ? "Transform" : "Local transform")};
    for (PropertyRow& row : all.rows())
        sections[row.value.is(Kind::Array) ? 1 : 0].children.push_back(std::move(row));

    const LayerId layer = level.object(objects.front()).layer;
    PropertyRow row = sectionRow("Layer");
    row.editor = Editor::Layer;
    row.value = Value::string(shortLayerNames(level)[layer]);
    row.mixed =
        std::ranges::any_of(objects, [&](ObjectId id) { return level.object(id).layer != layer; });
    sections[0].children.insert(sections[0].children.begin() + 2, std::move(row));
    return sections;
}

void keepAngles(std::vector<PropertyRow>& rows, const Level& level, const Objects& objects,
                const Vec3& angles) {
    if (!std::ranges::all_of(
            objects, [&](ObjectId id) { return areAnglesOf(angles, level.local(id).rotation); }))
        return;
    for (PropertyRow& section : rows) {
        for (PropertyRow& row : section.children) {
            if (row.editor == Editor::Angles) {
                row.value = toValue(angles);
                row.mixed = 0;
            }
        }
    }
}

} // namespace setpiece
