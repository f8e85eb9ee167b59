#pragma once

#include <map>
#include <optional>
#include <string>

namespace setpiece {

/// A legacy encoding that leaves ASCII as it is, converted by the system.
class CodePage {
public:
    /// The bytes that were read for each character that the system would write differently. Several
    /// code pages have some characters twice.
    using Spellings = std::map<std::string, std::string>;

    /// By the name that an XML declaration gives it. Empty for the names of Unicode. One that is
    /// not known here holds only ASCII.
    static std::optional<CodePage> named(std::string_view label);

    /// Gives UTF-8. Throws an Error with the line and column of what is not in this code page.
    std::string decode(std::string_view bytes, Spellings& spellings) const;
    /// Takes UTF-8. A character that it lacks becomes an XML character reference.
    [[nodiscard]] std::string encode(std::string_view text, Spellings spellings) const;

private:
    CodePage(std::string_view label, unsigned number) : m_label(label), m_number(number) {}

    std::string m_label;
    /// As Windows numbers them.
    unsigned m_number;
};

} // namespace setpiece
