#pragma once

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
    /// Is told of each value that is odd, with its path in the object.
    using Complaint = std::function<void(const ValuePath&, std::string)>;

    ValueReader(const XmlDocument& document, const XmlStyle& style, Complaint complain)
        : m_document(document), m_style(style), m_complain(std::move(complain)) {}

    [[nodiscard]] Shaped read(const XmlElement& element, const ValuePath& path,
                              const Field* field = nullptr) const;
    /// A Position, with three components, or a Rotation, with four. `element` may be null.
    [[nodiscard]] Shaped readTransform(const XmlElement* element, const ValuePath& path,
                                       std::size_t size) const;
    /// Its children, with only the first of each name but `repeatable`. Refuses text among them.
    [[nodiscard]] std::vector<const XmlElement*> membersOf(const XmlElement& element,
                                                           const ValuePath& path,
                                                           std::string_view repeatable = {}) const;

private:
    [[nodiscard]] Shaped readText(const XmlElement& element, const ValuePath& path,
                                  const Field* field) const;
    [[nodiscard]] std::optional<Shaped> asVector(const XmlElement& element,
                                                 const ValuePath& path) const;
    [[nodiscard]] Shaped components(const XmlElement& element, const ValuePath& path,
                                    std::size_t size) const;
    void noteComma(std::string_view number, const ValuePath& path) const;

    const XmlDocument& m_document;
    const XmlStyle& m_style;
    Complaint m_complain;
};

} // namespace setpiece::setxml
