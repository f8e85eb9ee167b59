#include "core/formats/setxml/ObjectReader.h"

#include "core/formats/setxml/SetXmlSchema.h"

#include <algorithm>

namespace setpiece::setxml {
namespace {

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

std::optional<std::uint32_t> numberAt(const XmlElement& parent, std::string_view tag) {
    const XmlElement* element = parent.find(tag);
    return element && element->children.empty() ? decimalIn(element->text) : std::nullopt;
}

std::size_t elementsIn(const XmlElement& multiSet) {
    return std::ranges::count(multiSet.children, copyTag, &XmlElement::name);
}

} // namespace

Uuid ObjectReader::nextId(const XmlElement& object) {
    const std::optional<std::uint32_t> number = numberAt(object, idTag);
    const std::uint32_t earlier = m_uses[number.value_or(0)]++;
    if (!object.find(idTag))
        complain({"id"}, "It has no SetObjectID.");
    else if (!number)
        complain({"id"},
                 concat("Its SetObjectID should be a whole number from 0 to 4294967295, but is ",
                        mention(object.find(idTag)->text), '.'));
    else if (earlier > 0)
        complain({"id"}, concat("An earlier object has the same SetObjectID, ", *number,
                                ". Both keep it until one is given another id."));
    // The null id is no id, so the number 0 counts as taken.
    return {uuidOf(number.value_or(0)).high | (earlier + (number.value_or(0) == 0 ? 1 : 0)), 0};
}

std::vector<const XmlElement*> ObjectReader::copiesOf(const XmlElement& object) const {
    const XmlElement* multiSet = object.find(copiesTag);
    if (!multiSet)
        return {};
    std::vector<const XmlElement*> copies;
    for (const XmlElement& child : multiSet->children) {
        if (child.name == copyTag)
            copies.push_back(&child);
    }
    ValueReader quiet(m_document, m_style);
    const auto isAtOwner = [&](const TransformPart& part) {
        return quiet.readTransform(copies[0]->find(part.tag), {}, part.size).value ==
               quiet.readTransform(object.find(part.tag), {}, part.size).value;
    };
    // Some tools list the object itself as Element 0.
    if (!copies.empty() && numberAt(*copies[0], "Index") == 0U &&
        numberAt(*multiSet, "Count") == copies.size() &&
        std::ranges::all_of(transformParts, isAtOwner))
        copies.erase(copies.begin());
    return copies;
}

std::vector<Value> ObjectReader::readObject(const XmlElement& element) {
    const Uuid id = nextId(element);
    Shaped object = Shaped::group();
    object.value.add("id", Value::string(id.toString()));
    object.value.add("type", Value::string(element.name));
    readPlacement(element, object, {});
    const Value placementForms = object.form;
    readParameters(element, object);

    Value notes = Value::object();
    if (!numberIn(id))
        notes.add(std::string(sharedNumberKey), Value::boolean(true));
    if (!isUsualOrder(element))
        notes.add("order", Value::string(orderOf(element)));
    std::vector<Value> objects(1);
    if (const XmlElement* multiSet = element.find(copiesTag)) {
        const std::vector<const XmlElement*> copies = copiesOf(element);
        object.addForm(multiSet->name, readCopySettings(*multiSet, copies.size(), notes));
        for (const XmlElement* copy : copies) {
            ++m_row;
            objects.push_back(readCopy(*copy, {id.high, objects.size()}, placementForms));
        }
    }
    addUnlessEmpty(notes, "forms", std::move(object.form));
    addUnlessEmpty(object.value, notesKey, std::move(notes));
    objects.front() = std::move(object.value);
    ++m_row;
    return objects;
}

/// Adds position and rotation to `object`, and their forms where they are not `inherited`.
void ObjectReader::readPlacement(const XmlElement& element, Shaped& object,
                                 const Value& inherited) {
    for (const TransformPart& part : transformParts) {
        Shaped read = readTransform(element.find(part.tag), {keyOf(part.property)}, part.size);
        object.value.add(keyOf(part.property), std::move(read.value));
        if (read.form != memberOf(inherited, part.tag))
            object.addForm(part.tag, read.form.is(Kind::Null) ? Value::string(part.usualForm)
                                                              : std::move(read.form));
    }
}

void ObjectReader::readParameters(const XmlElement& element, Shaped& object) {
    const ObjectType* type = m_types ? m_types->find(element.name) : nullptr;
    Value parameters = Value::object();
    for (const XmlElement* child : membersOf(element, {"parameters"})) {
        if (std::ranges::find(reservedTags, child->name) != reservedTags.end())
            continue;
        Shaped parameter =
            read(*child, {"parameters", child->name},
                 type && type->parameters ? type->parameters->find(child->name) : nullptr);
        parameters.add(child->name, std::move(parameter.value));
        object.addForm(child->name, std::move(parameter.form));
    }
    addUnlessEmpty(object.value, "parameters", std::move(parameters));
}

/// Returns their forms.
Value ObjectReader::readCopySettings(const XmlElement& multiSet, std::size_t copies, Value& notes) {
    const ValuePath path{std::string(notesKey), "multiSet"};
    Shaped settings = Shaped::group();
    std::optional<std::int64_t> before;
    for (const XmlElement* child : membersOf(multiSet, path, copyTag)) {
        if (child->name != copyTag)
            settings.add(child->name, read(*child, childPath(path, child->name)));
        else if (!before)
            before = std::ssize(settings.value.children());
    }
    if (const XmlElement* count = multiSet.find("Count");
        count && decimalIn(count->text) != copies + 1)
        complain(childPath(path, "Count"),
                 concat("The Count of its MultiSetParam is ", mention(count->text),
                        ", but it places ", counted(copies + 1, "object"),
                        ". It is kept until a copy is added or deleted."));
    notes.add("multiSet", std::move(settings.value));
    if (copies == 0)
        notes.add("keepEmptyMultiSet", Value::boolean(true));
    if (copies < elementsIn(multiSet))
        notes.add("listsItself", Value::boolean(true));
    if (before > 0)
        notes.add("settingsBeforeElements", Value::integer(before.value_or(0)));
    return std::move(settings.form);
}

/// `id` is the owner's, with the copy's index in its last group.
Value ObjectReader::readCopy(const XmlElement& element, const Uuid& id, const Value& ownerForms) {
    if (!element.children.empty())
        m_document.requireOnlyElements(element);
    Shaped copy = Shaped::group();
    copy.value.add("id", Value::string(id.toString()));
    copy.value.add("instanceOf", Value::string(Uuid{id.high, 0}.toString()));
    readPlacement(element, copy, ownerForms);
    if (!copy.form.is(Kind::Null))
        copy.value.add(std::string(notesKey), Value::object()).add("forms", copy.form);
    return std::move(copy.value);
}

} // namespace setpiece::setxml
