#include "core/formats/ImportedText.h"

#include "core/model/LayerFile.h"
#include "core/text/Files.h"

namespace setpiece {

ImportedText::ImportedText(const Value& customProperties)
    : m_text(concat("{\n  \"$schema\": \"", schemaAddress, "\",\n  \"version\": 1,\n")) {
    for (const Value& property : customProperties.children())
        m_text += concat("  ", writeKey(property.key(), Quoting::Double), ": ",
                         writeValue(property, {}, "  "), ",\n");
    m_text += "  \"objects\": [";
}

void ImportedText::add(const Value& object) {
    m_text += m_text.ends_with('[') ? "\n    " : ",\n    ";
    m_text += writeValue(object, {}, "    ");
    if (std::ssize(m_text) > maxFileSize)
        throw Error("As HSON, the file would be larger than the limit of 1 GiB.");
}

std::string ImportedText::finish() {
    m_text += m_text.ends_with('[') ? "]\n}\n" : "\n  ]\n}\n";
    return std::move(m_text);
}

} // namespace setpiece
