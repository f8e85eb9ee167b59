#include "core/edit/ValueEdits.h"
#include "core/text/Number.h"

#include <algorithm>
#include <cmath>

namespace setpiece {

Value reshaped(const Value& value, ValueShape shape) {
    const bool numeric = !value.text().empty() && numberLength(value.text()) == value.text().size();
    const std::string number = numeric ? value.text() : value.asBool() ? "1" : "0";
    switch (shape) {
    case ValueShape::Text:
        if (value.isContainer())
            return Value::string(
                value.children().empty() ? "" : writeValue(value, TextStyle::singleLine()));
        return Value::string(value.is(Kind::Null) ? "" : value.text());
    case ValueShape::Integer:
        return Value::spelled(isIntegerSpelling(number)
                                  ? number
                                  : spellLike(spellFloat(std::round(toDouble(number))), "0"));
    case ValueShape::Decimal:
        return Value::spelled(spellLike(number, "0.0"));
    case ValueShape::Boolean:
        return Value::boolean(value.text() == "true" || toDouble(number) != 0);
    case ValueShape::Link:
        return Uuid::parse(value.text()) ? value : Value::string(Uuid().toString());
    case ValueShape::Vector: {
        Vec3 vector(toDouble(number));
        for (std::size_t i = 0; i < std::min<std::size_t>(3, value.children().size()); ++i)
            vector[static_cast<int>(i)] = value.children()[i].asDouble();
        return toValue(vector);
    }
    case ValueShape::List:
        return value.isContainer() || value.is(Kind::Null) ? Value::array(value.children())
                                                           : Value::array({value});
    case ValueShape::Group: {
        Value group = Value::object();
        for (const Value& child : value.children())
            group.add(value.is(Kind::Object) ? child.key()
                                             : concat("item", group.children().size()),
                      child);
        if (!value.isContainer() && !value.is(Kind::Null))
            group.add("value", value);
        return group;
    }
    case ValueShape::Null:
        break;
    }
    return {};
}

} // namespace setpiece
