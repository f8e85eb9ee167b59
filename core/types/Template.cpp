#include "core/types/Template.h"

#include "core/model/Uuid.h"
#include "core/text/Number.h"

#include <algorithm>
#include <array>

namespace setpiece {

std::string_view nameOf(Base builtIn) {
    constexpr std::array<std::string_view, 21> names{
        "int8",    "uint8",   "int16",   "uint16",     "int32",   "uint32", "int64",
        "uint64",  "bool",    "char",    "float32",    "float64", "string", "object_reference",
        "vector2", "vector3", "vector4", "quaternion", "enum",    "struct", "undefined"};
    return names[static_cast<std::size_t>(builtIn)];
}

std::size_t componentCount(Base base) {
    if (base == Base::Vector4 || base == Base::Quaternion)
        return 4;
    return base == Base::Vector3 ? 3 : base == Base::Vector2 ? 2 : 0;
}

bool fits(std::string_view number, Base integerType) {
    const auto index = static_cast<unsigned>(integerType);
    const unsigned unusedBits = 64 - (8U << (index / 2));
    if (index % 2 == 1) {
        const auto value = toUint64(number);
        return value && *value <= UINT64_MAX >> unusedBits;
    }
    const auto value = toInt64(number);
    const auto highest = static_cast<std::int64_t>(UINT64_MAX >> 1U >> unusedBits);
    return value && *value <= highest && *value >= -highest - 1;
}

const EnumType::Choice* EnumType::named(std::string_view name) const {
    const auto found = std::ranges::find(choices, name, &Choice::name);
    return found == choices.end() ? nullptr : &*found;
}

Value Field::elementFallback() const {
    if (!defaultValue.is(Kind::Null) && !isArray) {
        const bool isFloat = base == Base::Float32 || base == Base::Float64;
        return isFloat ? Value::number(defaultValue.asDouble()) : defaultValue;
    }
    switch (base) {
    case Base::Bool:
        return Value::boolean(false);
    case Base::Char:
    case Base::String:
        return Value::string({});
    case Base::Float32:
    case Base::Float64:
        return Value::number(0);
    case Base::Reference:
        return Value::string(Uuid().toString());
    case Base::Vector2:
    case Base::Vector3:
    case Base::Vector4:
        return Value::numbers(std::vector<double>(componentCount(base)));
    case Base::Quaternion:
        return Value::numbers(std::array{0.0, 0.0, 0.0, 1.0});
    case Base::Struct:
        return structType->fallback();
    case Base::Enum: {
        const auto zero = std::ranges::find(enumType->choices, "0", &EnumType::Choice::value);
        return zero == enumType->choices.end() ? Value::integer(0) : Value::string(zero->name);
    }
    default:
        return Value::integer(0);
    }
}

Value Field::fallback() const {
    if (!isArray)
        return elementFallback();
    return arraySize == 0 ? Value::array()
                          : Value::array(std::vector(arraySize, elementFallback()));
}

const Field* StructType::find(std::string_view name) const {
    const auto found = std::ranges::find(allFields, name, &Field::name);
    return found == allFields.end() ? nullptr : *found;
}

Value StructType::fallback() const {
    Value group = Value::object();
    for (const Field* field : allFields)
        group.add(field->name, field->fallback());
    return group;
}

const ObjectType* Template::find(std::string_view type) const {
    const auto found = objects.find(type);
    return found == objects.end() ? nullptr : &found->second;
}

const Field* Template::field(const ObjectType& type, std::string_view name) const {
    const Field* own = type.parameters ? type.parameters->find(name) : nullptr;
    return own || name != tags.name ? own : &tags;
}

} // namespace setpiece
