#pragma once

#include "core/formats/setxml/ValueReader.h"

namespace setpiece::setxml {

/// Reads the objects of a file, in order, since an id depends on the numbers before it.
class ObjectReader : public ValueReader {
public:
    /// `types` may be null.
    ObjectReader(const XmlDocument& document, const XmlStyle& style,
                 const Template* types = nullptr)
        : ValueReader(document, style), m_types(types) {}

    /// The object, and then each copy in its MultiSetParam as an instance of it.
    std::vector<Value> readObject(const XmlElement& element);
    /// The Elements that `readObject` makes instances of.
    [[nodiscard]] std::vector<const XmlElement*> copiesOf(const XmlElement& object) const;
    /// `readObject` calls this.
    Uuid nextId(const XmlElement& object);

private:
    void readPlacement(const XmlElement& element, Shaped& object, const Value& inherited);
    void readParameters(const XmlElement& element, Shaped& object);
    Value readCopySettings(const XmlElement& multiSet, std::size_t copies, Value& notes);
    Value readCopy(const XmlElement& element, const Uuid& id, const Value& ownerForms);

    const Template* m_types;
    std::unordered_map<std::uint32_t, std::uint32_t> m_uses;
};

} // namespace setpiece::setxml
