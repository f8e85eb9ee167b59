#include "core/formats/setxml/ValueReader.h"

#include "core/formats/setxml/SetXmlSchema.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"

#include <algorithm>
#include <cmath>

namespace setpiece::setxml {
namespace {

std::optional<Value> exactNumber(std::string_view text) {
    if (text.empty() || numberLength(text) != text.size() || !std::isfinite(toDouble(text)))
        return std::nullopt;
    return Value::spelled(std::string(text));
}

/// Blanks around it, a plus, a decimal comma and a bare point are let through, but not the leading
/// zeros of a code such as 007, unless only a number can be meant.
std::optional<Value> numberFrom(std::string_view text, bool mustBeNumber) {
    text = withoutXmlBlanks(text);
    if (auto exact = exactNumber(text))
        return exact;
    if (!mustBeNumber && text.find_first_of(".,+") == std::string_view::npos)
        return std::nullopt;
    bool valid = false;
    const double number =
        QByteArray(text.data(), std::ssize(text)).replace(',', '.').toDouble(&valid);
    return valid && std::isfinite(number) ? std::optional(Value::number(number)) : std::nullopt;
}

std::size_t axisOf(const XmlElement& component) {
    return component.name.size() == 1 ? std::min(axes.find(component.name), axes.size())
                                      : axes.size();
}

bool isText(const Field* field) {
    return field && !field->isArray && (field->base == Base::String || field->base == Base::Char);
}

bool holdsAxes(const XmlElement& element) {
    std::bitset<4> seen;
    for (const XmlElement& child : element.children) {
        const std::size_t axis = axisOf(child);
        if (axis == axes.size() || seen[axis] || !child.children.empty() ||
            !numberFrom(child.text, true))
            return false;
        seen[axis] = true;
    }
    return seen[0] && seen[1] && seen[2];
}

/// Unleashed starts its vectors with a w of 0 or 1 that means nothing.
std::size_t vectorSize(const XmlElement& element) {
    const XmlElement& first = element.children.front();
    const bool spare = first.name == "w" && (first.text == "0" || first.text == "1");
    return element.children.size() == 4 && !spare ? 4 : 3;
}

std::optional<Value> asLinks(const XmlElement& element) {
    std::vector<Value> links;
    for (const XmlElement& child : element.children) {
        const auto number = decimalIn(child.text);
        if (child.name != idTag || !child.children.empty() || !number)
            return std::nullopt;
        links.push_back(Value::string(uuidOf(*number).toString()));
    }
    return links.size() == 1 ? links.front() : Value::array(std::move(links));
}

bool isPointList(const Value& group) {
    return std::ranges::all_of(group.children(), [&](const Value& point) {
        return point.key() == concat("Position", &point - group.children().data()) &&
               point.is(Kind::Array) && point.children().front().is(Kind::Number);
    });
}

} // namespace

void Shaped::add(const std::string& key, Shaped member) {
    value.add(key, std::move(member.value));
    addForm(key, std::move(member.form));
}

void Shaped::addForm(const std::string& key, Value memberForm) {
    if (memberForm.is(Kind::Null))
        return;
    if (form.is(Kind::Null))
        form = Value::object();
    form.add(key, std::move(memberForm));
}

Shaped ValueReader::read(const XmlElement& element, const ValuePath& path, const Field* field) {
    if (element.children.empty())
        return readText(element, path, field);
    if (element.text.empty()) {
        // A list of one link looks like a link.
        if (auto links = asLinks(element))
            return {field && field->isArray && !links->isContainer() ? Value::array({*links})
                                                                     : *links,
                    {}};
        if (holdsAxes(element))
            return components(element, path, vectorSize(element));
    }
    // HSON puts up to six levels around a parameter or its form, and one inside a vector.
    if (std::ssize(path) + 5 >= maxNesting)
        throw m_document.errorAt(element, concat("As HSON, this would be nested deeper than the "
                                                 "limit of ",
                                                 maxNesting, " levels."));
    Shaped group = Shaped::group();
    for (const XmlElement* child : membersOf(element, path))
        group.add(
            child->name,
            read(*child, childPath(path, child->name),
                 field && field->structType ? field->structType->find(child->name) : nullptr));
    if (isPointList(group.value))
        group.value = Value::array(std::move(group.value.children()));
    return group;
}

Shaped ValueReader::readText(const XmlElement& element, const ValuePath& path, const Field* field) {
    const std::string& text = element.text;
    if (const std::string_view word = withoutXmlBlanks(text);
        !isText(field) && (word == "true" || word == "false"))
        return {Value::boolean(word == "true"), {}};
    if (auto number = isText(field) ? std::nullopt : numberFrom(text, false)) {
        noteComma(text, path);
        return {std::move(*number), {}};
    }
    Shaped string{text.empty() && field && field->isArray ? Value::array() : Value::string(text),
                  {}};
    if (Uuid::parse(text))
        string.form = Value::string("text");
    else if (text.empty() && emptySpellingOf(m_document, element) != m_style.emptyElement)
        string.form = Value::string(emptySpellingOf(m_document, element));
    return string;
}

void ValueReader::noteComma(std::string_view number, const ValuePath& path) {
    if (number.find(',') != std::string_view::npos)
        complain(path, concat(mention(withoutXmlBlanks(number)),
                              " has a decimal comma. It is read as a number here, but the game may "
                              "read it differently."));
}

/// With a `size` of 3, a w is spare and goes into the form.
Shaped ValueReader::components(const XmlElement& element, const ValuePath& path, std::size_t size) {
    std::vector<Value> numbers(axes.size());
    std::string form;
    for (const XmlElement* child : membersOf(element, path)) {
        const std::size_t axis = axisOf(*child);
        if (axis == axes.size())
            continue;
        const std::optional<Value> number = numberFrom(child->text, true);
        const ValuePath place = childPath(path, std::to_string(axis));
        if (number)
            noteComma(child->text, place);
        else
            complain(place,
                     concat(mention(child->text), " is not a finite number. It is shown as 0, "
                                                  "and kept until it is edited."));
        numbers[axis] = number.value_or(Value::integer(0));
        form += concat(form.empty() ? "" : " ", child->name,
                       axis < size ? "" : '=' + numbers[axis].text());
    }
    numbers.resize(size);
    for (std::size_t axis = 0; axis < size; ++axis) {
        if (!numbers[axis].is(Kind::Null))
            continue;
        numbers[axis] = Value::integer(axis == 3 ? 1 : 0);
        form += concat(form.empty() ? "" : " ", axes[axis]);
        complain(path,
                 concat("It has no ", axes[axis], ", so ", numbers[axis].text(), " stands in."));
    }
    const bool usual = form == "x y z" || form == "x y z w";
    return {Value::array(std::move(numbers)), usual ? Value() : Value::string(form)};
}

Shaped ValueReader::readTransform(const XmlElement* element, const ValuePath& path,
                                  std::size_t size) {
    if (element)
        return components(*element, path, size);
    complain(path, size == 3 ? "It has no Position, so it is shown at the origin."
                             : "It has no Rotation, so it is shown unturned.");
    return {parseValue(size == 3 ? "[0, 0, 0]" : "[0, 0, 0, 1]"), {}};
}

std::vector<const XmlElement*> ValueReader::membersOf(const XmlElement& element,
                                                      const ValuePath& path,
                                                      std::string_view repeatable) {
    if (!element.children.empty())
        m_document.requireOnlyElements(element);
    std::vector<const XmlElement*> members;
    std::unordered_set<std::string_view> names;
    for (const XmlElement& child : element.children) {
        if (child.name == repeatable || names.insert(child.name).second)
            members.push_back(&child);
        else
            complain(childPath(path, child.name),
                     "This tag is there more than once. The first is shown, and the others are "
                     "kept as they are.");
    }
    return members;
}

} // namespace setpiece::setxml
