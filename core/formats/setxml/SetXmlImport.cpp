#include "core/formats/setxml/SetXmlFormat.h"

#include "core/formats/ImportedText.h"
#include "core/formats/setxml/FileText.h"
#include "core/formats/setxml/ObjectReader.h"
#include "core/formats/setxml/ObjectWriter.h"
#include "core/formats/setxml/SetXmlSchema.h"

#include <QHash>
#include <QRegularExpression>

#include <algorithm>

namespace setpiece {
namespace {

using namespace setxml;

std::vector<const XmlElement*> objectsIn(const XmlDocument& document) {
    document.requireOnlyElements(document.root);
    std::vector<const XmlElement*> objects;
    for (const XmlElement& element : document.root.children) {
        if (element.name != layerTag)
            objects.push_back(&element);
    }
    return objects;
}

/// Finds the elements of objects by the ids that reading gives them.
class Lines {
public:
    explicit Lines(const SharedText& bytes) : m_document(bytes, rootTag) {
        const XmlStyle style;
        ObjectReader reader(m_document, style);
        for (const XmlElement* object : objectsIn(m_document)) {
            Uuid id = reader.nextId(*object);
            m_elements.insert(id, object);
            for (const XmlElement* copy : reader.copiesOf(*object)) {
                ++id.low;
                m_elements.insert(id, copy);
            }
        }
        for (qsizetype at = 0; (at = m_document.source.indexOf(u'\n', at) + 1) > 0;)
            m_lineStarts.push_back(at);
    }

    [[nodiscard]] TextPosition of(const Uuid& id, const ValuePath& path) const {
        const XmlElement* element = m_elements.value(id);
        if (!element)
            return {};
        for (const std::string& step : path) {
            if (const XmlElement* child = element->find(tagOf(step)))
                element = child;
        }
        const auto line = std::ranges::upper_bound(m_lineStarts, element->begin);
        return {static_cast<std::uint32_t>(line - m_lineStarts.begin()),
                static_cast<std::uint32_t>(element->begin - *(line - 1) + 1)};
    }

private:
    static std::string_view tagOf(std::string_view step) {
        for (const TransformPart& part : transformParts) {
            if (step == keyOf(part.property))
                return part.tag;
        }
        if (const std::optional<std::size_t> axis = arrayIndex(step); axis && *axis < axes.size())
            return axes.substr(*axis, 1);
        return step == "id" ? idTag : step == "multiSet" ? copiesTag : step;
    }

    XmlDocument m_document;
    QHash<Uuid, const XmlElement*> m_elements;
    std::vector<qsizetype> m_lineStarts{0};
};

} // namespace

bool SetXmlFormat::recognises(std::string_view bytes) const {
    static const QRegularExpression start(
        R"(^[\x80-\xFF]{0,3}(<\?.*?\?>|<!--.*?-->|\s)*+<SetObject[\s/>])",
        QRegularExpression::DotMatchesEverythingOption);
    // Leaving out the zeros lets this read UTF-16 too.
    const QString text = QString::fromLatin1(bytes.substr(0, 4096)).remove(QChar::Null);
    return start.match(text).hasMatch();
}

Imported SetXmlFormat::read(const SharedText& bytes, const FormatOptions& options) const {
    const XmlDocument document(bytes, rootTag);
    const XmlStyle style = XmlStyle::of(document);
    const std::vector<const XmlElement*> elements = objectsIn(document);
    std::vector<Uuid> ids;
    ObjectReader numbering(document, style);
    std::ranges::transform(elements, std::back_inserter(ids),
                           [&](const XmlElement* element) { return numbering.nextId(*element); });
    Value fileNotes = style.toNotes();
    noteFileText(document, style, ids, fileNotes);

    ImportedText text(notesKey, fileNotes);
    ObjectReader reader(document, style, options.types.get());
    for (const XmlElement* element : elements) {
        std::vector<Value> objects = reader.readObject(*element);
        if (const std::string source = document.sourceOf(*element);
            source != spellAsRead(objects, style)) {
            Value* notes = objects[0].find(notesKey);
            (notes ? *notes : objects[0].add(std::string(notesKey), Value::object()))
                .add("source", Value::string(source));
        }
        for (const Value& object : objects)
            text.item().value(object);
    }
    text.result.oddities = std::move(reader.oddities);
    return text.finish();
}

Locator SetXmlFormat::locator(const SharedText& bytes) const {
    return [lines = std::make_shared<const Lines>(bytes)](const Uuid& id, const ValuePath& path) {
        return lines->of(id, path);
    };
}

} // namespace setpiece
