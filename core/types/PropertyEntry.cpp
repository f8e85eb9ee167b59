#include "core/edit/Expression.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"
#include "core/types/PropertyRows.h"

#include <algorithm>
#include <cmath>

// From a row to the text in its field, and back.
namespace setpiece {
namespace {

using Editor = PropertyRow::Editor;

void commitNumber(Transaction& edit, const Subject& subject, const PropertyRow& row,
                  std::size_t component, const Expression& expression) {
    const bool isVector = row.editor == Editor::Vector;
    const std::optional<Property> property =
        row.standard && isVector ? propertyNamed(row.path.front()) : std::nullopt;
    const Value fallback =
        (property ? defaultOf(*property) : std::nullopt).value_or(row.fallback());
    updateValue(edit, subject, row.path, fallback, [&](Value value) {
        const std::string index = std::to_string(component);
        if (property || (isVector && !value.find(index)))
            value = mendedVector(value, fallback);
        Value* number = isVector ? value.find(index) : &value;
        if (!number)
            throw Error(concat(row.label, " no longer has that component."));
        const Value before = Value::spelled(shownNumber(*number));
        const Value after = expression.apply(before);
        if (row.field && isInteger(row.field->base) && !fits(after.text(), row.field->base))
            throw Error(
                concat(row.label, " must be a whole number that fits ", row.field->typeName, '.'));
        if (after != before)
            *number = Value::spelled(spellLike(after.text(), before.text()));
        return value;
    });
}

double stepOf(const PropertyRow& row, std::size_t component) {
    const Value& number =
        row.editor == Editor::Number ? row.value : row.value.children()[component];
    if (row.editor == Editor::Angles || number.text().find_first_of(".eE") == std::string::npos)
        return 1;
    const double given = !row.field ? 0
                         : row.field->step.children().size() > component
                             ? row.field->step.children()[component].asDouble()
                             : row.field->step.asDouble();
    return given > 0 ? std::max(given, 0.01) : row.path == ValuePath{"scale"} ? 0.02 : 0.1;
}

} // namespace

std::optional<Vec3> commitScrubbed(Transaction& edit, const Subject& subject,
                                   const PropertyRow& row, std::size_t component, double steps) {
    const double step = stepOf(row, component);
    const double amount = step == 1 ? std::round(steps) : roundCoordinate(steps * step);
    return commitTyped(edit, subject, row, component, "+=" + spellLike(spellFloat(amount), "0"));
}

void commitLink(Transaction& edit, const Subject& subject, const PropertyRow& row,
                ObjectId target) {
    if (row.path == ValuePath{"parentId"}) {
        reparent(edit, subject.objects, target);
    } else if (row.path == ValuePath{"instanceOf"} && target == noObject) {
        makeIndependent(edit, subject.objects);
    } else {
        setLink(edit, subject, row.path, target);
        placeAfterDependencies(edit, row.standard ? subject.objects : Objects());
    }
}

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

void commitShape(Transaction& edit, const Subject& subject, const PropertyRow& row,
                 ValueShape shape) {
    // Two steps, since setting a number would keep the kind of the one before it.
    Value result;
    for (std::size_t i = 0; i < std::max<std::size_t>(subject.objects.size(), 1); ++i) {
        const Subject one = subject.objects.empty() ? subject : Subject{{subject.objects[i]}};
        updateValue(edit, one, row.path, row.fallback(),
                    [&](const Value& value) { return result = reshaped(value, shape); });
        if (result.is(Kind::Number))
            setValue(edit, one, row.path, result, TextEditor::Numbers::AsGiven);
    }
}

void ensureDefaultList(Transaction& edit, const Subject& subject, const PropertyRow& row) {
    if (row.defaultList)
        updateValue(edit, subject,
                    {row.path.begin(),
                     row.path.begin() + static_cast<std::ptrdiff_t>(row.defaultListDepth)},
                    row.defaultList->fallback(), [](const Value& list) { return list; });
}

std::string shownNumber(const Value& number) {
    if (!number.is(Kind::Number))
        return "0";
    const double exact = number.asDouble();
    if (isIntegerSpelling(number.text()) || !(std::abs(exact) < 1e30) ||
        static_cast<float>(exact) != exact)
        return number.text();
    return spellFloat(static_cast<float>(exact));
}

std::optional<Vec3> commitTyped(Transaction& edit, const Subject& subject, const PropertyRow& row,
                                std::size_t component, const std::string& typed) {
    ensureDefaultList(edit, subject, row);
    if (row.editor == Editor::Angles) {
        const auto compute = [expression = Expression(typed),
                              axis = static_cast<int>(component)](Vec3 angles) {
            angles[axis] = expression.apply(angles[axis]);
            return angles;
        };
        const std::vector<Value>& xyz = row.value.children();
        const Vec3 shown(xyz[0].asDouble(), xyz[1].asDouble(), xyz[2].asDouble());
        updateAngles(edit, subject.objects, compute, shown);
        return compute(shown);
    }
    if (row.editor == Editor::Number || row.editor == Editor::Vector) {
        commitNumber(edit, subject, row, component, Expression(typed));
    } else if (row.editor == Editor::Boolean && row.standard && !subject.objects.empty()) {
        setFlag(edit, subject.objects, propertyNamed(row.path[0]).value_or(Property::IsExcluded),
                typed == "true");
    } else if (row.editor == Editor::Boolean || row.editor == Editor::Null ||
               row.editor == Editor::Mixed) {
        setValue(edit, subject, row.path, parseArgument(typed));
    } else if (row.standard && typed.empty() && row.path[0] != "type") {
        resetValue(edit, subject, row.path);
    } else if (row.standard && row.path[0] == "id") {
        changeId(edit, subject.objects[0], Value::string(typed));
    } else {
        setValue(edit, subject, row.path, Value::string(typed));
    }
    return std::nullopt;
}

Value newItemFor(const PropertyRow& list) {
    if (list.field && list.field->isArray && !list.isItem)
        return list.field->elementFallback();
    if (list.children.empty())
        return Value::string({});
    const std::function<Value(const PropertyRow&)> valueOf = [&](const PropertyRow& row) {
        if (row.editor != Editor::Group && row.editor != Editor::List)
            return row.editor == Editor::Link ? Value::string(Uuid().toString()) : row.value;
        Value container = row.editor == Editor::Group ? Value::object() : Value::array();
        for (const PropertyRow& child : row.children)
            container.add(child.isItem ? "" : child.label, valueOf(child));
        return container;
    };
    return valueOf(list.children.back());
}

} // namespace setpiece
