#include "core/formats/gedit/ParameterDecoder.h"

#include "core/text/Number.h"
#include "core/text/Parser.h"

#include <QString>

#include <algorithm>
#include <bit>
#include <cmath>

namespace setpiece::gedit {

std::string ParameterDecoder::located(std::string_view cause) const {
    return concat(subject, path.empty() ? "" : ", ", printable(joinPath(path)), ": ", cause);
}

void ParameterDecoder::readStruct(const StructType& type, std::uint64_t at, Value& group) {
    // The file, its list, the object and a vector in a list take some of the levels.
    if (std::ssize(path) > maxNesting - 8) {
        path.resize(2);
        throw Error("The file is damaged: this value holds itself, or is nested too deeply.");
    }
    const Block& block = m_blocks.of(type);
    std::vector<std::size_t> memberOfSlot;
    for (const Slot& slot : block.fields) {
        path.push_back(slot.field->name);
        Value value = readField(*slot.field, at + slot.offset);
        memberOfSlot.push_back(group.children().size());
        if (slot.first + 1 == memberOfSlot.size())
            group.add(slot.field->name, std::move(value));
        else if (group.children()[memberOfSlot[slot.first]] != value)
            warn(concat("The type has two fields of this name. The second one's value, ",
                        mention(writeValue(value, TextStyle::singleLine())), ", is left out."));
        path.pop_back();
    }
}

Value ParameterDecoder::readField(const Field& field, std::uint64_t at) {
    if (!field.isArray)
        return readElement(field, at);
    m_file.countValue();
    const std::uint64_t stride = m_blocks.elementSize(field);
    const BinaReader::List list = field.arraySize == 0 ? m_file.list(at, stride, "the list")
                                                       : BinaReader::List{at, field.arraySize};
    Value items = Value::array();
    for (std::uint64_t i = 0; i < list.count; ++i) {
        path.push_back(std::to_string(i));
        items.children().push_back(readElement(field, list.first + i * stride));
        path.pop_back();
    }
    return items;
}

Value ParameterDecoder::readElement(const Field& field, std::uint64_t at) {
    m_file.countValue();
    if (const std::size_t count = componentCount(field.base); count > 0) {
        Value vector = Value::array();
        for (std::size_t i = 0; i < count; ++i)
            vector.children().push_back(float32(at + 4 * i));
        return vector;
    }
    switch (field.base) {
    case Base::Bool:
        return Value::boolean(m_file.integer(at, 1) != 0);
    case Base::Char: {
        const auto letter = static_cast<char>(m_file.integer(at, 1));
        return text({&letter, letter == '\0' ? 0U : 1U});
    }
    case Base::Float32:
        return float32(at);
    case Base::Float64: {
        const auto number = std::bit_cast<double>(m_file.integer(at, 8));
        return std::isfinite(number) ? Value::number(number) : nonFinite(number);
    }
    case Base::String:
        return text(m_file.string(at));
    case Base::Reference:
        return Value::string(m_file.id(at).toString());
    case Base::Struct: {
        Value group = Value::object();
        readStruct(*field.structType, at, group);
        return group;
    }
    default:
        return readInteger(field, at);
    }
}

Value ParameterDecoder::readInteger(const Field& field, std::uint64_t at) {
    const std::uint64_t size = m_blocks.elementSize(field);
    const std::uint64_t bits = m_file.integer(at, size);
    const std::uint64_t sign = std::uint64_t{1} << (8 * size - 1);
    std::string number = fits("-1", storedBase(field))
                             ? std::to_string(static_cast<std::int64_t>((bits ^ sign) - sign))
                             : std::to_string(bits);
    if (field.enumType) {
        const auto& choices = field.enumType->choices;
        if (const auto choice = std::ranges::find(choices, number, &EnumType::Choice::value);
            choice != choices.end())
            return Value::string(choice->name);
    }
    return Value::spelled(std::move(number));
}

Value ParameterDecoder::float32(std::uint64_t at) {
    const float number = m_file.float32(at);
    return std::isfinite(number) ? Value::spelled(spellFloat(number)) : nonFinite(number);
}

Value ParameterDecoder::nonFinite(double number) {
    const std::string_view word = std::isnan(number) ? "NaN"
                                  : number < 0       ? "-Infinity"
                                                     : "Infinity";
    warn(concat("The value is ", word,
                ", which JSON cannot hold. It is kept as text, and needs a number before export."));
    return Value::string(word);
}

Value ParameterDecoder::text(std::string_view bytes) {
    if (validUtf8Length(bytes) == bytes.size())
        return Value::string(bytes);
    warn("The text is not UTF-8. What could not be read is replaced by U+FFFD.");
    return Value::string(QString::fromUtf8(bytes.data(), std::ssize(bytes)).toStdString());
}

} // namespace setpiece::gedit
