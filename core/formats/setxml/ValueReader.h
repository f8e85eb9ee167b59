#pragma once

#include "core/formats/GameFormat.h"
#include "core/formats/setxml/XmlStyle.h"
#include "core/types/Template.h"

namespace setpiece::setxml {

/// An element as a value, and what it takes to spell that value as the element again.
struct Shaped {
    Value value;
    /// Null if the usual spelling will do. For a vector, its components in order, as in
    /// "w=1 x y z"; for an empty element, one of `emptySpellings`; for text that only looks like
    /// a link, "text"; for a group, the forms of its members.
    Value form;

    static Shaped group() { return {Value::object(), {}}; }
    void add(const std::string& key, Shaped member);
    void addForm(const std::string& key, Value memberForm);
};

/// Reads elements by their shape, and by their field where a template has one. Numbers keep their
/// spelling if it is JSON's. Throws an Error with line and column for what HSON cannot hold.
class ValueReader {
public:
    ValueReader(const XmlDocument& document, const XmlStyle& style)
        : m_document(document), m_style(style) {}

    /// `path` is where the value is in its object.
    Shaped read(const XmlElement& element, const ValuePath& path, const Field* field = nullptr);
    /// A Position, with three components, or a Rotation, with four. `element` may be null.
    Shaped readTransform(const XmlElement* element, const ValuePath& path, std::size_t size);

    std::vector<Imported::Oddity> oddities;

protected:
    /// Its children, with only the first of each name but `repeatable`. Refuses text among them.
    std::vector<const XmlElement*> membersOf(const XmlElement& element, const ValuePath& path,
                                             std::string_view repeatable = {});
    void complain(const ValuePath& path, const std::string& cause) {
        oddities.push_back({m_row, path, cause});
    }

    const XmlDocument& m_document;
    const XmlStyle& m_style;
    /// Of the object that is being read.
    std::size_t m_row = 0;

private:
    Shaped readText(const XmlElement& element, const ValuePath& path, const Field* field);
    Shaped components(const XmlElement& element, const ValuePath& path, std::size_t size);
    void noteComma(std::string_view number, const ValuePath& path);
};

} // namespace setpiece::setxml
