#pragma once

#include "core/formats/setxml/XmlStyle.h"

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

/// Reads elements by their shape. Numbers keep their spelling, so they go back as they came.
/// Throws an Error with line and column for what HSON cannot hold.
class ValueReader {
public:
    ValueReader(const XmlDocument& document, const XmlStyle& style)
        : m_document(document), m_style(style) {}

    [[nodiscard]] Shaped read(const XmlElement& element, int depth = 0) const;
    /// A Position, with three components, or a Rotation, with four.
    [[nodiscard]] Shaped readTransform(const XmlElement& element, std::size_t size) const;
    /// Refuses text among the children, and any name but `repeatable` that occurs twice.
    void requireGroup(const XmlElement& element, std::string_view repeatable = {}) const;

private:
    [[nodiscard]] Shaped readText(const XmlElement& element) const;

    const XmlDocument& m_document;
    const XmlStyle& m_style;
};

} // namespace setpiece::setxml
