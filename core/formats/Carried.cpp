#include "core/formats/Carried.h"

#include "core/binary/Bytes.h"
#include "core/text/Encoding.h"
#include "core/text/Number.h"

#include <QString>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace setpiece {

Value groupOf(std::string_view key, Value member) {
    Value group = Value::object();
    group.add(std::string(key), std::move(member));
    return group;
}

Error changedByHand() {
    return Error("These bytes are not as they were read from the game's file.");
}

std::string toHex(std::string_view bytes) {
    return QByteArray::fromRawData(bytes.data(), std::ssize(bytes)).toHex().toStdString();
}

std::string fromHex(Node digits) {
    const std::string text = digits.asString();
    if (!digits.is(Kind::String) || text.size() % 2 != 0 ||
        text.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos)
        throw changedByHand();
    return QByteArray::fromHex(QByteArray::fromStdString(text)).toStdString();
}

Value carriedWords(std::span<const std::uint32_t> words) {
    return Value::string(toHex(bytesOfWords(words, ByteOrder::Big)));
}

void wordsFrom(Node digits, std::span<std::uint32_t> words) {
    const std::string bytes = fromHex(digits);
    if (bytes.size() != words.size_bytes())
        throw changedByHand();
    ByteReader(bytes, ByteOrder::Big).readWords(0, words);
}

Value carriedText(std::string_view bytes) {
    return validUtf8Length(bytes) == bytes.size() ? Value::string(bytes)
                                                  : groupOf("hex", Value::string(toHex(bytes)));
}

std::string textFrom(Node carried) {
    std::string text = carried.is(Kind::String) ? carried.asString() : fromHex(carried.find("hex"));
    if (text.find('\0') != std::string::npos)
        throw changedByHand();
    return text;
}

std::string readableText(std::string_view bytes) {
    return validUtf8Length(bytes) == bytes.size()
               ? std::string(bytes)
               : QString::fromUtf8(bytes.data(), std::ssize(bytes)).toStdString();
}

Value carriedFloat(std::uint32_t bits) {
    const auto number = std::bit_cast<float>(bits);
    return std::isfinite(number) ? Value::spelled(spellFloat(number)) : carriedWords({&bits, 1});
}

std::uint32_t floatFrom(Node carried) {
    if (const auto number = carried.is(Kind::Number) ? float32In(carried) : std::nullopt)
        return std::bit_cast<std::uint32_t>(*number);
    std::uint32_t bits = 0;
    wordsFrom(carried, {&bits, 1});
    return bits;
}

float shownFloat(std::uint32_t bits) {
    return areFinite({&bits, 1}) ? std::bit_cast<float>(bits) : 0;
}

bool areFinite(std::span<const std::uint32_t> floats) {
    return std::ranges::all_of(floats,
                               [](auto bits) { return std::isfinite(std::bit_cast<float>(bits)); });
}

std::optional<float> float32In(Node number) {
    // Going through a double would round twice.
    float value = 0;
    const std::string_view text = number.source();
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc())
        return value;
    if (std::abs(number.asDouble()) < 1)
        return static_cast<float>(number.asDouble());
    return std::nullopt;
}

} // namespace setpiece
