#pragma once

#include "core/formats/ExportLog.h"
#include "core/formats/setxml/SetIds.h"
#include "core/formats/setxml/XmlStyle.h"

namespace setpiece::setxml {

bool isXmlName(std::string_view name);

/// Spells values as elements: the reverse of ValueReader. It logs what has no spelling.
class ValueWriter {
public:
    ValueWriter(const Level& level, const SetIds& ids, const XmlStyle& style, ExportLog& log)
        : m_level(level), m_ids(ids), m_style(style), m_log(log) {}

    void open(std::string_view tag);
    /// An element left with nothing in it is spelled as `emptySpelling`, or else as the style says.
    void close(std::string_view tag, std::string_view emptySpelling = {});
    void writeLeaf(std::string_view tag, std::string_view escapedText);
    /// `path` leads to the value from object `id`. See `Shaped` for forms; one that does not suit
    /// the value, which may have been edited since, is ignored.
    void write(ObjectId id, ValuePath path, std::string_view tag, const Value& value,
               const Value* form);

    std::string text;

private:
    void startLine(bool amongObjects);
    void writeElement(std::string_view tag, const Value& value, const Value* form);
    void writeGroup(const Value& group, const Value* form);
    void writeList(const Value& list, const Value* form);
    void writeVector(const Value& vector, std::string_view form);
    void writeLink(const Uuid& id);
    void writeScalar(std::string_view tag, const Value& scalar);

    const Level& m_level;
    const SetIds& m_ids;
    const XmlStyle& m_style;
    ExportLog& m_log;
    ObjectId m_object = noObject;
    ValuePath m_path;
    int m_depth = 0;
    bool m_justOpened = false;
};

} // namespace setpiece::setxml
