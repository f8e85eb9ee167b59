#include "core/formats/setxml/SetXmlFormat.h"

#include "core/formats/ImportedText.h"
#include "core/formats/setxml/SetIds.h"
#include "core/formats/setxml/SetXmlSchema.h"
#include "core/formats/setxml/ValueReader.h"
#include "core/types/Template.h"

#include <algorithm>

namespace setpiece::setxml {
namespace {

std::size_t attributesIn(const XmlElement& element) {
    std::size_t count = element.attributes.size();
    for (const XmlElement& child : element.children)
        count += attributesIn(child);
    return count;
}

bool isUsualOrder(const XmlElement& object) {
    return std::ranges::is_sorted(object.children, {}, [](const XmlElement& child) {
        const auto reserved = std::ranges::find(reservedTags, child.name);
        return reserved == reservedTags.end() ? -1 : reserved - reservedTags.begin();
    });
}

std::string orderOf(const XmlElement& element) {
    std::string order;
    for (const XmlElement& child : element.children)
        order.append(order.empty() ? "" : " ").append(child.name);
    return order;
}

void addUnlessEmpty(Value& group, std::string_view key, Value member) {
    if (!member.children().empty())
        group.add(std::string(key), std::move(member));
}

/// An empty list looks like empty text, and a list of one link like a link.
void restoreLists(const StructType& type, Value& parameters) {
    for (Value& parameter : parameters.children()) {
        const Field* field = type.find(parameter.key());
        if (!field || !field->isArray || !parameter.is(Kind::String))
            continue;
        if (parameter.text().empty())
            parameter.assign(Value::array());
        else if (Uuid::parse(parameter.text()))
            parameter.assign(Value::array({parameter}));
    }
}

class Importer {
public:
    Importer(const SharedText& bytes, const Template* types)
        : m_document(bytes, rootTag), m_types(types),
          m_style(XmlStyle::of(m_document, m_result.warnings)), m_values(m_document, m_style) {}

    Imported read() {
        const XmlElement& root = m_document.root;
        if (!withoutXmlBlanks(root.text).empty())
            m_values.requireGroup(root);
        warnOfLeftOut(m_document.remarks, "XML comment");
        warnOfLeftOut(attributesIn(root), "XML attribute");
        ImportedText text(readFileNotes());
        for (const XmlElement& element : root.children) {
            if (element.name == layerTag)
                continue;
            m_subject = objectMention(element.name, m_objectCount++);
            try {
                for (const Value& object : readWithCopies(element))
                    text.add(object);
            } catch (Error& error) {
                static_cast<std::runtime_error&>(error) = Error(located(error.what()));
                throw;
            }
        }
        m_result.text = text.finish();
        return std::move(m_result);
    }

private:
    [[nodiscard]] std::string located(std::string_view cause) const {
        return concat(m_subject, ": ", cause);
    }

    void warn(std::string_view cause) { m_result.warnings.push_back(located(cause)); }

    void warnOfLeftOut(std::size_t count, std::string_view noun) {
        if (count > 0)
            m_result.warnings.push_back(concat("HSON has no place for ", counted(count, noun),
                                               ", which an export will not have."));
    }

    Value readFileNotes() {
        Value notes = m_style.toNotes();
        const std::vector<XmlElement>& children = m_document.root.children;
        for (const XmlElement& child : children) {
            if (child.name != layerTag)
                continue;
            if (notes.find("layerDefine"))
                throw m_document.errorAt(child, "A file can have only one LayerDefine.");
            if (&child != children.data())
                m_result.warnings.emplace_back("On export, LayerDefine will come first.");
            Shaped define = m_values.read(child);
            notes.add("layerDefine", std::move(define.value));
            if (!define.form.is(Kind::Null))
                notes.add("layerDefineForms", std::move(define.form));
        }
        Value properties = Value::object();
        addUnlessEmpty(properties, notesKey, std::move(notes));
        return properties;
    }

    Uuid readId(const XmlElement& object) {
        const XmlElement* element = object.find(idTag);
        const auto number = element ? numberIn(element->text) : 0;
        if (!number || (element && !element->children.empty()))
            throw m_document.errorAt(*element, concat("SetObjectID must be a whole number from 0 "
                                                      "to 4294967295, but is ",
                                                      mention(element->text), '.'));
        if (*number != 0 && m_numbers.insert(*number).second)
            return uuidOf(*number);
        warn(*number == 0 ? std::string("It has no SetObjectID, and will get one on export.")
                          : concat("An earlier object has its SetObjectID, ", *number,
                                   ", so it will get another on export."));
        return {uuidOf(*number).high | m_objectCount, 0};
    }

