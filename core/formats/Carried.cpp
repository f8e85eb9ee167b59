#include "core/formats/Carried.h"

#include "core/binary/Bytes.h"
#include "core/text/Encoding.h"
#include "core/text/Number.h"

#include <QString>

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
    if (const auto number = std::bit_cast<float>(bits); std::isfinite(number))
        return Value::spelled(spellFloat(number));
    std::string bytes;
    appendInteger(bytes, bits, 4, ByteOrder::Big);
    return Value::string(toHex(bytes));
}

std::uint32_t floatFrom(Node carried) {
    if (const auto number = carried.is(Kind::Number) ? float32In(carried) : std::nullopt)
        return std::bit_cast<std::uint32_t>(*number);
    const std::string bytes = fromHex(carried);
    if (bytes.size() != 4)
        throw changedByHand();
    return ByteReader(bytes, ByteOrder::Big).u32(0);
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
