#pragma once

// Not <concepts>, which moc cannot read unless another standard header has come first.
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace setpiece {

/// One-based, with columns counted in characters. Line 0 means "the file as a whole".
struct TextPosition {
    std::uint32_t line = 0;
    std::uint32_t column = 0;

    /// The position reached after reading `text` from here.
    [[nodiscard]] TextPosition after(std::string_view text) const;
    bool operator==(const TextPosition&) const = default;
};

/// Bad input or a refused action. `what()` is a sentence for the user; nothing has been changed.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message) : std::runtime_error(message) {}
    static Error at(std::string_view text, std::size_t offset, const std::string& message);
    static Error inFile(std::string file, const std::string& message, TextPosition position = {});

    /// `FILE:LINE:COLUMN: error: text`, then the excerpt. Safe to print on a terminal.
    [[nodiscard]] std::string report() const;

    std::string file;
    TextPosition position;
    /// The offending line, and under it a caret.
    std::string excerpt;
};

/// Runs `work`, naming `file` in any Error that does not name one yet.
template <class Work>
auto blamingFile(const std::string& file, Work work) {
    try {
        return work();
    } catch (Error& error) {
        if (error.file.empty())
            error.file = file;
        throw;
    }
}

std::string diagnostic(std::string_view file, TextPosition position, std::string_view severity,
                       std::string_view message);

/// Spells out control characters, so that text from a file cannot steer a terminal or a label.
std::string printable(std::string_view text);
/// For quoting a file's text in a message: printable, in quotes, cut short when long.
std::string mention(std::string_view text);
/// "1 object", "2 objects".
std::string counted(std::size_t count, std::string_view noun);

template <class... Parts>
std::string concat(const Parts&... parts) {
    std::string out;
    const auto append = [&out]<class Part>(const Part& part) {
        if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>)
            out += std::to_string(part);
        else
            out += part;
    };
    (append(parts), ...);
    return out;
}

} // namespace setpiece