    /// Adds position and rotation to `object`, and their forms where they are not `inherited`.
    void readPlacement(const XmlElement& element, Shaped& object, const Value& inherited) {
        for (const TransformPart& part : transformParts) {
            const XmlElement* child = element.find(part.tag);
            if (!child)
                throw m_document.errorAt(element, concat(element.name, " has no ", part.tag, '.'));
            Shaped read = m_values.readTransform(*child, part.size);
            object.value.add(keyOf(part.property), std::move(read.value));
            if (read.form != memberOf(inherited, part.tag))
                object.addForm(part.tag, read.form.is(Kind::Null) ? Value::string(part.usualForm)
                                                                  : std::move(read.form));
        }
    }

    std::vector<Value> readWithCopies(const XmlElement& element) {
        m_values.requireGroup(element);
        const Uuid id = readId(element);
        Shaped object = Shaped::group();
        object.value.add("id", Value::string(id.toString()));
        object.value.add("type", Value::string(element.name));
        readPlacement(element, object, {});
        const Value placementForms = object.form;
        readParameters(element, object);

        Value notes = Value::object();
        if (!isUsualOrder(element))
            notes.add("order", Value::string(orderOf(element)));
        std::vector<Value> objects(1);
        if (const XmlElement* copies = element.find(copiesTag)) {
            object.addForm(copies->name, readCopySettings(*copies, notes));
            for (const XmlElement& copy : copies->children) {
                if (copy.name == copyTag)
                    objects.push_back(readCopy(copy, {id.high, objects.size()}, placementForms));
            }
        }
        addUnlessEmpty(notes, "forms", std::move(object.form));
        addUnlessEmpty(object.value, notesKey, std::move(notes));
        objects.front() = std::move(object.value);
        return objects;
    }

    void readParameters(const XmlElement& element, Shaped& object) const {
        Value parameters = Value::object();
        for (const XmlElement& child : element.children) {
            if (std::ranges::find(reservedTags, child.name) != reservedTags.end())
                continue;
            Shaped parameter = m_values.read(child);
            parameters.add(child.name, std::move(parameter.value));
            object.addForm(child.name, std::move(parameter.form));
        }
        const ObjectType* type = m_types ? m_types->find(element.name) : nullptr;
        if (type && type->parameters)
            restoreLists(*type->parameters, parameters);
        addUnlessEmpty(object.value, "parameters", std::move(parameters));
    }

    /// Returns their forms.
    Value readCopySettings(const XmlElement& copies, Value& notes) {
        m_values.requireGroup(copies, copyTag);
        Shaped settings = Shaped::group();
        std::vector<std::int64_t> places;
        for (const XmlElement& child : copies.children) {
            if (child.name == copyTag)
                places.push_back(std::ssize(settings.value.children()));
            else
                settings.add(child.name, m_values.read(child, 1));
        }
        const XmlElement* count = copies.find("Count");
        if ((count && numberIn(count->text) != places.size() + 1) ||
            (!places.empty() && places.front() != places.back()))
            warn("On export, the Elements of its MultiSetParam will be together and counted anew.");
        notes.add("multiSet", std::move(settings.value));
        if (places.empty())
            notes.add("keepEmptyMultiSet", Value::boolean(true));
        else if (places.front() > 0)
            notes.add("settingsBeforeElements", Value::integer(places.front()));
        return std::move(settings.form);
    }

    /// `id` is the owner's, with the copy's index in its last group.
    Value readCopy(const XmlElement& element, const Uuid& id, const Value& ownerForms) {
        m_values.requireGroup(element);
        Shaped copy = Shaped::group();
        copy.value.add("id", Value::string(id.toString()));
        copy.value.add("instanceOf", Value::string(Uuid{id.high, 0}.toString()));
        readPlacement(element, copy, ownerForms);
        if (orderOf(element) != "Index Position Rotation" ||
            numberIn(element.children.front().text) != id.low)
            warn(concat("Element ", id.low, " of its MultiSetParam holds ",
                        mention(orderOf(element)), ". On export it will hold Index ", id.low,
                        ", Position and Rotation, and nothing else."));
        if (!copy.form.is(Kind::Null))
            copy.value.add(std::string(notesKey), Value::object()).add("forms", copy.form);
        return std::move(copy.value);
    }

    Imported m_result;
    XmlDocument m_document;
    const Template* m_types;
    XmlStyle m_style;
    ValueReader m_values;
    std::string m_subject;
    std::size_t m_objectCount = 0;
    std::unordered_set<std::uint32_t> m_numbers;
};

} // namespace
} // namespace setpiece::setxml

setpiece::Imported setpiece::SetXmlFormat::read(const SharedText& bytes,
                                                const FormatOptions& options) const {
    return setxml::Importer(bytes, options.types.get()).read();
}
