#pragma once

#include "core/formats/NumberedIds.h"
#include "core/formats/setxml/ValueReader.h"

namespace setpiece::setxml {

/// Reads the objects of a file, in order, since an id depends on the numbers before it.
class ObjectReader {
public:
    /// Is told which of the objects being read is odd, where, and why.
    using Complaint = std::function<void(std::size_t, const ValuePath&, std::string)>;

    /// `types` may be null.
    ObjectReader(const XmlDocument& document, const XmlStyle& style, const Template* types,
                 Complaint complain);

    /// The object, and then each copy in its MultiSetParam as an instance of it.
    std::vector<Value> read(const XmlElement& element);
    /// The Elements that `read` makes instances of.
    [[nodiscard]] std::vector<const XmlElement*> copiesOf(const XmlElement& object) const;
    /// `read` calls this.
    Uuid nextId(const XmlElement& object);

private:
    void readPlacement(const XmlElement& element, Shaped& object, const Value& inherited) const;
    void readParameters(const XmlElement& element, Shaped& object) const;
    Value readCopySettings(const XmlElement& multiSet, std::size_t copies, Value& notes) const;
    [[nodiscard]] Value readCopy(const XmlElement& element, const Uuid& id,
                                 const Value& ownerForms) const;

    const XmlDocument& m_document;
    const XmlStyle& m_style;
    const Template* m_types;
    Complaint m_complain;
    ValueReader m_values;
    std::size_t m_copy = 0;
    std::unordered_map<std::uint32_t, std::uint32_t> m_uses;
};

} // namespace setpiece::setxml
