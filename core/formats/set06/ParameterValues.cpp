#include "core/formats/set06/ParameterValues.h"

#include "core/binary/Bytes.h"
#include "core/formats/Carried.h"
#include "core/model/Record.h"
#include "core/text/Number.h"

#include <cmath>
#include <utility>

namespace setpiece::set06 {
namespace {

Value floatValue(std::uint32_t bits) {
    return Value::spelled(spellFloat(shownFloat(bits)));
}

void expect(Node value, Kind kind) {
    if (!value.is(kind))
        throw Error(
            concat("Expected ", describe(kind), ", but found ", describe(value.kind()), '.'));
}

std::uint32_t floatBits(Node number) {
    expect(number, Kind::Number);
    const std::optional<float> nearest = float32In(number);
    if (!nearest)
        throw Error(concat(mention(number.source()), " is too large for a float32."));
    return std::bit_cast<std::uint32_t>(*nearest);
}

std::uint32_t integerBits(Node number) {
    expect(number, Kind::Number);
    const std::optional<std::int64_t> whole = toInt64(number.source());
    if (!whole || !std::in_range<std::int32_t>(*whole))
        throw Error(
            concat(mention(number.source()), " is not a whole number in the range of int32."));
    return static_cast<std::uint32_t>(*whole);
}

} // namespace

std::string hexOf(std::span<const std::uint32_t> words) {
    std::string bytes;
    for (const std::uint32_t word : words)
        appendInteger(bytes, word, 4, ByteOrder::Big);
    return toHex(bytes);
}

void wordsFrom(Node digits, std::span<std::uint32_t> words) {
    const std::string bytes = fromHex(digits);
    if (bytes.size() != words.size_bytes())
        throw changedByHand();
    for (std::size_t i = 0; i < words.size(); ++i)
        words[i] = ByteReader(bytes, ByteOrder::Big).u32(4 * i);
}

float shownFloat(std::uint32_t bits) {
    const auto number = std::bit_cast<float>(bits);
    return std::isfinite(number) ? number : 0;
}

Value valueOf(const Parameter& parameter) {
    const Words& words = parameter.words;
    switch (parameter.letter()) {
    case Letter::Bool:
        return Value::boolean(words[1] != 0);
    case Letter::Integer:
    case Letter::Link:
        return Value::integer(static_cast<std::int32_t>(words[1]));
    case Letter::Float:
        return floatValue(words[1]);
    case Letter::Vector:
        return Value::array({floatValue(words[1]), floatValue(words[2]), floatValue(words[3])});
    case Letter::Unknown:
        return Value::string(hexOf(words));
    default:
        return Value::string(readableText(parameter.text));
    }
}

Parameter plain(const Parameter& parameter) {
    const Letter letter = parameter.letter();
    if (letter == Letter::Unknown)
        return parameter;
    Parameter result = Parameter::of(letter, parameter.text);
    const std::size_t floats = letter == Letter::Vector ? 3 : letter == Letter::Float ? 1 : 0;
    result.words[1] =
        letter == Letter::Bool ? std::min(parameter.words[1], 1U) : parameter.words[1];
    for (std::size_t i = 1; i <= floats; ++i)
        result.words[i] = std::bit_cast<std::uint32_t>(shownFloat(parameter.words[i]));
    return result;
}

Letter letterFor(Node value) {
    switch (value.kind()) {
    case Kind::Bool:
        return Letter::Bool;
    case Kind::Number:
        return isIntegerSpelling(value.source()) ? Letter::Integer : Letter::Float;
    case Kind::String:
        return idIn(value) ? Letter::Link : Letter::SizedText;
    case Kind::Array:
        return Letter::Vector;
    default:
        throw Error(concat("A .set file cannot hold ", describe(value.kind()), '.'));
    }
}

Parameter parameterFrom(Node value, Letter letter) {
    Parameter parameter = Parameter::of(letter, value.asString());
    switch (letter) {
    case Letter::Bool:
        expect(value, Kind::Bool);
        parameter.words[1] = value.asBool() ? 1 : 0;
        break;
    case Letter::Integer:
        parameter.words[1] = integerBits(value);
        break;
    case Letter::Float:
        parameter.words[1] = floatBits(value);
        break;
    case Letter::Vector: {
        if (!value.is(Kind::Array) || value.size() != 3)
            throw Error("Expected a list of three numbers.");
        std::size_t word = 1;
        for (const Node component : value)
            parameter.words[word++] = floatBits(component);
        break;
    }
    case Letter::Link:
        if (!idIn(value))
            throw Error(
                concat(mention(value.source()), " is not an object's id: a UUID in braces."));
        break;
    case Letter::Unknown:
        wordsFrom(value, parameter.words);
        if (parameter.letter() != Letter::Unknown)
            throw changedByHand();
        break;
    case Letter::BareText:
    case Letter::MarkedText:
    case Letter::SizedText:
        expect(value, Kind::String);
        break;
    default:
        throw changedByHand();
    }
    return parameter;
}

} // namespace setpiece::set06
