#include "core/text/Error.h"

#include <algorithm>

namespace setpiece {
namespace {

bool startsCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t characterStart(std::string_view text, std::size_t offset) {
    while (offset > 0 && offset < text.size() && !startsCharacter(text[offset]))
        --offset;
    return std::min(offset, text.size());
}

std::uint32_t countLineFeeds(std::string_view text) {
    // A byte-wide sum over a fixed block is what compilers turn into vector code.
    constexpr std::size_t block = 128;
    std::uint32_t total = 0;
    for (; text.size() >= block; text.remove_prefix(block)) {
        std::uint8_t inBlock = 0;
        for (std::size_t i = 0; i < block; ++i)
            inBlock += text[i] == '\n' ? 1 : 0;
        total += inBlock;
    }
    return total + static_cast<std::uint32_t>(std::ranges::count(text, '\n'));
}

std::size_t displayWidth(std::string_view text) {
    std::size_t width = 0;
    for (const char byte : text) {
        const bool eastAsian = static_cast<unsigned char>(byte) >= 0xE3U;
        width += !startsCharacter(byte) ? 0 : eastAsian ? 2 : 1;
    }
    return width;
}

std::string excerptAround(std::string_view text, std::size_t offset) {
    constexpr std::size_t reach = 60;
    std::string_view before = text.substr(0, offset);
    before.remove_prefix(characterStart(before, offset > reach ? offset - reach : 0));
    before.remove_prefix(before.find_last_of("\r\n") + 1);
    std::string_view after = text.substr(offset);
    after = after.substr(0, characterStart(after, reach));
    after = after.substr(0, after.find_first_of("\r\n"));
    const auto shown = [](std::string_view part) {
        std::string spaced(part);
        std::ranges::replace(spaced, '\t', ' ');
        return printable(spaced);
    };
    return concat(shown(before), shown(after), '\n', std::string(displayWidth(shown(before)), ' '),
                  '^');
}

} // namespace

TextPosition TextPosition::after(std::string_view text) const {
    TextPosition end = *this;
    if (const std::uint32_t lines = countLineFeeds(text); lines > 0) {
        end = {line + lines, 1};
        text.remove_prefix(text.rfind('\n') + 1);
    }
    end.column += static_cast<std::uint32_t>(std::ranges::count_if(text, startsCharacter));
    return end;
}

Error Error::at(std::string_view text, std::size_t offset, const std::string& message) {
    offset = std::min(offset, text.size());
    Error error(message);
    error.position = TextPosition{1, 1}.after(text.substr(0, offset));
    error.excerpt = excerptAround(text, offset);
    return error;
}

Error Error::inFile(std::string file, const std::string& message, TextPosition position) {
    Error error(message);
    error.file = std::move(file);
    error.position = position;
    return error;
}

std::string Error::report() const {
    const std::string head = diagnostic(file, position, "error", what());
    return excerpt.empty() ? head : concat(head, '\n', excerpt);
}

std::string diagnostic(std::string_view file, TextPosition position, std::string_view severity,
                       std::string_view message) {
    const std::string place = file.empty()
                                  ? std::string()
                                  : concat(printable(file), ':', std::max(position.line, 1U), ':',
                                           std::max(position.column, 1U), ": ");
    return concat(place, severity, ": ", printable(message));
}

std::string printable(std::string_view text) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string out;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned code = static_cast<unsigned char>(text[i]);
        const bool highControl =
            code == 0xC2U && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0U;
        if (highControl)
            code = static_cast<unsigned char>(text[++i]);
        if (code == '\n')
            out += "\\n";
        else if (highControl || code < 0x20U || code == 0x7FU)
            out += concat("\\u00", digits[code >> 4U], digits[code & 15U]);
        else
            out += text[i];
    }
    return out;
}

std::string mention(std::string_view text) {
    const std::size_t kept = characterStart(text, 80);
    return concat('"', printable(text.substr(0, kept)), kept < text.size() ? "..." : "", '"');
}

std::string counted(std::size_t count, std::string_view noun) {
    std::string number = std::to_string(count);
    for (std::size_t at = number.size(); at > 3; at -= 3)
        number.insert(at - 3, 1, ',');
    return concat(number, ' ', noun, count == 1 ? "" : "s");
}

} // namespace setpiece
