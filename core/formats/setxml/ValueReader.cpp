#include "core/formats/setxml/ValueReader.h"

#include "core/formats/setxml/SetIds.h"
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

/// Where only a number can be meant, " 1", "+1" and ".5" will do too.
std::optional<Value> looseNumber(std::string_view text) {
    if (auto exact = exactNumber(withoutXmlBlanks(text)))
        return exact;
    bool valid = false;
    const double number = QByteArray(text.data(), std::ssize(text)).toDouble(&valid);
    return valid && std::isfinite(number) ? std::optional(Value::number(number)) : std::nullopt;
}

/// With a `size` of 3, a w is spare and goes into the form.
std::optional<Shaped> asVector(const XmlElement& element, std::size_t size,
                               std::optional<Value> (*toNumber)(std::string_view)) {
    std::vector<Value> components(axes.size());
    std::string form;
    for (const XmlElement& child : element.children) {
        const std::size_t axis = child.name.size() == 1 ? axes.find(child.name) : axes.size();
        if (axis >= axes.size() || !child.children.empty() || !components[axis].is(Kind::Null))
            return std::nullopt;
        const std::optional<Value> number = toNumber(child.text);
        if (!number)
            return std::nullopt;
        components[axis] = *number;
        form +=
            concat(form.empty() ? "" : " ", child.name, axis < size ? "" : '=' + number->text());
    }
    components.resize(size);
    if (std::ranges::any_of(components, [](const Value& v) { return v.is(Kind::Null); }))
        return std::nullopt;
    const bool usual = form == "x y z" || form == "x y z w";
    return Shaped{Value::array(std::move(components)), usual ? Value() : Value::string(form)};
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
        const auto number = numberIn(child.text);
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

Shaped ValueReader::read(const XmlElement& element, int depth) const {
    if (element.children.empty())
        return readText(element);
    if (element.text.empty()) {
        if (auto links = asLinks(element))
            return {std::move(*links), {}};
        if (auto vector = asVector(element, vectorSize(element), exactNumber))
            return std::move(*vector);
    }
    // HSON puts up to six levels around a parameter or its form, and one inside a vector.
    if (depth + 7 >= maxNesting)
        throw m_document.errorAt(element, concat("As HSON, this would be nested deeper than the "
                                                 "limit of ",
                                                 maxNesting, " levels."));
    requireGroup(element);
    Shaped group = Shaped::group();
    for (const XmlElement& child : element.children)
        group.add(child.name, read(child, depth + 1));
    if (isPointList(group.value))
        group.value = Value::array(std::move(group.value.children()));
    return group;
}

Shaped ValueReader::readText(const XmlElement& element) const {
    const std::string& text = element.text;
    if (text == "true" || text == "false")
        return {Value::boolean(text == "true"), {}};
    if (auto number = exactNumber(text))
        return {std::move(*number), {}};
    Shaped string{Value::string(text), {}};
    if (Uuid::parse(text))
        string.form = Value::string("text");
    else if (text.empty() && emptySpellingOf(m_document, element) != m_style.emptyElement)
        string.form = Value::string(emptySpellingOf(m_document, element));
    return string;
}

Shaped ValueReader::readTransform(const XmlElement& element, std::size_t size) const {
    requireGroup(element);
    if (auto vector = asVector(element, size, looseNumber))
        return std::move(*vector);
    for (const XmlElement& child : element.children) {
        if (!looseNumber(child.text))
            throw m_document.errorAt(child, concat(element.name, '/', child.name,
                                                   " must be a finite number, but is ",
                                                   mention(child.text), '.'));
    }
    throw m_document.errorAt(element, concat(element.name, " must hold the numbers ",
                                             size == 3 ? "x, y and z." : "x, y, z and w."));
}

void ValueReader::requireGroup(const XmlElement& element, std::string_view repeatable) const {
    if (const std::string_view text = withoutXmlBlanks(element.text); !text.empty())
        throw m_document.errorAt(element, concat(mention(element.name),
                                                 " should hold only elements, but holds the text ",
                                                 mention(text), '.'));
    std::unordered_set<std::string_view> names;
    for (const XmlElement& child : element.children) {
        if (child.name != repeatable && !names.insert(child.name).second)
            throw m_document.errorAt(child, concat(mention(child.name), " occurs twice in ",
                                                   mention(element.name),
                                                   ", and HSON can hold only one."));
    }
}

} // namespace setpiece::setxml
