#pragma once

#include "core/formats/setxml/XmlStyle.h"
#include "core/model/Uuid.h"

#include <functional>

namespace setpiece::setxml {

bool isXmlName(std::string_view name);

/// What writing needs to know of the level, and has to tell it. Paths start at the object.
struct Surroundings {
    std::function<std::uint32_t(const Uuid& link, const ValuePath&)> numberOf;
    std::function<void(const ValuePath&, std::string_view cause)> lose;
    std::function<void(const ValuePath&, std::string_view cause)> refuse;

    /// For values as they were just read.
    static const Surroundings& none();
};

/// Spells values as the elements of one child of the root: the reverse of ValueReader.
class ValueWriter {
public:
    ValueWriter(const XmlStyle& style, const Surroundings& surroundings)
        : m_style(style), m_surroundings(surroundings) {}

    void open(std::string_view tag);
    /// An element left with nothing in it is spelled as `emptySpelling`, or else as the style says.
    void close(std::string_view tag, std::string_view emptySpelling = {});
    void writeLeaf(std::string_view tag, std::string_view escapedText);
    /// See `Shaped` for forms; one that does not suit the value, which may have been edited since,
    /// is ignored.
    void write(ValuePath path, std::string_view tag, const Value& value, const Value* form);

    std::string text;

private:
    void startLine();
    void writeElement(std::string_view tag, const Value& value, const Value* form);
    void writeGroup(const Value& group, const Value* form);
    void writeList(const Value& list, const Value* form);
    void writeVector(const Value& vector, std::string_view form);
    void writeLink(const Uuid& id);
    void writeScalar(std::string_view tag, const Value& scalar);

    const XmlStyle& m_style;
    const Surroundings& m_surroundings;
    ValuePath m_path;
    int m_depth = 1;
    bool m_justOpened = false;
};

} // namespace setpiece::setxml
